import { over, type Picture } from '../raster/picture.js';
import { buildLevels } from '../texture/mipmaps.js';
import { place, sample, samplerOf, type TextureMap, texel } from '../texture/sample.js';
import type { Shader } from './shader.js';
import { undoToe } from './tone.js';

/** What glass shows where nothing is behind it: half-transparent white, as in three.js. */
const EMPTY = 0x80bcbcbc | 0;

/** The solid faces, as a texture for glass to look through. */
export function backdropOf({ size, pixels }: Picture): TextureMap {
  const texels = pixels.map((color) => (color === 0 ? EMPTY : over(undoToe(color), EMPTY)));
  return samplerOf({ srgb: true, levels: buildLevels({ width: size, height: size, texels }, true) });
}

/**
 * Puts what lies behind the glass into `texel`. The ray bends once, and
 * reads the backdrop where it leaves the volume. Other glass is not seen through glass.
 */
export function lookThrough({ element, look, base, camera, worldScale }: Shader, backdrop: TextureMap): void {
  let thickness = look.thickness * worldScale;
  if (look.thicknessMap) {
    element.read(look.thicknessMap);
    thickness *= texel[1];
  }
  const { normal, eye, toEye, roughness } = base;
  const ratio = 1 / look.ior;
  const ofNormal = thickness * (ratio * toEye - Math.sqrt(Math.max(0, 1 - ratio * ratio * (1 - toEye * toEye))));
  const ofEye = -thickness * ratio - 1 / (element.nearness * eye[2]);
  const scale = -0.5 / (camera.spread * (eye[2] * ofEye + normal[2] * ofNormal));
  place[0] = 0.5 + scale * (eye[0] * ofEye + normal[0] * ofNormal);
  place[1] = 0.5 - scale * (eye[1] * ofEye + normal[1] * ofNormal);
  place[2] = backdrop.image.levels[0].width ** (2 * roughness * Math.min(1, Math.max(0, 2 * look.ior - 2)));
  sample(backdrop);
  for (let channel = 0; channel < 3; channel++)
    clearness[channel] = look.attenuationColor[channel] ** (thickness / look.attenuationDistance);
}

/** From `lookThrough`: the share of each channel that the volume lets pass. */
export const clearness = new Float64Array(3);
