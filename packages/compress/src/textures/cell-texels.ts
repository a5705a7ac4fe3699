import type { Pixels } from '@meshwright/core/internal';
import { CELL } from './coverage.js';

/** A cell that juts out repeats the last texels. */
export function readCell({ width, height, data }: Pixels, column: number, row: number, into: Float32Array): void {
  for (let y = 0, at = 0; y < CELL; y++) {
    const start = Math.min(height - 1, CELL * row + y) * width;
    for (let x = 0; x < CELL; x++) {
      const from = 4 * (start + Math.min(width - 1, CELL * column + x));
      into[at++] = data[from];
      into[at++] = data[from + 1];
      into[at++] = data[from + 2];
      into[at++] = data[from + 3];
    }
  }
}

/** What a bilinear filter makes of a smaller image at the texels of a cell of `full`. */
export function magnifyCell(
  { width, height, data }: Pixels,
  full: Pixels,
  column: number,
  row: number,
  into: Float32Array,
): void {
  for (let y = 0, at = 0; y < CELL; y++) {
    const v = Math.max(
      0,
      Math.min(height - 1, ((Math.min(full.height - 1, CELL * row + y) + 0.5) * height) / full.height - 0.5),
    );
    const down = v - (v | 0);
    const below = down > 0 ? 4 * width : 0;
    for (let x = 0; x < CELL; x++) {
      const u = Math.max(
        0,
        Math.min(width - 1, ((Math.min(full.width - 1, CELL * column + x) + 0.5) * width) / full.width - 0.5),
      );
      const across = u - (u | 0);
      const right = across > 0 ? 4 : 0;
      for (let from = 4 * ((v | 0) * width + (u | 0)), end = from + 4; from < end; from++) {
        const upper = data[from] + across * (data[from + right] - data[from]);
        const lower = data[from + below] + across * (data[from + below + right] - data[from + below]);
        into[at++] = upper + down * (lower - upper);
      }
    }
  }
}
