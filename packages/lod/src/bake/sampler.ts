import type { Pixels } from '@meshwright/core/internal';

export const [REPEAT, CLAMP, MIRROR] = [10497, 33071, 33648] as const;

/** An image as a slot reads it. */
export interface Sampler extends Pixels {
  wrapU: number;
  wrapV: number;
}

function wrap(texel: number, side: number, mode: number): number {
  if (texel >= 0 && texel < side) return texel;
  if (mode === CLAMP) return texel < 0 ? 0 : side - 1;
  const period = mode === MIRROR ? 2 * side : side;
  const within = texel - period * Math.floor(texel / period);
  return within < side ? within : period - 1 - within;
}

/** Writes four channels from 0 to 255, mixed from the four nearest texels. */
export function sample({ width, height, data, wrapU, wrapV }: Sampler, u: number, v: number, out: Float64Array): void {
  const x = u * width - 0.5;
  const y = v * height - 0.5;
  const column = Math.floor(x);
  const row = Math.floor(y);
  const left = 4 * wrap(column, width, wrapU);
  const right = 4 * wrap(column + 1, width, wrapU);
  const top = 4 * width * wrap(row, height, wrapV);
  const bottom = 4 * width * wrap(row + 1, height, wrapV);
  for (let at = 0; at < 4; at++) {
    const upper = data[top + left + at] + (x - column) * (data[top + right + at] - data[top + left + at]);
    const lower = data[bottom + left + at] + (x - column) * (data[bottom + right + at] - data[bottom + left + at]);
    out[at] = upper + (y - row) * (lower - upper);
  }
}
