import type { GLTF } from '@gltf-transform/core';
import { accessorsOf, dracoOf, formatBytes, formatShare, memoize, plural, sum } from '@meshwright/core/internal';
import { listSlots, materialsOf } from '../inventory/slots.js';
import { findUsed } from '../inventory/usage.js';
import { type Checks, capital, type Hit, type Subject } from './check.js';

const LARGE_JSON_BYTES = 250_000;

function findUnused({ inventory }: Subject): Hit[] {
  const { json, storage, meshes, accessors, hierarchy } = inventory;
  const used = findUsed(json);
  const unused = (list: keyof typeof used): number[] =>
    [...(json[list] ?? []).keys()].filter((index) => !used[list].has(index));
  const loose = new Set(unused('accessors'));
  const hit = (list: 'nodes' | 'meshes' | 'materials' | 'images' | 'skins', index: number, bytes = 0): Hit => ({
    message: `${capital(inventory.describe(list, index))} is not used.`,
    where: `/${list}/${index}`,
    cost: { bytes: bytes + JSON.stringify({ ...json[list]?.[index], uri: undefined }).length },
  });
  // A single point is what `static` leaves of a mesh that must keep its number for an extension.
  const isStandIn = ({ primitives: [first, second] }: GLTF.IMesh): boolean =>
    !second && first?.mode === 0 && accessors[first.attributes.POSITION]?.count === 1;
  const standIns = new Set(unused('meshes').filter((index) => isStandIn(meshes[index])));
  for (const index of standIns) loose.delete(meshes[index].primitives[0].attributes.POSITION);
  const meshHits = unused('meshes')
    .filter((index) => !standIns.has(index))
    .map((index) =>
      hit(
        'meshes',
        index,
        inventory.bytesOf(meshes[index].primitives.flatMap(accessorsOf).filter((own) => loose.delete(own))),
      ),
    );
  const claimed = new Set([
    ...accessors.flatMap(({ bufferView, sparse }) => [
      bufferView,
      sparse?.indices.bufferView,
      sparse?.values.bufferView,
    ]),
    ...(json.images ?? []).map(({ bufferView }) => bufferView),
    ...meshes.flatMap(({ primitives }) => primitives.map((primitive) => dracoOf(primitive)?.bufferView)),
  ]);
  const views = unused('bufferViews').filter((index) => !claimed.has(index));
  const bulk = (count: number, noun: string, where: string, bytes: number): Hit[] =>
    count > 0 ? [{ message: `Nothing uses ${plural(count, noun)}.`, where, cost: { bytes } }] : [];
  return [
    ...meshHits,
    ...unused('images').map((index) => hit('images', index, storage.images[index])),
    ...unused('materials').map((index) => hit('materials', index)),
    ...unused('skins').map((index) => hit('skins', index)),
    ...unused('nodes').flatMap((index) => (hierarchy.parents[index] < 0 ? hit('nodes', index) : [])),
    ...bulk(loose.size, 'accessor', `/accessors/${[...loose][0]}`, inventory.bytesOf(loose)),
    ...bulk(
      views.length,
      'buffer view',
      `/bufferViews/${views[0]}`,
      sum(views, (index) => storage.views[index]),
    ),
  ];
}

function findUnreadAttributes({ inventory }: Subject): Hit[] {
  const { json, meshes } = inventory;
  const readBy = memoize((index: number): string[] => {
    const material = (json.materials as GLTF.IMaterial[])[index];
    const slots = listSlots(json, material);
    const needsTangents =
      slots.some(({ name }) => /normal/i.test(name)) || material.extensions?.KHR_materials_anisotropy;
    const uvSets = slots.flatMap(({ uvSet, plainUVSet }) => [uvSet, plainUVSet]);
    return [...uvSets.map((set) => `TEXCOORD_${set}`), ...(needsTangents ? ['TANGENT'] : [])];
  });
  const isRead = (primitive: GLTF.IMeshPrimitive, semantic: string): boolean =>
    !/^(TEXCOORD_|TANGENT)/.test(semantic) ||
    primitive.extensions?.EXT_mesh_features !== undefined ||
    primitive.extensions?.EXT_structural_metadata !== undefined ||
    materialsOf(primitive).some((material) => readBy(material).includes(semantic));
  const uses = meshes.map(({ primitives }) =>
    primitives.flatMap((primitive) =>
      Object.entries(primitive.attributes).map(([semantic, accessor]) => ({
        semantic,
        accessor,
        read: isRead(primitive, semantic),
      })),
    ),
  );
  const settled = new Set(uses.flat().flatMap(({ accessor, read }) => (read ? accessor : [])));
  return uses.flatMap((own, mesh) => {
    const unread = own.filter(({ accessor }) => !settled.has(accessor) && settled.add(accessor));
    if (unread.length === 0) return [];
    const indices = unread.map(({ accessor }) => accessor);
    const names = [...new Set(unread.map(({ semantic }) => semantic))].join(' and ');
    return {
      message: `${capital(inventory.describe('meshes', mesh))} has ${names}, which no material reads.`,
      where: `/meshes/${mesh}`,
      cost: { bytes: inventory.bytesOf(indices) },
    };
  });
}

export const dataChecks: Checks = {
  'data/unused': findUnused,
  'data/unused-attributes': findUnreadAttributes,
  'data/large-json'({ fields: { byteBreakdown }, metrics, inventory }) {
    const { json: bytes } = byteBreakdown;
    if (bytes <= LARGE_JSON_BYTES || Object.values(byteBreakdown).some((other) => other > bytes)) return [];
    const tracks = sum(inventory.json.animations ?? [], ({ channels = [] }) => channels.length);
    const items = `${plural(metrics.nodes, 'node')}, ${plural(tracks, 'track')} and ${plural(inventory.accessors.length, 'accessor')}`;
    const message = `JSON takes ${formatBytes(bytes)}, ${formatShare(bytes / metrics.bytes)} of the file, for ${items}.`;
    return [
      { message, where: tracks > metrics.nodes ? '/animations' : '/nodes', cost: { bytes: bytes - LARGE_JSON_BYTES } },
    ];
  },
};
