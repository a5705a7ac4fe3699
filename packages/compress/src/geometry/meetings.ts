import type { Accessor, mat4, TypedArray } from '@gltf-transform/core';
import { createForest, firstEqualRows, hashOfTriple, TripleTable, unite } from '@meshwright/core/internal';

/** One placing of a position accessor. */
export interface Copy {
  values: Float32Array;
  vertices: Uint32Array;
  /** The number of its first vertex among all. */
  start: number;
  /** Its grid, or 0 if it is not rounded. */
  step: number;
  matrix: Readonly<mat4>;
}

const HASHES_PER_VERTEX = 8;

/**
 * Unites the vertices that share a cell, and marks those that rounding would shift away from the cell's first. Most
 * vertices are alone in their cell, so `count` first finds those by two bits for each hash, and `add` skips them.
 */
export class Meetings {
  readonly forest: Uint32Array;
  readonly parted: Uint8Array;
  /** In turn, a word of bits for hashes that were met once, and one for those met again. */
  private readonly met: Int32Array;
  private readonly hashes: Int32Array;
  private readonly m = new Float64Array(16);
  private readonly place = new Int32Array(3);
  private firsts = new Uint32Array(0);
  private shifts = new Float32Array(0);
  private offset = 0.5;
  private counted = 0;
  private added = 0;
  private repeats = 0;

  constructor(
    stored: number,
    placed: number,
    private readonly cell: number,
  ) {
    this.forest = createForest(stored);
    this.parted = new Uint8Array(stored);
    this.hashes = new Int32Array(placed);
    this.met = new Int32Array(2 * 2 ** Math.ceil(Math.log2((HASHES_PER_VERTEX * placed) / 32 + 1)));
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

  /** Begins a set of cells that is shifted by this share of one. Copies are then counted, and added in the same order. */
  restart(offset: number): void {
    this.met.fill(0);
    this.offset = offset;
    this.counted = this.added = this.repeats = 0;
  }

  count({ values, vertices, matrix }: Copy): void {
    const { met, hashes, place } = this;
    this.m.set(matrix);
    for (let index = 0; index < vertices.length; index++) {
      this.locate(values, 3 * vertices[index]);
      hashes[this.counted++] = hashOfTriple(place[0], place[1], place[2]);
    }
    for (let at = this.counted - vertices.length; at < this.counted; at++) {
      const word = (hashes[at] >> 4) & (met.length - 2);
      const bit = 1 << hashes[at];
      if (met[word] & bit) this.repeats++;
      met[word + 1] |= met[word] & bit;
      met[word] |= bit;
    }
  }

  createCells(): TripleTable {
    const most = Math.min(this.counted, 2 * this.repeats);
    this.firsts = new Uint32Array(most);
    this.shifts = new Float32Array(3 * most);
    return new TripleTable(most);
  }

  add(cells: TripleTable, { values, vertices, start, step, matrix }: Copy): void {
    const { forest, parted, firsts, shifts, cell, m, met, hashes, place } = this;
    m.set(matrix);
    for (let index = 0; index < vertices.length; index++) {
      const hash = hashes[this.added++];
      if ((met[((hash >> 4) & (met.length - 2)) + 1] & (1 << hash)) === 0) continue;
      const at = 3 * vertices[index];
      const vertex = start + vertices[index];
      this.locate(values, at);
      const known = cells.count;
      const id = cells.idOf(place[0], place[1], place[2]);
      if (id === known) firsts[id] = vertex;
      else unite(forest, firsts[id], vertex);
      const dx = shiftOf(values[at], step);
      const dy = shiftOf(values[at + 1], step);
      const dz = shiftOf(values[at + 2], step);
      for (let axis = 0; axis < 3; axis++) {
        const shift = m[axis] * dx + m[4 + axis] * dy + m[8 + axis] * dz;
        if (id === known) shifts[3 * id + axis] = shift;
        else if (Math.abs(shifts[3 * id + axis] - shift) > cell) parted[vertex] = 1;
      }
    }
  }

  private locate(values: Float32Array, at: number): void {
    const { m, place, cell, offset } = this;
    const x = values[at];
    const y = values[at + 1];
    const z = values[at + 2];
    place[0] = Math.floor((m[0] * x + m[4] * y + m[8] * z + m[12]) / cell + offset);
    place[1] = Math.floor((m[1] * x + m[5] * y + m[9] * z + m[13]) / cell + offset);
    place[2] = Math.floor((m[2] * x + m[6] * y + m[10] * z + m[14]) / cell + offset);
  }
}

const shiftOf = (value: number, step: number): number => (step > 0 ? Math.floor(value / step + 0.5) * step - value : 0);
