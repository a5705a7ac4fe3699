import type { TypedArray } from '@gltf-transform/core';

/** For each vertex, the first one that equals it in every column. */
export function findEquals(columns: readonly TypedArray[], count: number): Uint32Array {
  const words = columns.map((values) =>
    values instanceof Float32Array ? new Int32Array(values.buffer, values.byteOffset, values.length) : values,
  );
  const hashes = new Int32Array(count);
  for (const values of words) {
    const size = values.length / count;
    for (let vertex = 0, at = 0; vertex < count; vertex++) {
      let hash = hashes[vertex];
      for (const end = at + size; at < end; at++) {
        hash = Math.imul(hash ^ values[at] ^ (values[at] >>> 16), 0x9e3779b1);
        hash ^= hash >>> 15;
      }
      hashes[vertex] = hash;
    }
  }
  const areEqual = (a: number, b: number): boolean => {
    for (const values of words) {
      const size = values.length / count;
      for (let i = 0; i < size; i++) if (values[a * size + i] !== values[b * size + i]) return false;
    }
    return true;
  };
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * count + 2))).fill(-1);
  const [firsts, mask] = [new Uint32Array(count), slots.length - 1];
  for (let vertex = 0; vertex < count; vertex++) {
    let slot = hashes[vertex] & mask;
    while (slots[slot] >= 0 && !(hashes[slots[slot]] === hashes[vertex] && areEqual(slots[slot], vertex)))
      slot = (slot + 1) & mask;
    if (slots[slot] < 0) slots[slot] = vertex;
    firsts[vertex] = slots[slot];
  }
  return firsts;
}

/** Numbers vertices in the order in which they are first used. */
export class Numbering {
  /** The old number of each new one. */
  readonly olds: number[] = [];
  private readonly news: Int32Array;

  constructor(count: number) {
    this.news = new Int32Array(count).fill(-1);
  }

  renumber(indices: Uint32Array): Uint32Array<ArrayBuffer> {
    const [renumbered, { news, olds }] = [new Uint32Array(indices.length), this];
    for (let at = 0; at < indices.length; at++) {
      if (news[indices[at]] < 0) news[indices[at]] = olds.push(indices[at]) - 1;
      renumbered[at] = news[indices[at]];
    }
    return renumbered;
  }

  /** Starts anew, at a cost that goes by the vertices used. Gives the old numbers. */
  reset(): number[] {
    for (const old of this.olds) this.news[old] = -1;
    return this.olds.splice(0);
  }
}
