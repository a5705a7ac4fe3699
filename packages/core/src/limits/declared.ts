import type { GLTF } from '@gltf-transform/core';
import { dracoCounts } from '../codecs/draco-header.js';
import { dracoOf, meshoptOf } from '../codecs/names.js';
import { sum } from '../collections.js';
import { fileErrors } from '../errors.js';
import { cornersOf, instancesOf, triangleCount } from '../metrics/drawn.js';
import { elementBytes } from '../read/accessors.js';
import { checkLimit, type Limits } from './limits.js';

const INDEX_BYTES = 4;
/** No flag lifts this. */
const MAX_ARRAY_BYTES = 2 ** 31 - 1;

export function checkNodeCount({ nodes }: GLTF.IGLTF, limits: Limits): void {
  if (Array.isArray(nodes)) checkLimit(limits, 'limitNodes', nodes.length, (count) => `It has ${count} nodes`);
}

/** Refuses a model by the counts that it declares, before anything is made for them. */
export function checkDeclared(json: GLTF.IGLTF, views: readonly Uint8Array[], limits: Limits): void {
  const arrays = {
    accessors: (json.accessors ?? []).map((accessor) => accessor.count * elementBytes(accessor)),
    bufferViews: (json.bufferViews ?? []).map(meshoptOf).map((own) => (own ? own.count * own.byteStride : 0)),
  };
  const decoded = Math.max(...Object.values(arrays).map((sizes) => sum(sizes, (size) => size)));
  const says = (size: string): string => `Its geometry and animation decode to ${size}`;
  checkLimit(limits, 'limitGeometry', decoded + bytesBeyondAccessors(json, views), says);
  for (const [list, sizes] of Object.entries(arrays)) {
    const index = sizes.findIndex((size) => size > MAX_ARRAY_BYTES);
    if (index >= 0) throw fileErrors.tooLarge(`/${list}/${index}`, sizes[index], '2 GiB', '--limit-geometry');
  }
  checkPlaced(json, limits);
}

/** A Draco stream has counts of its own, and primitives that share their corners are each worked on. */
function bytesBeyondAccessors(json: GLTF.IGLTF, views: readonly Uint8Array[]): number {
  const accessors = json.accessors ?? [];
  const isUsed = new Uint8Array(accessors.length);
  let bytes = 0;
  for (const { primitives } of json.meshes ?? []) {
    for (const primitive of primitives) {
      const { indices, attributes } = primitive;
      const corners = cornersOf(json, primitive);
      if (corners > 0 && isUsed[indices ?? attributes.POSITION]) bytes += corners * INDEX_BYTES;
      if (corners > 0) isUsed[indices ?? attributes.POSITION] = 1;
      const draco = dracoOf(primitive);
      const counts = draco && dracoCounts(views[draco.bufferView]);
      if (!counts) continue;
      bytes += Math.max(0, 3 * counts.faces - corners) * INDEX_BYTES;
      for (const index of Object.values(attributes))
        bytes += Math.max(0, counts.points - accessors[index].count) * elementBytes(accessors[index]);
    }
  }
  return bytes;
}

/** Every node counts, in whichever scene, as commands work on them all. Three points count as a triangle. */
function checkPlaced(json: GLTF.IGLTF, limits: Limits): void {
  const meshes = json.meshes ?? [];
  const trianglesOf = meshes.map(({ primitives }) =>
    sum(primitives, (own) => triangleCount(Math.max(4, own.mode ?? 4), cornersOf(json, own))),
  );
  let [instances, triangles] = [0, 0];
  for (const node of json.nodes ?? []) {
    if (node.mesh === undefined) continue;
    const copies = Math.max(1, instancesOf(json, node).instances);
    instances += copies * meshes[node.mesh].primitives.length;
    triangles += copies * trianglesOf[node.mesh];
  }
  checkLimit(limits, 'limitInstances', instances, (count) => `It places ${count} instances of its primitives`);
  checkLimit(limits, 'limitTriangles', triangles, (count) => `It places ${count} triangles`);
}
