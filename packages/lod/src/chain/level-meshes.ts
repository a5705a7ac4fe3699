import type { Document, Mesh, Primitive } from '@gltf-transform/core';
import { storageOf } from '@meshwright/core/internal';
import type { Edit } from '../rebuild/edits.js';
import { applyEdits } from '../rebuild/primitive-writer.js';

/** Copies those of `meshes` that the edits change, and applies the edits to the copies alone. */
export function copyEdited(
  document: Document,
  meshes: Iterable<Mesh>,
  edits: readonly Edit[],
  suffix: string,
): { meshes: Map<Mesh, Mesh>; primitives: Map<Primitive, Primitive> } {
  const { clone } = storageOf(document);
  const edited = new Set(edits.flatMap(({ sharers }) => sharers));
  const [meshCopies, copies] = [new Map<Mesh, Mesh>(), new Map<Primitive, Primitive>()];
  for (const mesh of meshes) {
    if (!mesh.listPrimitives().some((primitive) => edited.has(primitive))) continue;
    const meshCopy = document
      .createMesh(mesh.getName() && mesh.getName() + suffix)
      .setWeights(mesh.getWeights())
      .setExtras(mesh.getExtras());
    for (const primitive of mesh.listPrimitives()) {
      const copy = clone(primitive);
      for (const target of primitive.listTargets()) copy.removeTarget(target).addTarget(target.clone());
      meshCopy.addPrimitive(copy);
      copies.set(primitive, copy);
    }
    meshCopies.set(mesh, meshCopy);
  }
  const moved = edits.map((edit) => ({ ...edit, sharers: edit.sharers.flatMap((sharer) => copies.get(sharer) ?? []) }));
  applyEdits(
    document,
    moved.filter(({ sharers }) => sharers.length > 0),
  );
  return { meshes: meshCopies, primitives: copies };
}
