import type { GLTF } from '@gltf-transform/core';

export const DRACO = 'KHR_draco_mesh_compression';
export const MESHOPT_NAMES = ['EXT_meshopt_compression', 'KHR_meshopt_compression'] as const;
export const QUANTIZATION = 'KHR_mesh_quantization';
export const GEOMETRY_CODECS: readonly string[] = [DRACO, ...MESHOPT_NAMES];

/** Texture extensions that swap in another image, by its type, in the order that engines prefer them. */
export const IMAGE_EXTENSIONS: Record<string, string> = {
  'image/ktx2': 'KHR_texture_basisu',
  'image/webp': 'EXT_texture_webp',
  'image/avif': 'EXT_texture_avif',
};

/** The extensions that change only how data is stored. */
export const STORAGE_EXTENSIONS = [...GEOMETRY_CODECS, QUANTIZATION, ...Object.values(IMAGE_EXTENSIONS)];

export interface MeshoptDef {
  buffer: number;
  byteOffset?: number;
  byteLength: number;
  byteStride: number;
  count: number;
  mode: string;
  filter?: string;
}

export interface DracoDef {
  bufferView: number;
  attributes: Record<string, number>;
}

export function meshoptOf({ extensions }: GLTF.IBufferView): MeshoptDef | undefined {
  return (extensions?.[MESHOPT_NAMES[0]] ?? extensions?.[MESHOPT_NAMES[1]]) as MeshoptDef | undefined;
}

export function dracoOf({ extensions }: GLTF.IMeshPrimitive): DracoDef | undefined {
  return extensions?.[DRACO] as DracoDef | undefined;
}

/** The image that an engine with every codec shows for a texture. */
export function imageOf(texture: GLTF.ITexture): number | undefined {
  const sources = Object.values(IMAGE_EXTENSIONS).map((name) => (texture.extensions?.[name] as GLTF.ITexture)?.source);
  return sources.find((source) => source !== undefined) ?? texture.source;
}
