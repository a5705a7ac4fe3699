import type { DecoderModule, EncoderModule } from 'draco3dgltf';

let decoder: Promise<DecoderModule> | undefined;
let encoder: Promise<EncoderModule> | undefined;

/** Draco's names for glTF's component types. */
export const DRACO_TYPES = {
  5120: { decode: 'DT_INT8', add: 'AddInt8Attribute' },
  5121: { decode: 'DT_UINT8', add: 'AddUInt8Attribute' },
  5122: { decode: 'DT_INT16', add: 'AddInt16Attribute' },
  5123: { decode: 'DT_UINT16', add: 'AddUInt16Attribute' },
  5125: { decode: 'DT_UINT32', add: 'AddUInt32Attribute' },
  5126: { decode: 'DT_FLOAT32', add: 'AddFloatAttribute' },
} as const;

export type DracoComponentType = keyof typeof DRACO_TYPES;

export function dracoDecoder(): Promise<DecoderModule> {
  decoder ??= import('draco3dgltf').then(({ default: draco }) => draco.createDecoderModule());
  return decoder;
}

export function dracoEncoder(): Promise<EncoderModule> {
  encoder ??= import('draco3dgltf').then(({ default: draco }) => draco.createEncoderModule());
  return encoder;
}
