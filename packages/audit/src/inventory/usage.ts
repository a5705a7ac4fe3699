import type { GLTF } from '@gltf-transform/core';
import {
  accessorsOf,
  dracoOf,
  instanceAttributes,
  isIndex,
  isObject,
  trackAccessorsOf,
} from '@meshwright/core/internal';
import { drivenItems } from './hierarchy.js';
import { listSlots, materialsOf } from './slots.js';

const LISTS = ['nodes', 'meshes', 'skins', 'materials', 'textures', 'images', 'accessors', 'bufferViews'] as const;

type List = (typeof LISTS)[number];
type Mark = (list: List, index: number | undefined) => void;

/** What a key of an extension may point to. Marking too much only hides a finding. */
const KEY_HINTS: [RegExp, List][] = [
  [/node|bone|joint/i, 'nodes'],
  [/mesh/i, 'meshes'],
  [/material/i, 'materials'],
  [/texture/i, 'textures'],
  [/image|source/i, 'images'],
  [/accessor|indices|attributes/i, 'accessors'],
  [/bufferView|values|offsets/i, 'bufferViews'],
];
/** These are read exactly. */
const KNOWN = /^KHR_(draco|materials_|texture_transform|lights_punctual)|^EXT_mesh_gpu_instancing|meshopt/;

function markPayload(value: unknown, outer: string, key: string, mark: Mark): void {
  if (Array.isArray(value)) for (const item of value) markPayload(item, outer, key, mark);
  else if (isObject(value)) for (const own in value) markPayload(value[own], key, own, mark);
  else if (isIndex(value)) for (const [hint, list] of KEY_HINTS) if (hint.test(`${outer} ${key}`)) mark(list, value);
}

/** The items that some scene, clip or extension leads to. */
export function findUsed(json: GLTF.IGLTF): Record<List, Set<number>> {
  const used = Object.fromEntries(LISTS.map((list) => [list, new Set()])) as Record<List, Set<number>>;
  const pending: [List, number][] = [];
  const mark: Mark = (list, index) => {
    if (index === undefined || !json[list]?.[index] || used[list].has(index)) return;
    used[list].add(index);
    pending.push([list, index]);
  };
  const markAll = (list: List, indices: Iterable<number | undefined> = []): void => {
    for (const index of indices) mark(list, index);
  };
  // The list's name stands in for the outer key, as the `ids` of MSFT_lod point into their owner's own list.
  const markExtensions = ({ extensions }: GLTF.IProperty, list = ''): void => {
    for (const name in extensions) if (!KNOWN.test(name)) markPayload(extensions[name], '', list, mark);
  };
  const follow: { [Name in List]: (item: NonNullable<GLTF.IGLTF[Name]>[number]) => void } = {
    nodes(node) {
      markAll('nodes', node.children);
      mark('meshes', node.mesh);
      mark('skins', node.skin);
      markAll('accessors', Object.values(instanceAttributes(node)));
    },
    meshes({ primitives }) {
      for (const primitive of primitives) {
        markAll('accessors', accessorsOf(primitive));
        markAll('materials', materialsOf(primitive));
        mark('bufferViews', dracoOf(primitive)?.bufferView);
        markExtensions(primitive);
      }
    },
    skins({ joints, skeleton, inverseBindMatrices }) {
      markAll('nodes', [...joints, skeleton]);
      mark('accessors', inverseBindMatrices);
    },
    materials: (material) =>
      markAll(
        'textures',
        listSlots(json, material).map(({ texture }) => texture),
      ),
    textures: ({ source }) => mark('images', source),
    images: ({ bufferView }) => mark('bufferViews', bufferView),
    accessors: ({ bufferView, sparse }) =>
      markAll('bufferViews', [bufferView, sparse?.indices.bufferView, sparse?.values.bufferView]),
    bufferViews() {},
  };

  // A file without scenes is a library, all of which its app may take.
  const roots = json.scenes?.flatMap(({ nodes = [] }) => nodes);
  if (!roots) for (const list of ['nodes', 'meshes', 'materials'] as const) markAll(list, json[list]?.keys());
  markAll('nodes', roots);
  markAll('nodes', drivenItems(json, 'nodes'));
  markAll('accessors', json.animations?.flatMap(trackAccessorsOf));
  for (const owner of [json, ...(json.scenes ?? []), ...(json.animations ?? [])]) markExtensions(owner);
  for (const [list, index] of pending) {
    const item = json[list]?.[index] as never;
    follow[list](item);
    markExtensions(item, list);
  }
  return used;
}
