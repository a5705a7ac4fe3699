import { sum } from '@meshwright/core/internal';
import { maxOf, minOf } from '../lists.js';
import type { Candidate } from './atlas-candidates.js';
import { COLOR, differIn, EMISSIVE, type Layer, METAL, NORMAL, OCCLUSION } from './layers.js';
import { packTightly, type Size } from './skyline.js';

/** A candidate's part of an atlas: the window of its images that starts at `from`, placed at `to`. */
export interface Cell extends Size {
  candidate: Candidate;
  from: [number, number];
  to: [number, number];
}

/** One image of an atlas, at `1 / shrink` of its size. */
export interface Sheet {
  layers: Layer[];
  shrink: number;
}

export interface Page extends Size {
  cells: Cell[];
  sheets: Sheet[];
  texels: number;
}

const GUTTERS = [32, 16, 8, 4, 2, 1];

/** Widest first. The narrowest keeps mipmaps apart until the largest image is 64 pixels across. */
export function guttersFor(candidates: readonly Candidate[]): number[] {
  const side = maxOf(candidates, ({ width, height }) => Math.max(width, height));
  const narrowest = GUTTERS.find((gutter) => gutter <= side / 128) ?? 1;
  return GUTTERS.filter((gutter) => gutter >= narrowest && gutter <= Math.max(16, 4 * narrowest));
}

/**
 * What a candidate's UVs reach, with a gutter, on a grid that keeps the first mipmap levels as they were. `cover` is the
 * share of its footprint beyond that reach which the cell takes in.
 */
export function cellOf(candidate: Candidate, gutter: number, cover = 1): Cell {
  const { width, height, reach, footprint } = candidate;
  const [[left, right], [top, bottom]] = [width, height].map((side, axis) => {
    const low = reach.min[axis] * side - Math.max(gutter, cover * (reach.min[axis] - footprint.min[axis]) * side);
    const high = reach.max[axis] * side + Math.max(gutter, cover * (footprint.max[axis] - reach.max[axis]) * side);
    return [Math.round(low / gutter - 0.25) * gutter, Math.round(high / gutter + 0.25) * gutter];
  });
  return { candidate, from: [left, top], to: [0, 0], width: right - left, height: bottom - top };
}

export const tallestFirst = (a: Size, b: Size): number => b.height - a.height || b.width - a.width;

export function layOut(candidates: readonly Candidate[], gutter: number, cover: number, maxSide: number): Page | null {
  const cells = candidates.map((candidate) => cellOf(candidate, gutter, cover)).sort(tallestFirst);
  const packing = packTightly(cells, maxSide, candidates[0].needsSquare);
  if (!packing) return null;
  for (const [at, cell] of cells.entries()) cell.to = packing.corners[at] as [number, number];
  const sheets = sheetsOf(candidates, gutter);
  const { width, height } = packing;
  return { width, height, cells, sheets, texels: sum(sheets, ({ shrink }) => (width * height) / shrink ** 2) };
}

/** Occlusion shares the image of metalness and roughness. One that holds only factors is as small as the grid allows. */
export function sheetsOf(candidates: readonly Candidate[], gutter: number): Sheet[] {
  const materials = candidates.map(({ material }) => material);
  const isNeeded = (layer: Layer): boolean =>
    candidates.some(({ sources }) => sources.has(layer.slot)) || differIn(layer, materials);
  return [[COLOR], [NORMAL], [METAL, OCCLUSION], [EMISSIVE]]
    .map((layers) => layers.filter(isNeeded))
    .filter((layers) => layers.length > 0)
    .map((layers) => {
      const spare = minOf(candidates, ({ sources, width, height }) =>
        minOf(layers, ({ slot }) => {
          const source = sources.get(slot);
          return source ? Math.min(width / source.width, height / source.height) : gutter;
        }),
      );
      return { layers, shrink: Math.min(gutter, 2 ** Math.floor(Math.log2(spare))) };
    });
}
