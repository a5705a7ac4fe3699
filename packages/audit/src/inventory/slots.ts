import type { GLTF } from '@gltf-transform/core';
import { imageOf, isIndex, isObject } from '@meshwright/core/internal';

export interface Slot {
  /** Such as `baseColorTexture`. */
  name: string;
  texture: number;
  /** The one that an engine with every codec shows. */
  image: number | undefined;
  uvSet: number;
  /** The set that an engine without `KHR_texture_transform` reads. */
  plainUVSet: number;
  transform?: { offset?: number[]; rotation?: number; scale?: number[]; texCoord?: number };
}

/** Every texture slot of a material, those of any extension included. */
export function listSlots(json: GLTF.IGLTF, holder: unknown): Slot[] {
  return Object.entries(isObject(holder) ? holder : {}).flatMap(([name, member]): Slot[] => {
    if (name === 'extras' || !isObject(member)) return [];
    if (!name.endsWith('Texture') || !isIndex(member.index)) return listSlots(json, member);
    const { index, texCoord = 0, extensions } = member as unknown as GLTF.ITextureInfo;
    const transform = extensions?.KHR_texture_transform as Slot['transform'];
    const image = imageOf(json.textures?.[index] ?? {});
    return [{ name, texture: index, image, uvSet: transform?.texCoord ?? texCoord, plainUVSet: texCoord, transform }];
  });
}

/** A primitive's material, and those that its variants switch to. */
export function materialsOf({ material, extensions }: GLTF.IMeshPrimitive): number[] {
  const { mappings = [] } = (extensions?.KHR_materials_variants ?? {}) as { mappings?: { material: number }[] };
  return [...(material === undefined ? [] : [material]), ...mappings.map((mapping) => mapping.material)];
}

/** A material without its name, and with each texture as `nameOf` gives it. */
export function materialContent(material: GLTF.IMaterial, nameOf: (texture: number) => unknown): object {
  const copy = (value: unknown, key: string): unknown => {
    if (key === 'extras' || !isObject(value)) return value;
    const members = Object.fromEntries(Object.entries(value).map(([own, member]) => [own, copy(member, own)]));
    return key.endsWith('Texture') && isIndex(value.index)
      ? { texCoord: 0, ...members, index: nameOf(value.index) }
      : members;
  };
  const { name: _, pbrMetallicRoughness, extensions, ...rest } = material;
  return copy({ ...MATERIAL_DEFAULTS, ...rest, ...pbrMetallicRoughness, ...extensions }, '') as object;
}

/** Exporters differ in whether they write these. */
const MATERIAL_DEFAULTS = {
  baseColorFactor: [1, 1, 1, 1],
  metallicFactor: 1,
  roughnessFactor: 1,
  emissiveFactor: [0, 0, 0],
  alphaMode: 'OPAQUE',
  alphaCutoff: 0.5,
  doubleSided: false,
};

/** How a texture is sampled, without names and with the defaults filled in. */
export function samplingOf(json: GLTF.IGLTF, texture: number): unknown[] {
  const {
    magFilter = 9729,
    minFilter = 9987,
    wrapS = 10497,
    wrapT = 10497,
  } = json.samplers?.[json.textures?.[texture]?.sampler ?? -1] ?? {};
  return [magFilter, minFilter, wrapS, wrapT];
}
