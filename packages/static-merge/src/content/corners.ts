import type { Accessor, Primitive, TypedArray } from '@gltf-transform/core';

export const [POINTS, LINES, TRIANGLES] = [0, 1, 4] as const;
const [LINE_LOOP, TRIANGLE_STRIP] = [2, 5];

export type ListMode = typeof POINTS | typeof LINES | typeof TRIANGLES;

export const listModeOf = (mode: number): ListMode => (mode >= TRIANGLES ? TRIANGLES : mode >= LINES ? LINES : POINTS);

export const cornersPerShape = (mode: ListMode): number => (mode === TRIANGLES ? 3 : mode + 1);

/** A primitive's vertex numbers as a plain list, since strips, loops and fans cannot be joined. */
export function listCorners(primitive: Primitive): Uint32Array {
  const mode = primitive.getMode();
  const stored = primitive.getIndices()?.getArray();
  const given = stored
    ? new Uint32Array(stored)
    : new Uint32Array((primitive.getAttribute('POSITION') as Accessor).getCount()).map((_, at) => at);
  const each = cornersPerShape(listModeOf(mode));
  if (mode === listModeOf(mode)) return given.subarray(0, given.length - (given.length % each));

  const count = given.length < each ? 0 : given.length - (mode === LINE_LOOP ? 0 : each - 1);
  const corners = new Uint32Array(count * each);
  for (let at = 0; at < count; at++) {
    const odd = at & 1;
    if (each === 2) corners.set([given[at], given[(at + 1) % given.length]], 2 * at);
    else if (mode === TRIANGLE_STRIP) corners.set([given[at], given[at + 1 + odd], given[at + 2 - odd]], 3 * at);
    else corners.set([given[at + 1], given[at + 2], given[0]], 3 * at);
  }
  return corners;
}

/** Leaves out triangles with two corners that agree in all of `attributes`. It reuses the array. */
export function withoutDegenerates(corners: Uint32Array, attributes: readonly Accessor[]): Uint32Array {
  const isSame = comparer(attributes);
  let kept = 0;
  for (let at = 0; at < corners.length; at += 3) {
    const a = corners[at];
    const b = corners[at + 1];
    const c = corners[at + 2];
    if (isSame(a, b) || isSame(b, c) || isSame(c, a)) continue;
    corners[kept++] = a;
    corners[kept++] = b;
    corners[kept++] = c;
  }
  return corners.subarray(0, kept);
}

function comparer(attributes: readonly Accessor[]): (a: number, b: number) => boolean {
  const arrays = attributes.map((accessor) => accessor.getArray() as TypedArray);
  const sizes = attributes.map((accessor) => accessor.getElementSize());
  return (a, b) => {
    for (let index = 0; index < arrays.length; index++) {
      const values = arrays[index];
      const size = sizes[index];
      for (let axis = 0; axis < size; axis++) if (values[a * size + axis] !== values[b * size + axis]) return false;
    }
    return true;
  };
}

/** Renumbers corners in the order of first use, and gives the old number of each vertex. */
export function compact(corners: Uint32Array): Uint32Array {
  let [low, high] = [corners[0] ?? 0, 0];
  for (let at = 0; at < corners.length; at++) {
    if (corners[at] < low) low = corners[at];
    if (corners[at] > high) high = corners[at];
  }
  const numbers = new Int32Array(high - low + 1).fill(-1);
  const vertices = new Uint32Array(Math.min(numbers.length, corners.length));
  let count = 0;
  for (let at = 0; at < corners.length; at++) {
    const slot = corners[at] - low;
    if (numbers[slot] < 0) {
      vertices[count] = corners[at];
      numbers[slot] = count++;
    }
    corners[at] = numbers[slot];
  }
  return vertices.subarray(0, count);
}

const asFloat = new Float32Array(1);
const asBits = new Int32Array(asFloat.buffer);

/** Makes compacted corners share the vertices that are equal in every attribute, and gives those that remain. */
export function weld(corners: Uint32Array, vertices: Uint32Array, attributes: readonly Accessor[]): Uint32Array {
  const hashes = new Int32Array(vertices.length);
  for (const accessor of attributes) {
    const [values, size] = [accessor.getArray() as TypedArray, accessor.getElementSize()];
    for (let vertex = 0; vertex < vertices.length; vertex++) {
      let hash = hashes[vertex];
      for (let at = vertices[vertex] * size, end = at + size; at < end; at++) {
        // Adding zero turns -0 into 0.
        asFloat[0] = values[at] + 0;
        hash = Math.imul(hash ^ asBits[0] ^ (asBits[0] >>> 16), 0x9e3779b1);
        hash ^= hash >>> 15;
      }
      hashes[vertex] = hash;
    }
  }
  const isSame = comparer(attributes);
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * vertices.length + 1))).fill(-1);
  const mask = table.length - 1;
  const [numbers, kept] = [new Uint32Array(vertices.length), new Uint32Array(vertices.length)];
  let count = 0;
  for (let vertex = 0; vertex < vertices.length; vertex++) {
    let slot = hashes[vertex] & mask;
    while (table[slot] >= 0 && !isSame(kept[table[slot]], vertices[vertex])) slot = (slot + 1) & mask;
    if (table[slot] < 0) {
      kept[count] = vertices[vertex];
      table[slot] = count++;
    }
    numbers[vertex] = table[slot];
  }
  for (let at = 0; at < corners.length; at++) corners[at] = numbers[corners[at]];
  return kept.subarray(0, count);
}
