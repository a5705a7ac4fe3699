import { samplerOf, type TextureMap } from '../texture/map.js';
import { buildLevels } from '../texture/mipmaps.js';
import { DECODE_STEPS, ENCODE_STEPS, TO_LINEAR, TO_SRGB } from '../texture/srgb.js';
import { over } from './picture.js';

/** What glass shows where nothing is behind it: half-transparent white, as in three.js. */
const EMPTY = 0x80bcbcbc | 0;
/** What Khronos PBR Neutral takes from each channel of all but the darkest colours. */
const TOE = 0.04;

const encode = (light: number): number => TO_SRGB[light < 1 ? (light * ENCODE_STEPS + 0.5) | 0 : ENCODE_STEPS];

/** Gives a packed colour back what the toe took from it. Highlights stay pressed. */
function undoToe(color: number): number {
  const red = TO_LINEAR[(color & 255) * DECODE_STEPS];
  const green = TO_LINEAR[((color >> 8) & 255) * DECODE_STEPS];
  const blue = TO_LINEAR[((color >> 16) & 255) * DECODE_STEPS];
  const least = Math.min(red, green, blue);
  const offset = least < TOE ? Math.sqrt(4 * TOE * least) - least : TOE;
  return encode(red + offset) | (encode(green + offset) << 8) | (encode(blue + offset) << 16) | (color & 0xff000000);
}

/** A picture of the solid faces, as a texture for glass to look through. */
export function backdropOf(pixels: Int32Array, size: number): TextureMap {
  const texels = new Int32Array(pixels.length);
  for (let at = 0; at < texels.length; at++) texels[at] = pixels[at] === 0 ? EMPTY : over(undoToe(pixels[at]), EMPTY);
  return samplerOf({ srgb: true, levels: buildLevels({ width: size, height: size, texels }, true) });
}
