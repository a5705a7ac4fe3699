import type { Pixels } from '@meshwright/core/internal';
import { mipLevel } from '@meshwright/render/internal';
import { Fragment } from './fragment.js';
import type { Patch } from './patch.js';
import type { Projector } from './projector.js';
import { type Charted, dilate, forEachTexel, RIM } from './texels.js';

/** A simplified patch with its place in the map, and the way to its original. */
export interface Canvas {
  patch: Patch & Charted;
  projector: Projector;
}

/** The texel of a normal that is not bent, as four bytes. */
const FLAT = 0xffff8080;

/** Visits each texel once, from the triangle that it lies in or nearest to. Gives 1 for each that it visited. */
export function forEachFragment(
  canvases: readonly Canvas[],
  side: number,
  visit: (texel: number, fragment: Fragment, projector: Projector) => void,
): Uint8Array {
  const nearest = new Float32Array(side * side).fill(Infinity);
  const visited = new Uint8Array(side * side);
  for (const { patch } of canvases) {
    forEachTexel(patch, side, RIM, (texel, outside) => {
      if (outside < nearest[texel]) nearest[texel] = outside;
    });
  }
  for (const { patch, projector } of canvases) {
    const fragment = new Fragment(patch);
    forEachTexel(patch, side, RIM, (texel, outside, triangle, second, third) => {
      if (visited[texel] || Math.fround(outside) > nearest[texel]) return;
      visited[texel] = 1;
      fragment.moveTo(triangle, second, third);
      visit(texel, fragment, projector);
    });
  }
  return visited;
}

/** With `smoothed`, each texel is the mean of four, for a map that is coarser than the detail. */
export async function paintNormals(canvases: readonly Canvas[], size: number, smoothed: boolean): Promise<Pixels> {
  const side = smoothed ? 2 * size : size;
  const data = new Uint8Array(new Uint32Array(side * side).fill(FLAT).buffer);
  const normal = new Float64Array(3);
  const filled = forEachFragment(canvases, side, (texel, fragment, projector) => {
    if (!projector.find(fragment)) return;
    projector.original.shade(normal);
    fragment.encode(normal);
    for (let axis = 0; axis < 3; axis++) data[4 * texel + axis] = normal[axis] + 0.5;
  });
  const pixels = { width: side, height: side, data };
  dilate([pixels], filled);
  return smoothed ? mipLevel(pixels, false, 1) : pixels;
}
