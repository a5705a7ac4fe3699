import type { Pixels } from '@meshwright/core/internal';
import { mipLevel } from '@meshwright/render/internal';
import { Fragment } from './fragment.js';
import type { Patch } from './patch.js';
import type { Projector } from './projector.js';
import type { Slide } from './redraw.js';
import { type Charted, dilate, forEachTexel, RIM } from './texels.js';

/** A simplified patch with its place in the map, and the way to its original. */
export interface Canvas {
  patch: Patch & Charted;
  projector: Projector;
}

/** The texel of a normal that is not bent, as four bytes. */
const FLAT = 0xffff8080;

/** Visits each texel once, from the triangle that it lies in or nearest to. Gives 1 for each that it visited. */
function forEachFragment(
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

/** With `smoothed`, each texel is the mean of four. The slide is noted where both surfaces share their UVs. */
export async function paintNormals(
  canvases: readonly Canvas[],
  size: number,
  { smoothed, sharesUVs }: { smoothed: boolean; sharesUVs: boolean },
): Promise<{ pixels: Pixels; slide: Slide }> {
  const side = smoothed ? 2 * size : size;
  const data = new Uint8Array(new Uint32Array(side * side).fill(FLAT).buffer);
  const offsets = new Float32Array(sharesUVs ? 2 * side * side : 0);
  const [normal, own, wanted] = [new Float64Array(3), new Float64Array(2), new Float64Array(2)];
  const filled = forEachFragment(canvases, side, (texel, fragment, projector) => {
    if (!projector.find(fragment)) return;
    projector.original.shade(normal);
    fragment.encode(normal);
    for (let axis = 0; axis < 3; axis++) data[4 * texel + axis] = normal[axis] + 0.5;
    if (!sharesUVs) return;
    fragment.locate(own);
    projector.original.locate(wanted);
    for (let axis = 0; axis < 2; axis++) offsets[2 * texel + axis] = wanted[axis] - own[axis];
  });
  const pixels = { width: side, height: side, data };
  dilate(pixels, filled);
  return { pixels: smoothed ? await mipLevel(pixels, false, 1) : pixels, slide: { side, offsets } };
}
