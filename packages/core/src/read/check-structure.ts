import type { GLTF } from '@gltf-transform/core';
import { meshoptOf } from '../codecs/names.js';
import { fileErrors } from '../errors.js';
import { isIndex, isObject, type JSONObject } from '../json.js';
import { COMPONENT_COUNTS, elementBytes } from './accessors.js';

const LISTS =
  'accessors animations buffers bufferViews cameras images materials meshes nodes samplers scenes skins textures';
const PRIMITIVE = 'meshes/#/primitives/#';

/** Where glTF holds an index, and into which list. `#` is each item, `*` any key, `!` a required one. */
const REFERENCES: Record<string, string[]> = {
  scenes: ['scene'],
  nodes: [
    'scenes/#/nodes/#',
    'nodes/#/children/#',
    'nodes/#/extensions/MSFT_lod/ids/#',
    'skins/#/joints!/#',
    'skins/#/skeleton',
    'animations/#/channels/#/target!/node',
  ],
  meshes: ['nodes/#/mesh'],
  skins: ['nodes/#/skin'],
  cameras: ['nodes/#/camera'],
  materials: [`${PRIMITIVE}/material`, `${PRIMITIVE}/extensions/KHR_materials_variants/mappings/#/material!`],
  accessors: [
    `${PRIMITIVE}/attributes!/*`,
    `${PRIMITIVE}/indices`,
    `${PRIMITIVE}/targets/#/*`,
    'skins/#/inverseBindMatrices',
    'animations/#/samplers/#/input!',
    'animations/#/samplers/#/output!',
    'nodes/#/extensions/EXT_mesh_gpu_instancing/attributes!/*',
  ],
  bufferViews: [
    'accessors/#/bufferView',
    'accessors/#/sparse/indices!/bufferView!',
    'accessors/#/sparse/values!/bufferView!',
    'images/#/bufferView',
    `${PRIMITIVE}/extensions/KHR_draco_mesh_compression/bufferView!`,
  ],
  buffers: [
    'bufferViews/#/buffer!',
    'bufferViews/#/extensions/EXT_meshopt_compression/buffer!',
    'bufferViews/#/extensions/KHR_meshopt_compression/buffer!',
  ],
  images: [
    'textures/#/source',
    'textures/#/extensions/KHR_texture_basisu/source',
    'textures/#/extensions/EXT_texture_webp/source',
    'textures/#/extensions/EXT_texture_avif/source',
  ],
  samplers: ['textures/#/sampler'],
  textures: [
    'materials/#/*Texture/index!',
    'materials/#/pbrMetallicRoughness/*Texture/index!',
    'materials/#/extensions/KHR_*/*Texture/index!',
  ],
  'extensions/KHR_lights_punctual/lights': ['nodes/#/extensions/KHR_lights_punctual/light!'],
  'extensions/KHR_materials_variants/variants': [
    `${PRIMITIVE}/extensions/KHR_materials_variants/mappings/#/variants!/#`,
  ],
};

const NODE_VECTORS = { translation: 3, rotation: 4, scale: 3, matrix: 16 };

/** Refuses what no engine could draw, so that later code can trust each index. Lesser faults pass. */
export function checkStructure(json: GLTF.IGLTF): void {
  for (const name of LISTS.split(' ')) {
    const list = (json as unknown as JSONObject)[name];
    if (list !== undefined && !(Array.isArray(list) && list.every(isObject))) {
      throw fileErrors.invalid(`/${name}`, 'is not a list of objects');
    }
  }
  select(json, ['meshes', '#', 'primitives!'], '', (primitives, where) => {
    if (!Array.isArray(primitives)) throw fileErrors.invalid(where, 'is not a list');
  });
  for (const [list, paths] of Object.entries(REFERENCES)) {
    let count = 0;
    select(json, list.split('/'), '', (items) => {
      count = Array.isArray(items) ? items.length : 0;
    });
    for (const path of paths) checkIndices(json, path, '', count, list.slice(list.lastIndexOf('/') + 1));
  }
  json.animations?.forEach((animation, index) => {
    checkIndices(animation, 'channels/#/sampler!', `/animations/${index}`, animation.samplers?.length ?? 0, 'samplers');
  });
  json.cameras?.forEach((camera, index) => {
    const lens = camera.type === 'perspective' ? camera.perspective : camera.orthographic;
    if (!isObject(lens)) throw fileErrors.invalid(`/cameras/${index}`, 'has no projection of its type');
  });
  json.accessors?.forEach(checkAccessor);
  json.bufferViews?.map(meshoptOf).forEach((stream, index) => {
    if (stream && !(isIndex(stream.count) && isIndex(stream.byteStride)))
      throw fileErrors.invalid(`/bufferViews/${index}`, 'has no valid meshopt count and stride');
  });
  json.nodes?.forEach(checkTransform);
}

function checkIndices(root: unknown, path: string, where: string, count: number, things: string): void {
  select(root, path.split('/'), where, (index, at) => {
    if (!isIndex(index) || index >= count) throw fileErrors.outOfRange(at, index, count, things);
  });
}

function select(
  value: unknown,
  steps: string[],
  where: string,
  visit: (value: unknown, where: string) => void,
  depth = 0,
): void {
  if (depth === steps.length) {
    visit(value, where);
    return;
  }
  if (typeof value !== 'object' || value === null) throw fileErrors.invalid(where, 'is not an object or a list');
  if (steps[depth] === '#' && !Array.isArray(value)) throw fileErrors.invalid(where, 'is not a list');
  const step = steps[depth] === '#' ? '*' : steps[depth];
  const star = step.indexOf('*');
  const keys =
    star < 0
      ? [step.endsWith('!') ? step.slice(0, -1) : step]
      : Object.keys(value).filter((key) => key.startsWith(step.slice(0, star)) && key.endsWith(step.slice(star + 1)));
  for (const key of keys) {
    const child = (value as JSONObject)[key];
    if (child !== undefined) select(child, steps, `${where}/${key}`, visit, depth + 1);
    else if (step.endsWith('!')) throw fileErrors.invalid(where, `has no "${key}"`);
  }
}

function checkAccessor(accessor: GLTF.IAccessor, index: number): void {
  const where = `/accessors/${index}`;
  if (!Object.hasOwn(COMPONENT_COUNTS, accessor.type) || !elementBytes(accessor)) {
    throw fileErrors.invalid(where, 'has an unknown type or componentType');
  }
  if (!isIndex(accessor.count)) throw fileErrors.invalid(where, 'has no valid count');
}

function checkTransform(node: GLTF.INode, index: number): void {
  for (const [key, size] of Object.entries(NODE_VECTORS)) {
    const vector = node[key as keyof typeof NODE_VECTORS];
    if (vector !== undefined && !(Array.isArray(vector) && vector.length === size && vector.every(Number.isFinite))) {
      throw fileErrors.invalid(`/nodes/${index}/${key}`, `is not a list of ${size} numbers`);
    }
  }
}
