import type { Accessor, Mesh, mat4, TypedArray } from '@gltf-transform/core';
import { createForest, findRoot, firstEqualRows, sum, TripleTable, unite } from '@meshwright/core/internal';
import type { Placing, Scenery } from '../scene/scenery.js';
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
  const meetings = new Meetings(stored, placed(copies), cell);
  const distinct = new Map(
    [...starts].map(([positions, start]) => [positions, meetings.uniteEquals(positions, start)]),
  );
  // Two that straddle a border of one set of cells share a cell of the other.
  for (const offset of [0.23, 0.73]) {
    const cells = new TripleTable(placed(copies));
    for (const { positions, matrices } of parts) {
      const [values, start] = [positions.getArray() as Float32Array, starts.get(positions) as number];
      for (const matrix of matrices.slice(0, copies))
        meetings.add(cells, offset, values, distinct.get(positions) as Uint32Array, start, stepOf(positions), matrix);
    }
  }
  const { forest, parted } = meetings;
  for (let vertex = 0; vertex < stored; vertex++) if (parted[vertex]) parted[findRoot(forest, vertex)] = 1;
  const seams: Seams = new Map();
  for (const [positions, start] of starts) {
    const exact = new Uint8Array(positions.getCount());
    for (let vertex = 0; vertex < exact.length; vertex++) exact[vertex] = parted[findRoot(forest, start + vertex)];
    if (exact.includes(1)) seams.set(positions, exact);
  }
  return seams;
}

/** Unites the vertices that share a cell, and marks those that rounding would shift away from the cell's first. */
class Meetings {
  readonly forest: Uint32Array;
  readonly parted: Uint8Array;
  private readonly firsts: Uint32Array;
  private readonly shifts: Float32Array;
  private readonly m = new Float64Array(16);

  constructor(
    stored: number,
    placed: number,
    private readonly cell: number,
  ) {
    this.forest = createForest(stored);
    this.parted = new Uint8Array(stored);
    this.firsts = new Uint32Array(placed);
    this.shifts = new Float32Array(3 * placed);
  }

  /** Vertices at one place share their fate, so only the first of them, which this lists, need be placed. */
  uniteEquals(positions: Accessor, start: number): Uint32Array {
    const firsts = firstEqualRows([positions.getArray() as TypedArray], positions.getCount());
    let count = 0;
    for (let vertex = 0; vertex < firsts.length; vertex++) {
      if (firsts[vertex] === vertex) firsts[count++] = vertex;
      else unite(this.forest, start + firsts[vertex], start + vertex);
    }
    return firsts.subarray(0, count);
  }

  add(
    cells: TripleTable,
    offset: number,
    values: Float32Array,
    vertices: Uint32Array,
    start: number,
    step: number,
    matrix: Readonly<mat4>,
  ): void {
    const { forest, parted, firsts, shifts, cell, m } = this;
    m.set(matrix);
    for (let index = 0; index < vertices.length; index++) {
      const at = 3 * vertices[index];
      const vertex = start + vertices[index];
      const x = values[at];
      const y = values[at + 1];
      const z = values[at + 2];
      const known = cells.count;
      const id = cells.idOf(
        Math.floor((m[0] * x + m[4] * y + m[8] * z + m[12]) / cell + offset) | 0,
        Math.floor((m[1] * x + m[5] * y + m[9] * z + m[13]) / cell + offset) | 0,
        Math.floor((m[2] * x + m[6] * y + m[10] * z + m[14]) / cell + offset) | 0,
      );
      if (id === known) firsts[id] = vertex;
      else unite(forest, firsts[id], vertex);
      const dx = step > 0 ? Math.floor(x / step + 0.5) * step - x : 0;
      const dy = step > 0 ? Math.floor(y / step + 0.5) * step - y : 0;
      const dz = step > 0 ? Math.floor(z / step + 0.5) * step - z : 0;
      for (let axis = 0; axis < 3; axis++) {
        const shift = m[axis] * dx + m[4 + axis] * dy + m[8 + axis] * dz;
        if (id === known) shifts[3 * id + axis] = shift;
        else if (Math.abs(shifts[3 * id + axis] - shift) > cell) parted[vertex] = 1;
      }
    }
  }
}

const positionsOf = (mesh: Mesh): Accessor[] =>
  [...new Set(mesh.listPrimitives().flatMap((primitive) => primitive.getAttribute('POSITION') ?? []))].filter(isFloat);

function typicalSide(placings: Placing[]): number {
  const sides = placings.map(({ box, scale }) => box.longestSide() * scale).filter((side) => side > 0);
  return sides.sort((a, b) => a - b)[sides.length >> 1] ?? 1;
}
