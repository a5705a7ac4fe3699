import type { TypedArray } from '@gltf-transform/core';

/** For each vertex, the first one that equals it in every column. */
export function findEquals(columns: readonly TypedArray[], count: number): Uint32Array {
  const words = columns.map((values) => wordsOf(values, count));
  const hashes = new Int32Array(count);
  for (const values of words) addToHashes(hashes, values);
  return firstEquals(words, hashes);
}

/** The loops see one type of array, which is several times as fast. */
function wordsOf(values: TypedArray, count: number): Int32Array {
  const isAligned = (values.byteLength / count) % 4 === 0 && values.byteOffset % 4 === 0;
  return isAligned ? new Int32Array(values.buffer, values.byteOffset, values.byteLength / 4) : new Int32Array(values);
}

function addToHashes(hashes: Int32Array, values: Int32Array): void {
  const size = (values.length / hashes.length) | 0;
  for (let vertex = 0, at = 0; vertex < hashes.length; vertex++) {
    let hash = hashes[vertex];
    for (const end = at + size; at < end; at++) {
      hash = Math.imul(hash ^ values[at] ^ (values[at] >>> 16), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hashes[vertex] = hash;
  }
}

function areEqual(words: Int32Array[], count: number, a: number, b: number): boolean {
  for (let column = 0; column < words.length; column++) {
    const values = words[column];
    const size = (values.length / count) | 0;
    for (let i = 0; i < size; i++) if (values[a * size + i] !== values[b * size + i]) return false;
  }
  return true;
}

function firstEquals(words: Int32Array[], hashes: Int32Array): Uint32Array {
  const count = hashes.length;
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * count + 2))).fill(-1);
  const [firsts, mask] = [new Uint32Array(count), slots.length - 1];
  for (let vertex = 0; vertex < count; vertex++) {
    let slot = hashes[vertex] & mask;
    while (slots[slot] >= 0 && !(hashes[slots[slot]] === hashes[vertex] && areEqual(words, count, slots[slot], vertex)))
      slot = (slot + 1) & mask;
    if (slots[slot] < 0) slots[slot] = vertex;
    firsts[vertex] = slots[slot];
  }
  return firsts;
}

/** Replaces each index, in place, by its entry in a table. */
export function lookUp(indices: Uint32Array, table: Uint32Array): Uint32Array {
  for (let at = 0; at < indices.length; at++) indices[at] = table[indices[at]];
  return indices;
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
