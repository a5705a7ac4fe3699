import type { Accessor, Mesh } from '@gltf-transform/core';
import { createForest, findRoot, sum, TripleTable, unite } from '@meshwright/core/internal';
import type { Placing, Scenery } from '../scene/scenery.js';
import { applyMatrix } from '../scene/triangles.js';
import { isFloat } from './precision.js';

/** Vertices count as equal within this share of a typical mesh's size, which float arithmetic stays below. */
const CELL = 2 ** -17;
/** Beyond this many placed vertices, only the first copies of each mesh are looked at. */
const MAX_PLACED = 4e6;

/** For each position accessor that has some, the vertices that must not be rounded. */
export type Seams = Map<Accessor, Uint8Array>;

/**
 * Finds the vertices that meet in world space and that rounding would part, as their meshes lie on different grids.
 * `stepOf` gives 0 for positions that stay as they are.
 */
export function findSeams({ placings, size }: Scenery, stepOf: (positions: Accessor) => number): Seams {
  const starts = new Map<Accessor, number>();
  let stored = 0;
  const parts = [...placings].flatMap(([mesh, { matrices }]) =>
    positionsOf(mesh).map((positions) => {
      if (!starts.has(positions)) {
        starts.set(positions, stored);
        stored += positions.getCount();
      }
      return { positions, matrices };
    }),
  );
  const placed = (copies: number): number =>
    sum(parts, ({ positions, matrices }) => positions.getCount() * Math.min(copies, matrices.length));
  let copies = 4096;
  while (copies > 1 && placed(copies) > MAX_PLACED) copies /= 2;
  const grids = new Set(
    parts.flatMap(({ positions, matrices }) => matrices.slice(0, 2).map((matrix) => `${stepOf(positions)} ${matrix}`)),
  );
  if (grids.size < 2) return new Map();

  const cell = Math.max(CELL * typicalSide([...placings.values()]), size * 2 ** -30);
  const [forest, parted] = [createForest(stored), new Uint8Array(stored)];
  const [firsts, shifts] = [new Uint32Array(placed(copies)), new Float32Array(3 * placed(copies))];
  const [point, shift] = [new Float64Array(3), new Float64Array(3)];
  // Two that straddle a border of one set of cells share a cell of the other.
  for (const offset of [0.23, 0.73]) {
    const cells = new TripleTable(firsts.length);
    for (const { positions, matrices } of parts) {
      const [values, start, step] = [
        positions.getArray() as Float32Array,
        starts.get(positions) as number,
        stepOf(positions),
      ];
      const errorOf = (value: number): number => (step > 0 ? Math.round(value / step) * step - value : 0);
      for (const matrix of matrices.slice(0, copies)) {
        for (let at = 0, vertex = start; at < values.length; at += 3, vertex++) {
          applyMatrix(matrix, values[at], values[at + 1], values[at + 2], 1, point);
          applyMatrix(matrix, errorOf(values[at]), errorOf(values[at + 1]), errorOf(values[at + 2]), 0, shift);
          const known = cells.count;
          const id = cells.idOf(
            Math.floor(point[0] / cell + offset) | 0,
            Math.floor(point[1] / cell + offset) | 0,
            Math.floor(point[2] / cell + offset) | 0,
          );
          if (id === known) {
            firsts[id] = vertex;
            for (let axis = 0; axis < 3; axis++) shifts[3 * id + axis] = shift[axis];
            continue;
          }
          unite(forest, firsts[id], vertex);
          for (let axis = 0; axis < 3; axis++)
            if (Math.abs(shifts[3 * id + axis] - shift[axis]) > cell) parted[vertex] = 1;
        }
      }
    }
  }
  for (let vertex = 0; vertex < stored; vertex++) if (parted[vertex]) parted[findRoot(forest, vertex)] = 1;
  const seams: Seams = new Map();
  for (const [positions, start] of starts) {
    const exact = new Uint8Array(positions.getCount()).map((_, vertex) => parted[findRoot(forest, start + vertex)]);
    if (exact.includes(1)) seams.set(positions, exact);
  }
  return seams;
}

const positionsOf = (mesh: Mesh): Accessor[] =>
  [...new Set(mesh.listPrimitives().flatMap((primitive) => primitive.getAttribute('POSITION') ?? []))].filter(isFloat);

function typicalSide(placings: Placing[]): number {
  const sides = placings.map(({ box, scale }) => box.longestSide() * scale).filter((side) => side > 0);
  return sides.sort((a, b) => a - b)[sides.length >> 1] ?? 1;
}
