import type { Material, Texture, TextureInfo, vec3, vec4 } from '@gltf-transform/core';
import type {
  Clearcoat,
  EmissiveStrength,
  IOR,
  Sheen,
  Specular,
  Transform,
  Transmission,
  Volume,
} from '@gltf-transform/extensions';
import { samplerOf, type TextureMap } from '../texture/map.js';
import type { Mipmaps } from '../texture/mipmaps.js';
import { scaled } from '../vector.js';

export type ImageRole = 'color' | 'data' | 'normal';
export type ImageSource = (texture: Texture, role: ImageRole) => Mipmaps;

/** What the renderer reads of a material. */
export type Look = ReturnType<typeof readLook>;

/** Without a material it gives glTF's default one. */
export function readLook(material: Material | null, imageOf: ImageSource) {
  const maps: TextureMap[] = [];
  const map = (role: ImageRole, texture?: Texture | null, info?: TextureInfo | null): TextureMap | null => {
    if (!texture || !info) return null;
    const transform = info.getExtension<Transform>('KHR_texture_transform');
    const own = samplerOf(imageOf(texture, role), info);
    own.uvSet = transform?.getTexCoord() ?? info.getTexCoord();
    if (transform) own.transform = matrixOf(transform);
    maps.push(own);
    return own;
  };
  const coat = material?.getExtension<Clearcoat>('KHR_materials_clearcoat');
  const sheen = material?.getExtension<Sheen>('KHR_materials_sheen');
  const specular = material?.getExtension<Specular>('KHR_materials_specular');
  const glass = material?.getExtension<Transmission>('KHR_materials_transmission');
  const volume = material?.getExtension<Volume>('KHR_materials_volume');
  const glow = material?.getExtension<EmissiveStrength>('KHR_materials_emissive_strength')?.getEmissiveStrength() ?? 1;
  const ior = material?.getExtension<IOR>('KHR_materials_ior')?.getIOR() ?? 1.5;
  const unlit = Boolean(material?.getExtension('KHR_materials_unlit'));
  // The kernel's records have a fixed layout, which a list of the wrong length would shift.
  const floats = (values: vec3 | vec4, length = 3): number[] => Array.from({ length }, (_, at) => values[at] ?? 1);
  const metalRoughMap = map(
    'data',
    material?.getMetallicRoughnessTexture(),
    material?.getMetallicRoughnessTextureInfo(),
  );
  const occlusionMap = map('data', material?.getOcclusionTexture(), material?.getOcclusionTextureInfo());
  return {
    maps,
    unlit,
    doubleSided: material?.getDoubleSided() ?? false,
    blended: material?.getAlphaMode() === 'BLEND',
    cutoff: material?.getAlphaMode() === 'MASK' ? material.getAlphaCutoff() : 0,
    color: floats(material?.getBaseColorFactor() ?? [1, 1, 1, 1], 4),
    colorMap: map('color', material?.getBaseColorTexture(), material?.getBaseColorTextureInfo()),
    metallic: material?.getMetallicFactor() ?? 1,
    roughness: material?.getRoughnessFactor() ?? 1,
    metalRoughMap,
    normalScale: material?.getNormalScale() ?? 1,
    normalMap: map('normal', material?.getNormalTexture(), material?.getNormalTextureInfo()),
    occlusion: material?.getOcclusionStrength() ?? 1,
    occlusionMap,
    /** One read serves both maps. */
    occlusionIsPacked: areAlike(metalRoughMap, occlusionMap),
    emission: floats(scaled(material?.getEmissiveFactor() ?? [0, 0, 0], glow)),
    emissionMap: map('color', material?.getEmissiveTexture(), material?.getEmissiveTextureInfo()),
    // An index of 0 stands for an infinite one.
    ior: ior || 1000,
    specular: specular?.getSpecularFactor() ?? 1,
    specularMap: map('data', specular?.getSpecularTexture(), specular?.getSpecularTextureInfo()),
    specularColor: floats(specular?.getSpecularColorFactor() ?? [1, 1, 1]),
    specularColorMap: map('color', specular?.getSpecularColorTexture(), specular?.getSpecularColorTextureInfo()),
    coat: coat?.getClearcoatFactor() ?? 0,
    coatMap: map('data', coat?.getClearcoatTexture(), coat?.getClearcoatTextureInfo()),
    coatRoughness: coat?.getClearcoatRoughnessFactor() ?? 0,
    coatRoughnessMap: map('data', coat?.getClearcoatRoughnessTexture(), coat?.getClearcoatRoughnessTextureInfo()),
    coatNormalScale: coat?.getClearcoatNormalScale() ?? 1,
    coatNormalMap: map('normal', coat?.getClearcoatNormalTexture(), coat?.getClearcoatNormalTextureInfo()),
    sheen: sheen ? floats(sheen.getSheenColorFactor()) : null,
    sheenMap: map('color', sheen?.getSheenColorTexture(), sheen?.getSheenColorTextureInfo()),
    sheenRoughness: sheen?.getSheenRoughnessFactor() ?? 0,
    sheenRoughnessMap: map('data', sheen?.getSheenRoughnessTexture(), sheen?.getSheenRoughnessTextureInfo()),
    transmission: unlit ? 0 : (glass?.getTransmissionFactor() ?? 0),
    transmissionMap: map('data', glass?.getTransmissionTexture(), glass?.getTransmissionTextureInfo()),
    thickness: volume?.getThicknessFactor() ?? 0,
    thicknessMap: map('data', volume?.getThicknessTexture(), volume?.getThicknessTextureInfo()),
    attenuationColor: floats(volume?.getAttenuationColor() ?? [1, 1, 1]),
    attenuationDistance: volume?.getAttenuationDistance() || Infinity,
  };
}

/** Two rows of three: scale, then rotation, then offset. */
function matrixOf(transform: Transform): number[] {
  const [[scaleU, scaleV], [offsetU, offsetV]] = [transform.getScale(), transform.getOffset()];
  const [cos, sin] = [Math.cos(transform.getRotation()), Math.sin(transform.getRotation())];
  return [cos * scaleU, sin * scaleV, offsetU, -sin * scaleU, cos * scaleV, offsetV];
}

const settingsOf = ({ uvSet, transform, wrapU, wrapV, magFilter, minFilter }: TextureMap): string =>
  [uvSet, transform, wrapU, wrapV, magFilter, minFilter].join();

const areAlike = (a: TextureMap | null, b: TextureMap | null): boolean =>
  a !== null && a.image === b?.image && settingsOf(a) === settingsOf(b);
