import type { GLTF } from '@gltf-transform/core';
import { type MeshoptDef, meshoptOf } from '../codecs/names.js';
import { fileErrors } from '../errors.js';
import { isIndex, isObject } from '../json.js';
import { COMPONENT_COUNTS, elementBytes } from './accessors.js';
import { checkLayout } from './check-layout.js';

const NODE_VECTORS = [
  ['translation', 3],
  ['rotation', 4],
  ['scale', 3],
  ['matrix', 16],
] as const;

/** The strides that each meshopt filter takes. None are named where any will do. */
const FILTER_STRIDES = new Map([
  ['NONE', []],
  ['EXPONENTIAL', []],
  ['OCTAHEDRAL', [4, 8]],
  ['COLOR', [4, 8]],
  ['QUATERNION', [8]],
]);

/** Refuses what no engine could draw, so that later code can trust each index and type. Lesser faults pass. */
export function checkStructure(json: GLTF.IGLTF): void {
  checkLayout(json);
  json.animations?.forEach(checkAnimation);
  json.cameras?.forEach((camera, index) => {
    const lens = camera.type === 'perspective' ? camera.perspective : camera.orthographic;
    if (!isObject(lens)) throw fileErrors.invalid(`/cameras/${index}`, 'has no projection of its type');
  });
  json.accessors?.forEach(checkAccessor);
  json.bufferViews?.map(meshoptOf).forEach((stream, index) => {
    if (stream && !isDecodable(stream))
      throw fileErrors.invalid(`/bufferViews/${index}`, 'has no valid meshopt count, stride, mode and filter');
  });
  json.nodes?.forEach(checkTransform);
}

function checkAnimation({ channels = [], samplers = [] }: GLTF.IAnimation, index: number): void {
  for (const [at, { sampler }] of channels.entries()) {
    if (!isIndex(sampler) || sampler >= samplers.length)
      throw fileErrors.outOfRange(`/animations/${index}/channels/${at}/sampler`, sampler, samplers.length, 'samplers');
  }
}

function checkAccessor(accessor: GLTF.IAccessor, index: number): void {
  const fail = (problem: string): Error => fileErrors.invalid(`/accessors/${index}`, problem);
  const { type, componentType, count, sparse } = accessor;
  if (!Object.hasOwn(COMPONENT_COUNTS, type) || !isIndex(componentType) || !elementBytes(accessor))
    throw fail('has an unknown type or componentType');
  if (!isIndex(count)) throw fail('has no valid count');
  if (sparse && !(isIndex(sparse.count) && [5121, 5123, 5125].includes(sparse.indices.componentType)))
    throw fail('has no valid count and type of sparse indices');
}

/** The decoder takes these on trust. */
function isDecodable({ count, byteStride, mode, filter = 'NONE' }: MeshoptDef): boolean {
  const strides = FILTER_STRIDES.get(filter);
  if (!isIndex(count) || !isIndex(byteStride) || !strides) return false;
  if (mode === 'ATTRIBUTES')
    return byteStride > 0 && byteStride % 4 === 0 && byteStride <= 256 && (!strides[0] || strides.includes(byteStride));
  const holdsIndices = mode === 'INDICES' || (mode === 'TRIANGLES' && count % 3 === 0);
  return holdsIndices && filter === 'NONE' && (byteStride === 2 || byteStride === 4);
}

function checkTransform(node: GLTF.INode, index: number): void {
  for (const [key, size] of NODE_VECTORS) {
    const vector = node[key];
    if (vector !== undefined && !(Array.isArray(vector) && vector.length === size && vector.every(Number.isFinite))) {
      throw fileErrors.invalid(`/nodes/${index}/${key}`, `is not a list of ${size} numbers`);
    }
  }
}
