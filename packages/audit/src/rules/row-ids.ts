import type { TypedArray } from '@gltf-transform/core';

/** The widest unsigned view of an array whose elements stay whole. Equal words then mean equal values. */
export function wordsOf({
  buffer,
  byteOffset,
  length,
  BYTES_PER_ELEMENT,
}: TypedArray): Uint8Array | Uint16Array | Uint32Array {
  const Words = BYTES_PER_ELEMENT === 4 ? Uint32Array : BYTES_PER_ELEMENT === 2 ? Uint16Array : Uint8Array;
  return new Words(buffer as ArrayBuffer, byteOffset, length);
}

/** A table's columns: each holds `size` words for each row. */
export interface Column {
  words: ArrayLike<number>;
  size: number;
}

/** For each row, the first row that equals it in every column. */
export function firstEqualRows(columns: readonly Column[], count: number): Uint32Array {
  const hashes = new Int32Array(count);
  for (const { words, size } of columns) {
    for (let row = 0, at = 0; row < count; row++) {
      let hash = hashes[row];
      for (const end = at + size; at < end; at++) {
        hash = Math.imul(hash ^ words[at], 0x9e3779b1);
        hash ^= hash >>> 15;
      }
      hashes[row] = hash;
    }
  }
  const areEqual = (a: number, b: number): boolean => {
    for (const { words, size } of columns)
      for (let at = 0; at < size; at++) if (words[a * size + at] !== words[b * size + at]) return false;
    return true;
  };
  const mask = 2 ** Math.ceil(Math.log2(2 * count + 1)) - 1;
  const table = new Int32Array(mask + 1).fill(-1);
  const firsts = new Uint32Array(count);
  for (let row = 0; row < count; row++) {
    let slot = hashes[row] & mask;
    while (table[slot] >= 0 && (hashes[table[slot]] !== hashes[row] || !areEqual(table[slot], row)))
      slot = (slot + 1) & mask;
    if (table[slot] < 0) table[slot] = row;
    firsts[row] = table[slot];
  }
  return firsts;
}
