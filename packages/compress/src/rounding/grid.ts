import { bytesOf } from '@meshwright/core/internal';
import type { Packed } from '../tidy/store.js';

const MAX_MANTISSA = 2 ** 23 - 1;
/** The range of exponents that the meshopt filter allows. */
const [MIN_EXPONENT, MAX_EXPONENT] = [-100, 100];

/** The largest power of two that is no more than `step`. */
export const gridStep = (step: number): number =>
  2 ** Math.min(MAX_EXPONENT, Math.max(MIN_EXPONENT, Math.floor(Math.log2(step))));

/**
 * Rounds floats to multiples of `step`, a power of two. They stay floats, so nothing has to undo a scale, and meshopt's
 * exponential filter stores just the multiples. Elements marked in `exact` keep all the precision that the filter has.
 */
export function roundToGrid(given: Float32Array, step: number, exact?: Uint8Array): Packed {
  const [values, stored] = [new Float32Array(given.length), new Int32Array(given.length)];
  const size = exact ? given.length / exact.length : 1;
  const usual = Math.round(Math.log2(step));
  for (let at = 0; at < given.length; at++) {
    const value = given[at];
    if (!Number.isFinite(value)) return { values: given as Float32Array<ArrayBuffer> };
    let exponent = usual;
    let unit = step;
    if (exact?.[Math.floor(at / size)]) {
      for (; value % unit !== 0 && exponent > MIN_EXPONENT && Math.abs(value) < (MAX_MANTISSA * unit) / 2; exponent--)
        unit /= 2;
    }
    for (; Math.abs(value) > MAX_MANTISSA * unit; exponent++) unit *= 2;
    const mantissa = Math.floor(value / unit + 0.5) | 0;
    values[at] = mantissa * unit;
    stored[at] = (exponent << 24) | (mantissa & 0xffffff);
  }
  return { values, filtered: { filter: 'EXPONENTIAL', data: bytesOf(new Uint32Array(stored.buffer)) } };
}

type Integers = Int8ArrayConstructor | Uint8ArrayConstructor | Int16ArrayConstructor | Uint16ArrayConstructor;

/** Values from 0 or -1 to 1 as normalised integers. */
export function normalize(given: Float32Array, type: Integers): Packed {
  const one = 2 ** (8 * type.BYTES_PER_ELEMENT - (type === Int8Array || type === Int16Array ? 1 : 0)) - 1;
  const values = new type(given.length);
  for (let at = 0; at < given.length; at++) values[at] = Math.round(Math.max(-1, Math.min(1, given[at])) * one);
  return { values, normalized: true };
}

export function isWithin(values: Float32Array, low: number, high: number): boolean {
  for (let at = 0; at < values.length; at++) if (!(values[at] >= low && values[at] <= high)) return false;
  return true;
}
