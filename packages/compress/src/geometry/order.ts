import { groupBy, TripleTable } from '@meshwright/core/internal';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { lookUp, type Numbering } from './numbering.js';

export const orderingReady = MeshoptEncoder.ready;

/**
 * The same triangles in an order that suits the vertex cache and compresses well. Of triangles that coincide the last
 * one shows, so those keep their order. `places` numbers the vertices by their position.
 */
export function orderTriangles(
  indices: Uint32Array,
  places: Uint32Array,
  isTwoSided: boolean,
  scratch: Numbering,
): Uint32Array {
  const count = indices.length / 3;
  const [table, copies, layers] = [new TripleTable(count), new Uint32Array(count), new Uint32Array(count)];
  for (let triangle = 0; triangle < count; triangle++) {
    const a = places[indices[3 * triangle]];
    const b = places[indices[3 * triangle + 1]];
    const c = places[indices[3 * triangle + 2]];
    const low = Math.min(a, b, c);
    const high = Math.max(a, b, c);
    const second = isTwoSided ? high : low === a ? b : low === b ? c : a;
    if (a !== b && b !== c && a !== c) layers[triangle] = copies[table.idOf(low, second, a + b + c - low - second)]++;
  }
  if (!layers.includes(1)) return orderLayer(indices, scratch);
  const ordered = new Uint32Array(indices.length);
  const byLayer = [...groupBy(layers.keys(), (triangle) => layers[triangle])].sort(([a], [b]) => a - b);
  let length = 0;
  for (const [, triangles] of byLayer) {
    const own = new Uint32Array(3 * triangles.length).map(
      (_, at) => indices[3 * triangles[Math.floor(at / 3)] + (at % 3)],
    );
    ordered.set(orderLayer(own, scratch), length);
    length += own.length;
  }
  return ordered;
}

function orderLayer(indices: Uint32Array, scratch: Numbering): Uint32Array {
  const local = scratch.renumber(indices);
  const olds = scratch.reset();
  const [remap] = MeshoptEncoder.reorderMesh(local, true, true);
  const sources = new Uint32Array(olds.length);
  for (let from = 0; from < remap.length; from++) sources[remap[from]] = olds[from];
  return lookUp(local, sources);
}

/** Points along a space-filling curve. */
export function orderPoints(positions: Float32Array): Uint32Array {
  const order = new Uint32Array(positions.length / 3);
  MeshoptEncoder.reorderPoints(positions, 3).forEach((to, from) => {
    order[to] = from;
  });
  return order;
}

/** Draco cannot hold a triangle with two corners in one place. `places` numbers the vertices by their position. */
export function withoutCollapsed(indices: Uint32Array, places: Uint32Array): Uint32Array {
  const kept = new Uint32Array(indices.length);
  let length = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [places[indices[at]], places[indices[at + 1]], places[indices[at + 2]]];
    if (a === b || b === c || a === c) continue;
    for (let corner = 0; corner < 3; corner++) kept[length++] = indices[at + corner];
  }
  return length > 0 ? kept.subarray(0, length) : indices;
}
