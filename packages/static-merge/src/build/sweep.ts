import {
  type Accessor,
  type Document,
  ExtensionProperty,
  Mesh,
  type Node,
  Primitive,
  type Property,
  PropertyType,
  TextureInfo,
} from '@gltf-transform/core';
import type { Pinned } from '@meshwright/core/internal';
import { INSTANCING } from '@meshwright/core/internal';
import { ownExtras } from '../scene/records.js';
import { createAccessor } from './primitive.js';

/** The names of what is gone, by kind. */
export interface RemovedNames {
  nodes: string[];
  meshes: string[];
  materials: string[];
  images: string[];
}

const LISTS: Record<string, keyof RemovedNames> = {
  [PropertyType.NODE]: 'nodes',
  [PropertyType.MESH]: 'meshes',
  [PropertyType.MATERIAL]: 'materials',
  [PropertyType.TEXTURE]: 'images',
};

/**
 * Notes what is in use, and gives the function that removes what no longer is. What the input itself left unused stays.
 * `emptied` are the nodes that gave up their meshes.
 */
export function prepareSweep(
  document: Document,
  pinned: Pinned,
  parentsFirst: readonly Node[],
): (emptied: readonly Node[]) => RemovedNames {
  const root = document.getRoot();
  const isUsed = (property: Property): boolean => property.listParents().some((parent) => parent !== root);
  const instancings = root.listNodes().flatMap((node) => node.getExtension(INSTANCING) ?? []);
  const usedBefore = [root.listMeshes(), instancings, root.listMaterials(), root.listTextures(), root.listAccessors()]
    .flat()
    .filter(isUsed);

  return (emptied) => {
    const removed: RemovedNames = { nodes: [], meshes: [], materials: [], images: [] };
    let point: Accessor | undefined;
    const onePoint = (): Accessor => (point ??= createAccessor(document, new Float32Array(3), 3));
    const remove = (property: Property): void => {
      const name = property.getName();
      if (name && !pinned.numbered.has(property) && property.propertyType in LISTS)
        removed[LISTS[property.propertyType]].push(name);
      const owned = ownedBy(document, property);
      if (!pinned.numbered.has(property)) property.dispose();
      else if (property instanceof Mesh) hollow(document, property, onePoint());
      for (const child of owned) if (!isUsed(child)) child.dispose();
    };

    // A named group may be a marker that an app looks for, so only unnamed ones go with their last child.
    const spent = new Set(emptied);
    for (const node of parentsFirst.toReversed()) {
      if (!spent.has(node) || pinned.by.has(node) || pinned.numbered.has(node) || !isBare(node)) continue;
      const parent = node.getParentNode();
      if (parent && !parent.getName()) spent.add(parent);
      remove(node);
    }
    removed.nodes.reverse();
    for (const property of usedBefore) if (!isUsed(property) && !pinned.by.has(property)) remove(property);

    const instancing = root.listExtensionsUsed().find(({ extensionName }) => extensionName === INSTANCING);
    if (instancings.length > 0 && instancing?.listProperties().length === 0) instancing.dispose();
    return removed;
  };
}

/** Whether a node does nothing: it holds nothing, and no skin or animation names it. */
function isBare(node: Node): boolean {
  const holders: string[] = [PropertyType.ROOT, PropertyType.SCENE, PropertyType.NODE];
  return (
    node.getGraph().listChildEdges(node).length === 0 &&
    ownExtras(node) === undefined &&
    node.listParents().every(({ propertyType }) => holders.includes(propertyType))
  );
}

/** The properties below one that the root has no list of, outermost first. */
function ownedBy(document: Document, property: Property): Property[] {
  return document
    .getGraph()
    .listChildren(property)
    .filter((child) => child instanceof Primitive || child instanceof ExtensionProperty || child instanceof TextureInfo)
    .flatMap((child) => [child, ...ownedBy(document, child)]);
}

/** A mesh that must keep its number gives up its data for one point, as glTF allows no empty mesh. */
function hollow(document: Document, mesh: Mesh, point: Accessor): void {
  for (const primitive of mesh.listPrimitives()) mesh.removePrimitive(primitive);
  mesh
    .setWeights([])
    .addPrimitive(document.createPrimitive().setMode(Primitive.Mode.POINTS).setAttribute('POSITION', point));
}
