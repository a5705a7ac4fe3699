import type { Accessor, Document, GLTF, Primitive, Texture } from '@gltf-transform/core';
import type { DracoSteps } from '../codecs/draco-steps.js';
import { imageOf, type MESHOPT_NAMES } from '../codecs/names.js';
import { origins } from '../read/origin.js';

/** An accessor's elements as a meshopt filter stores them. The accessor itself holds what they decode to. */
export interface Filtered {
  filter: 'OCTAHEDRAL' | 'QUATERNION' | 'EXPONENTIAL';
  data: Uint8Array;
  /** The array that they stand for. Once the accessor has another, they are stale. */
  decoded: ArrayBufferView;
}

/** How to store accessors, in place of the way that the source did. */
export interface Layout {
  meshopt?: (typeof MESHOPT_NAMES)[number];
  /** Compress even a view that is too small to gain by it. */
  everyView?: boolean;
  /** Write an uncompressed buffer beside the meshopt data. */
  fallback?: boolean;
  interleaved?: boolean;
  /** meshopt's triangle codec rotates corners, which changes how a rasteriser rounds. This uses the larger one that does not. */
  keepsCorners?: boolean;
  /** The primitives to store with Draco. */
  draco?: ReadonlyMap<Primitive, DracoSteps>;
}

/** What a command asks of the writer. */
export interface Packing {
  layout?: Layout;
  filtered: Map<Accessor, Filtered>;
  /** Images that gave way to an equal one. Their textures keep their names and extras. */
  merged: Map<Texture, Texture>;
  /** Leave out unused accessors, and the JSON's defaults and surplus digits. `exact` keeps the digits of transforms and factors. */
  compact?: 'exact' | 'short';
  /** Follows our version in `asset.generator`, so that a later run can tell what was done. */
  stamp?: string;
  /** A self-contained GLB that equals the document, to be written as it is. */
  verbatim?: Uint8Array;
}

const packings = new WeakMap<Document, Packing>();

export function packingOf(document: Document): Packing {
  if (!packings.has(document)) packings.set(document, { filtered: new Map(), merged: new Map() });
  return packings.get(document) as Packing;
}

/** Whether meshwright read the document, and so will write it. Otherwise a program's own I/O will. */
export const isOwnDocument = (document: Document): boolean => origins.has(document);

/** Has a new accessor keep what the source said of the one that it replaces, beyond what a `Document` models. */
export function inheritDef(document: Document, from: Accessor, to: Accessor): void {
  const defs = origins.get(document)?.defs;
  const def = defs?.get(from) as GLTF.IAccessor | undefined;
  if (def?.extensions) defs?.set(to, def);
}

/** The extensions of the file that a document came from, whether or not the document models them. */
export const sourceExtensionsOf = (document: Document): ReadonlySet<string> =>
  origins.get(document)?.survey.names ?? new Set();

/** The images that the source offers to engines without some codec, each with the image that it stands in for. */
export function fallbackImagesOf(document: Document): Map<Texture, Texture> {
  const origin = origins.get(document);
  const images = origin?.context.textures ?? [];
  const pairs = (origin?.source.json.textures ?? []).map((texture) => [texture.source, imageOf(texture)]);
  return new Map(
    pairs.flatMap(([own, shown]) =>
      own === undefined || shown === undefined || own === shown ? [] : [[images[own], images[shown]]],
    ),
  );
}

export const stampOf = (generator: unknown): string | undefined =>
  /^meshwright [^\s,+]+\+([\w.-]+)/.exec(String(generator))?.[1];
