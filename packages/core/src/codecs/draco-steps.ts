import type { Primitive } from '@gltf-transform/core';
import type { Attribute, Decoder, DecoderModule } from 'draco3dgltf';
import { dracoDecoder } from './draco-module.js';
import type { DracoDef } from './names.js';

/** The distance between two values that a quantised attribute can hold, by semantic. Exact ones have no entry. */
export type DracoSteps = Record<string, number>;

/** The steps that a command chose for a primitive that it built. */
export const chosenSteps = new WeakMap<Primitive, DracoSteps>();

interface AttributeTransform {
  InitFromAttribute(attribute: Attribute): boolean;
  quantization_bits(): number;
  range(): number;
}

/** Parts of the decoder that its published types leave out. */
type FullModule = DecoderModule &
  Record<'AttributeQuantizationTransform' | 'AttributeOctahedronTransform', new () => AttributeTransform>;
type FullDecoder = Decoder & { SkipAttributeTransform(kind: unknown): void };

/** Decodes a stream once more, as only one that is left quantised tells its grid. */
export async function readDracoSteps(def: DracoDef, data: Uint8Array): Promise<DracoSteps> {
  const draco = (await dracoDecoder()) as FullModule;
  const [decoder, buffer, mesh] = [new draco.Decoder() as FullDecoder, new draco.DecoderBuffer(), new draco.Mesh()];
  const [linear, octahedral] = [new draco.AttributeQuantizationTransform(), new draco.AttributeOctahedronTransform()];
  try {
    for (const kind of [draco.POSITION, draco.NORMAL, draco.TEX_COORD, draco.COLOR, draco.GENERIC])
      decoder.SkipAttributeTransform(kind);
    buffer.Init(new Int8Array(data.buffer, data.byteOffset, data.length), data.length);
    const steps: DracoSteps = {};
    if (!decoder.DecodeBufferToMesh(buffer, mesh).ok()) return steps;
    for (const [semantic, id] of Object.entries(def.attributes)) {
      const attribute = decoder.GetAttributeByUniqueId(mesh, id);
      if (linear.InitFromAttribute(attribute)) steps[semantic] = linear.range() / (2 ** linear.quantization_bits() - 1);
      else if (octahedral.InitFromAttribute(attribute)) steps[semantic] = 2 / 2 ** octahedral.quantization_bits();
    }
    return steps;
  } finally {
    for (const object of [linear, octahedral, mesh, buffer, decoder]) draco.destroy(object);
  }
}
