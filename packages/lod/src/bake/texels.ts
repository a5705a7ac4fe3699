import type { Pixels } from '@meshwright/core/internal';
import { signedUVArea } from './patch.js';

/** Triangles in a texture. */
export interface Charted {
  corners: Uint32Array;
  uvs: Float32Array;
}

/** `outside` is how many texels its centre lies beyond the triangle. The weights are of a place within. */
type Visit = (texel: number, outside: number, triangle: number, second: number, third: number) => void;

/** Texels that filtering mixes into a triangle's edge are worked out like those within. */
export const RIM = 1;
/** Beyond the rim, texels repeat their neighbours for this share of the side, which serves the smaller mip levels. */
const GUTTER = 1 / 64;

/** Visits the texels within `margin` of each triangle, in a square texture that repeats. */
export function forEachTexel({ corners, uvs }: Charted, side: number, margin: number, visit: Visit): void {
  for (let triangle = 0; triangle < corners.length / 3; triangle++) {
    const doubled = 2 * side * side * signedUVArea(corners, uvs, triangle);
    if (!(Math.abs(doubled) > 1e-9)) continue;
    const ax = side * uvs[2 * corners[3 * triangle]] - 0.5;
    const ay = side * uvs[2 * corners[3 * triangle] + 1] - 0.5;
    const bx = side * uvs[2 * corners[3 * triangle + 1]] - 0.5;
    const by = side * uvs[2 * corners[3 * triangle + 1] + 1] - 0.5;
    const cx = side * uvs[2 * corners[3 * triangle + 2]] - 0.5;
    const cy = side * uvs[2 * corners[3 * triangle + 2] + 1] - 0.5;
    const heightA = Math.abs(doubled) / Math.hypot(bx - cx, by - cy);
    const heightB = Math.abs(doubled) / Math.hypot(ax - cx, ay - cy);
    const heightC = Math.abs(doubled) / Math.hypot(ax - bx, ay - by);
    const [left, right] = [Math.ceil(Math.min(ax, bx, cx) - margin), Math.max(ax, bx, cx) + margin];
    for (let y = Math.ceil(Math.min(ay, by, cy) - margin); y <= Math.max(ay, by, cy) + margin; y++) {
      const row = side * (y - side * Math.floor(y / side));
      for (let x = left; x <= right; x++) {
        const second = ((x - ax) * (cy - ay) - (y - ay) * (cx - ax)) / doubled;
        const third = ((y - ay) * (bx - ax) - (x - ax) * (by - ay)) / doubled;
        const first = 1 - second - third;
        const outside = -Math.min(first * heightA, second * heightB, third * heightC);
        if (outside >= margin) continue;
        const total = Math.max(0, first) + Math.max(0, second) + Math.max(0, third);
        const texel = row + x - side * Math.floor(x / side);
        visit(texel, outside, triangle, Math.max(0, second) / total, Math.max(0, third) / total);
      }
    }
  }
}

/** Spreads the filled texels of an image into the empty ones around them. */
export function dilate({ width: side, data }: Pixels, filled: Uint8Array): void {
  const texels = new Uint32Array(data.buffer, data.byteOffset, side * side);
  const queue = new Uint32Array(side * side);
  let end = 0;
  for (let texel = 0; texel < filled.length; texel++) if (filled[texel]) queue[end++] = texel;
  const spread = (from: number, to: number): void => {
    if (filled[to]) return;
    filled[to] = 1;
    queue[end++] = to;
    texels[to] = texels[from];
  };
  for (let step = 0, next = 0; step < Math.max(4, GUTTER * side); step++) {
    for (const last = end; next < last; next++) {
      const texel = queue[next];
      if (texel % side > 0) spread(texel, texel - 1);
      if (texel % side < side - 1) spread(texel, texel + 1);
      if (texel >= side) spread(texel, texel - side);
      if (texel < side * side - side) spread(texel, texel + side);
    }
  }
}
