import type { GLTF } from '@gltf-transform/core';
import { imageOf } from '../codecs/names.js';
import type { ImageHeader } from '../images/header.js';
import { isObject } from '../json.js';
import { isColorSlot } from '../texture-slots.js';

const [NEAREST, LINEAR, TRILINEAR, REPEAT] = [9728, 9729, 9987, 10497];
const IGNORED_BY_THREE = /pbrSpecularGlossiness|diffuse_transmission|^(?!KHR_materials_|EXT_materials_bump)/;

/** The kind of GPU, which decides what a KTX2 image is transcoded to. */
export type Devices = 'desktop' | 'mobile';

/** One copy of an image on the GPU. */
export interface Upload {
  image: number;
  format: string;
  texels: number;
  bytes: number;
}

/** The choice of three.js's KTX2Loader, with the bytes of a 4×4 block. */
function blockFormat({ basis }: ImageHeader, devices: Devices): [name: string, bytes: number] {
  if (devices === 'desktop') return ['BC7', 16];
  return basis?.codec !== 'ETC1S' ? ['ASTC 4x4', 16] : basis.hasAlpha ? ['ETC2 RGBA', 16] : ['ETC2 RGB', 8];
}

/** The texture slots of a material that three.js binds. */
export function slotsOf(material: GLTF.IMaterial): [string, GLTF.ITextureInfo][] {
  const { pbrMetallicRoughness = {}, extensions = {} } = material;
  const holders = extensions.KHR_materials_unlit
    ? [{ baseColorTexture: pbrMetallicRoughness.baseColorTexture }]
    : [
        material,
        pbrMetallicRoughness,
        ...Object.keys(extensions)
          .filter((name) => !IGNORED_BY_THREE.test(name))
          .map((name) => extensions[name]),
      ];
  return holders
    .flatMap((holder) => (isObject(holder) ? Object.entries(holder) : []))
    .filter((entry): entry is [string, GLTF.ITextureInfo] => entry[0].endsWith('Texture') && isObject(entry[1]));
}

/** What three.js uploads: an image once for each sampler and colour space that it is used with, mipmaps included. */
export function listUploads(
  json: GLTF.IGLTF,
  materials: Iterable<GLTF.IMaterial>,
  headers: readonly (ImageHeader | null)[],
  devices: Devices = 'desktop',
): Upload[] {
  const uploads = new Map<string, Upload>();
  for (const [slot, { index }] of [...materials].flatMap(slotsOf)) {
    const texture = json.textures?.[index] ?? {};
    const image = imageOf(texture) ?? -1;
    const header = headers[image];
    const {
      magFilter = LINEAR,
      minFilter = TRILINEAR,
      wrapS = REPEAT,
      wrapT = REPEAT,
    } = json.samplers?.[texture.sampler ?? -1] ?? {};
    const key = String([image, magFilter, minFilter, wrapS, wrapT, isColorSlot(slot)]);
    if (!header?.size || uploads.has(key)) continue;
    const [format, blockBytes] = header.levels ? blockFormat(header, devices) : ['RGBA8', 0];
    const total = { image, format, texels: 0, bytes: 0 };
    uploads.set(key, total);
    const fullChain = Math.floor(Math.log2(Math.max(...header.size))) + 1;
    const levels = Math.min(
      fullChain,
      header.levels ?? (minFilter === NEAREST || minFilter === LINEAR ? 1 : fullChain),
    );
    // For a side that is no power of two, three.js asks for a fraction of a level more, which counts as one texel.
    if (!header.levels && levels > 1 && 2 ** (fullChain - 1) < Math.max(...header.size)) total.texels++;
    for (let level = 0; level < levels; level++) {
      const [width, height] = header.size.map((side) => Math.max(1, side >>> level));
      total.texels += width * height;
      total.bytes += header.levels ? Math.ceil(width / 4) * Math.ceil(height / 4) * blockBytes : width * height * 4;
    }
  }
  return [...uploads.values()];
}
