import {
  type Document,
  ExtensionProperty,
  Primitive,
  PrimitiveTarget,
  type Property,
  type Texture,
} from '@gltf-transform/core';
import type { Finding } from '@meshwright/core';
import { fallbackImagesOf, findPinned, plural } from '@meshwright/core/internal';
import { listed } from '../report/words.js';

export const isUsed = (property: Property): boolean =>
  property.listParents().some(({ propertyType }) => propertyType !== 'Root');

/** Removes the meshes, materials and images that nothing refers to. Nodes, skins, cameras and clips always stay. */
export function prune(document: Document): Finding[] {
  const root = document.getRoot();
  // A file that places no mesh is a library, from which an app picks.
  if (!root.listNodes().some((node) => node.getMesh())) return [];
  const { by, numbered } = findPinned(document);
  const fallbacks = fallbackImagesOf(document);
  const isSpare = (property: Property): boolean => {
    const shown = fallbacks.get(property as Texture);
    return !isUsed(property) && !by.has(property) && !numbered.has(property) && !(shown && isUsed(shown));
  };
  const lists = { mesh: root.listMeshes(), material: root.listMaterials(), image: root.listTextures() };
  const removed = Object.entries(lists).flatMap(([kind, properties]: [string, Property[]]) => {
    const spare = properties.filter(isSpare);
    const names = spare.map((property) => property.getName()).filter(Boolean);
    for (const property of spare) disposeWhole(property);
    const count = plural(spare.length, kind).replace('meshs', 'meshes');
    return spare.length === 0 ? [] : names.length > 0 ? `${count} (${listed(names)})` : count;
  });
  if (removed.length === 0) return [];
  return [
    {
      rule: 'compress/unreferenced',
      severity: 'info',
      message: `Removed what nothing refers to: ${removed.join(', ')}.`,
    },
  ];
}

/** The writer brings back an accessor that a carried extension needs. */
export function pruneAccessors(document: Document): void {
  for (const accessor of document.getRoot().listAccessors()) if (!isUsed(accessor)) accessor.dispose();
}

function disposeWhole(property: Property): void {
  const children = property.getGraph().listChildren(property);
  property.dispose();
  for (const child of children) {
    const isPart = child instanceof Primitive || child instanceof PrimitiveTarget || child instanceof ExtensionProperty;
    if (isPart && !child.isDisposed() && !isUsed(child)) disposeWhole(child);
  }
}
