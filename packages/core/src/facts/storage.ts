import type { Document, GLTF, Primitive } from '@gltf-transform/core';
import { chosenSteps, type DracoSteps, readDracoSteps } from '../codecs/draco-steps.js';
import { dracoOf, MESHOPT_NAMES, meshoptOf } from '../codecs/names.js';
import { sum } from '../collections.js';
import { origins } from '../read/origin.js';

/** How a document's geometry came and will leave, for a command that builds primitives out of others. */
export interface Storage {
  meshopt: boolean;
  /** The bytes in the file for each byte of accessor data. */
  packing: number;
  /** The input's size. For a document that a program read by itself, that of its accessors and images. */
  bytes: number;
  isDraco(primitive: Primitive): boolean;
  /** Null for a primitive that did not come as Draco. */
  dracoSteps(primitive: Primitive): Promise<DracoSteps | null>;
  storeAsDraco(primitive: Primitive, steps: DracoSteps): void;
  /** A copy that shares the primitive's accessors, and its compressed bytes. */
  clone(primitive: Primitive): Primitive;
}

export function storageOf(document: Document): Storage {
  const origin = origins.get(document);
  const root = document.getRoot();
  const plain = sum(root.listAccessors(), (accessor) => accessor.getByteLength());
  const { bufferViews = [], images = [] } = origin?.source.json ?? {};
  const imageViews = new Set(images.map(({ bufferView }) => bufferView));
  const stored = sum(bufferViews.entries(), ([at, view]) =>
    imageViews.has(at) ? 0 : (meshoptOf(view) ?? view).byteLength,
  );
  return {
    meshopt: MESHOPT_NAMES.some((name) => origin?.survey.names.has(name)),
    packing: origin && stored < plain ? stored / plain : 1,
    bytes: origin?.source.bytes ?? plain + sum(root.listTextures(), (texture) => texture.getImage()?.length ?? 0),
    isDraco: (primitive) => origin?.dracoPrimitives.has(primitive) ?? false,
    async dracoSteps(primitive) {
      const def = dracoOf((origin?.defs.get(primitive) ?? {}) as GLTF.IMeshPrimitive);
      return origin && def ? readDracoSteps(def, origin.views[def.bufferView]) : null;
    },
    storeAsDraco(primitive, steps) {
      origin?.dracoPrimitives.add(primitive);
      chosenSteps.set(primitive, steps);
    },
    clone(primitive) {
      const copy = primitive.clone();
      if (origin?.defs.has(primitive)) origin.defs.set(copy, origin.defs.get(primitive) as object);
      if (origin?.dracoPrimitives.has(primitive)) origin.dracoPrimitives.add(copy);
      return copy;
    },
  };
}
