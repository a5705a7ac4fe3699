import { average } from '../texture/mipmaps.js';
import { type Frame, SAMPLES } from './frame.js';

export interface Picture {
  size: number;
  /** Premultiplied sRGB and alpha, with red in the lowest byte. */
  pixels: Int32Array;
  /** For each covered pixel: the part that it shows, the element of that part, and 1 / its distance. */
  parts: Int32Array;
  elements: Int32Array;
  nearness: Float32Array;
}

export function emptyPicture(size: number): Picture {
  const count = size * size;
  const [pixels, parts, elements] = [0, 1, 2].map(() => new Int32Array(count));
  return { size, pixels, parts, elements, nearness: new Float32Array(count) };
}

/** Averages each pixel's samples. */
export function resolve({ size, colors }: Frame, pixels: Int32Array): void {
  for (let y = 0; y < size; y++) {
    for (let pixel = y * size, sample = SAMPLES * pixel, end = pixel + size; pixel < end; pixel++, sample++) {
      const a = colors[sample];
      const b = colors[sample + size];
      const c = colors[sample + 2 * size];
      const d = colors[sample + 3 * size];
      pixels[pixel] = a === b && a === c && a === d ? a : average(a, b, c, d);
    }
  }
}

/** Multiplies all four channels by `share` / 255. */
export function fade(color: number, share: number): number {
  const even = (Math.imul(color & 0xff00ff, share) + 0x800080) | 0;
  const odd = (Math.imul((color >> 8) & 0xff00ff, share) + 0x800080) | 0;
  return (((even + ((even >> 8) & 0xff00ff)) >> 8) & 0xff00ff) | ((odd + ((odd >> 8) & 0xff00ff)) & 0xff00ff00);
}

/** Lays a premultiplied colour over another. Glass can be brighter than its alpha, so the sums are capped. */
export function over(color: number, behind: number): number {
  const alpha = color >>> 24;
  if (alpha === 255) return color;
  const rest = fade(behind, 255 - alpha);
  const even = (color & 0xff00ff) + (rest & 0xff00ff);
  const odd = ((color >> 8) & 0xff00ff) + ((rest >> 8) & 0xff00ff);
  return (
    ((even | (((even >> 8) & 0x10001) * 255)) & 0xff00ff) | (((odd | (((odd >> 8) & 0x10001) * 255)) & 0xff00ff) << 8)
  );
}
