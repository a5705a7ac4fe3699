import type { Material, Texture } from '@gltf-transform/core';
import { decodeImage, encodeImage, type Pixels } from '@meshwright/core/internal';
import { keyOfMapping, type Mapping, mappingOf } from './mapping.js';
import { type Sampler, sample } from './sampler.js';

/** For each texel of a map, how far in U and V the original's place lies from the simplified surface's. */
export interface Slide {
  side: number;
  offsets: Float32Array;
}

const SLOTS = ['BaseColor', 'Emissive', 'MetallicRoughness', 'Occlusion'] as const;
const ENCODED = ['image/png', 'image/jpeg', 'image/webp', 'image/avif'];
/** A texture that slides by less than a texel over all but this share of it keeps its bytes. */
const MIN_MOVED = 0.02;

/** Undoes the slide in the other textures that lie on the baked UVs. Gives how many it replaced with copies. */
export async function redrawTextures(materials: readonly Material[], mapping: Mapping, slide: Slide): Promise<number> {
  const copies = new Map<Texture, Texture | null>();
  for (const material of materials) {
    for (const slot of SLOTS) {
      const [texture, info] = [material[`get${slot}Texture`](), material[`get${slot}TextureInfo`]()];
      if (!texture || !info || keyOfMapping(mappingOf(info)) !== keyOfMapping(mapping)) continue;
      if (!copies.has(texture)) {
        const [image, type] = [texture.getImage(), texture.getMimeType()];
        // An image that does not decode is reported by the visual check, and stays as it is.
        const pixels = image && ENCODED.includes(type) ? await decodeImage(image).catch(() => null) : null;
        const redrawn = pixels && redraw({ ...pixels, wrapU: info.getWrapS(), wrapV: info.getWrapT() }, slide);
        const isColor = slot === 'BaseColor' || slot === 'Emissive';
        copies.set(texture, redrawn && texture.clone().setImage(await encodeImage(redrawn, type, isColor)));
      }
      material[`set${slot}Texture`](copies.get(texture) ?? texture);
    }
  }
  return [...copies.values()].filter(Boolean).length;
}

function redraw(image: Sampler, { side, offsets }: Slide): Pixels | null {
  const { width, height } = image;
  const data = Uint8Array.from(image.data);
  const texel = new Float64Array(4);
  let moved = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const u = (x + 0.5) / width;
      const v = (y + 0.5) / height;
      const at = 2 * (side * Math.floor(v * side) + Math.floor(u * side));
      if (offsets[at] === 0 && offsets[at + 1] === 0) continue;
      if (Math.abs(offsets[at]) * width > 1 || Math.abs(offsets[at + 1]) * height > 1) moved++;
      sample(image, u + offsets[at], v + offsets[at + 1], texel);
      for (let channel = 0; channel < 4; channel++) data[4 * (y * width + x) + channel] = texel[channel] + 0.5;
    }
  }
  return moved > MIN_MOVED * width * height ? { width, height, data } : null;
}
