import type { TypedArray } from '@gltf-transform/core';

/** For each row, the first one that equals it in every column. Each column must have `count` rows. */
export function firstEqualRows(columns: readonly TypedArray[], count: number): Uint32Array {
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
  for (let row = 0, at = 0; row < hashes.length; row++) {
    let hash = hashes[row];
    for (const end = at + size; at < end; at++) {
      hash = Math.imul(hash ^ values[at] ^ (values[at] >>> 16), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hashes[row] = hash;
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
  for (let row = 0; row < count; row++) {
    let slot = hashes[row] & mask;
    while (slots[slot] >= 0 && !(hashes[slots[slot]] === hashes[row] && areEqual(words, count, slots[slot], row)))
      slot = (slot + 1) & mask;
    if (slots[slot] < 0) slots[slot] = row;
    firsts[row] = slots[slot];
  }
  return firsts;
}
