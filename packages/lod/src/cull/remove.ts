import { type Document, type Mesh, type Node, type Primitive, PropertyType } from '@gltf-transform/core';
import { instancingOf, type Pinned } from '@meshwright/core/internal';
import { applyEdits, disposeIfUnused } from '../rebuild/primitive-writer.js';
import { subsetEdit } from '../rebuild/subset.js';
import type { Shape } from './shapes.js';

const hasExtras = (holder: Mesh | Primitive): boolean => Object.keys(holder.getExtras() ?? {}).length > 0;

/** Whether the mesh can go without taking a name, extras or anything that counts on it along. */
function isDispensable(mesh: Mesh, pinned: Pinned): boolean {
  const nodes = mesh.listParents().filter(({ propertyType }) => propertyType === PropertyType.NODE) as Node[];
  return (
    !hasExtras(mesh) &&
    !pinned.numbered.has(mesh) &&
    mesh.listPrimitives()[0].listTargets().length === 0 &&
    nodes.every((node) => !node.getSkin() && !instancingOf(node) && ['', node.getName()].includes(mesh.getName()))
  );
}

/** Whether a node's morph weights or skin would be left with nothing to move. */
function isLastDeformed(primitive: Primitive, mesh: Mesh): boolean {
  const kinds = [(own: Primitive) => own.listTargets().length > 0, (own: Primitive) => own.getAttribute('JOINTS_0')];
  return kinds.some((isOfKind) => isOfKind(primitive) && mesh.listPrimitives().filter(isOfKind).length === 1);
}

/** Removes what was not seen. A primitive that has to stay keeps one triangle, which is then marked as seen. */
export function removeUnseen(document: Document, shapes: readonly Shape[], pinned: Pinned): void {
  for (const { sharers, meshes, seen } of shapes) {
    if (seen.includes(1)) continue;
    const isLast = meshes[0].listPrimitives().length === 1;
    const isNeeded = isLast
      ? !meshes.every((mesh) => isDispensable(mesh, pinned))
      : isLastDeformed(sharers[0], meshes[0]);
    if (isNeeded || sharers.some(hasExtras)) {
      seen[0] = 1;
      continue;
    }
    for (const primitive of sharers) {
      const targets = primitive.listTargets();
      const accessors = [primitive.getIndices(), ...[primitive, ...targets].flatMap((own) => own.listAttributes())];
      primitive.dispose();
      for (const property of [...targets, ...accessors]) if (property) disposeIfUnused(property);
    }
    for (const mesh of isLast ? meshes : []) mesh.dispose();
  }
  const thinned = shapes.filter(({ seen }) => seen.includes(0) && seen.includes(1));
  applyEdits(
    document,
    thinned.map(({ sharers, corners, seen }) =>
      subsetEdit(
        sharers,
        corners.filter((_, corner) => seen[Math.floor(corner / 3)]),
      ),
    ),
  );
}
