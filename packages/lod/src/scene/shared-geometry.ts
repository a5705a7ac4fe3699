import type { Accessor, Mesh, Primitive, PrimitiveTarget } from '@gltf-transform/core';

/** Groups meshes that use the same accessors, as those that differ only in material do. They stay shared. */
export function groupBySharedGeometry(meshes: readonly Mesh[], standsAlone: (mesh: Mesh) => boolean): Mesh[][] {
  const ids = new Map<Accessor | null, number>();
  const idOf = (accessor: Accessor | null): number => ids.get(accessor) ?? ids.set(accessor, ids.size).size - 1;
  const attributesOf = (holder: Primitive | PrimitiveTarget): string[] =>
    holder
      .listSemantics()
      .map((semantic) => `${semantic}=${idOf(holder.getAttribute(semantic))}`)
      .sort();
  const describe = (primitive: Primitive): string =>
    `${primitive.getMode()} ${idOf(primitive.getIndices())} ${[primitive, ...primitive.listTargets()].map(attributesOf).join(' ')}`;
  const groups = new Map<string | Mesh, Mesh[]>();
  for (const mesh of meshes) {
    const key = standsAlone(mesh) ? mesh : mesh.listPrimitives().map(describe).join('|');
    if (!groups.get(key)?.push(mesh)) groups.set(key, [mesh]);
  }
  return [...groups.values()];
}
