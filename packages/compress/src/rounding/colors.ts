import { toSRGB } from '@meshwright/core/internal';
import type { Packed } from '../tidy/store.js';
import { isWithin, normalize } from './grid.js';

/** Vertex colours within `levels` of 255 as they are seen. Dark ones need 16 bits for that. */
export function roundColors(given: Float32Array, levels: number): Packed {
  if (!isWithin(given, 0, 1)) return { values: given as Float32Array<ArrayBuffer> };
  const isNear = (value: number, rounded: number): boolean =>
    value === rounded || 255 * Math.abs(toSRGB(value) - toSRGB(rounded)) <= levels;
  if (given.every((value) => isNear(value, Math.round(255 * value) / 255))) return normalize(given, Uint8Array);
  // Each takes the nearest value that is near enough and has the most zero bits, as those compress.
  const values = new Uint16Array(given.length);
  for (let at = 0; at < given.length; at++) {
    for (let step = 256; step >= 1; step /= 4) {
      values[at] = Math.min(65535, step * Math.round((65535 * given[at]) / step));
      if (isNear(given[at], values[at] / 65535)) break;
    }
  }
  return { values, normalized: true };
}
