import type { Document, Mesh } from '@gltf-transform/core';
import { sceneFacts } from '@meshwright/core';
import { findPinned, memoize } from '@meshwright/core/internal';
import type { Style } from './options.js';

const NAMES = new Set(['name']);

/** Lets nodes with equal meshes use one, as many exporters store each copy by itself. */
export function shareEqualMeshes(document: Document, { keep, keepmaterials }: Style): void {
  const { by: pinned } = findPinned(document);
  const isPinned = (mesh: Mesh): boolean =>
    [mesh, ...mesh.listPrimitives().flatMap((own) => [own, own.getMaterial() ?? own])].some((own) => pinned.has(own));
  // A clip that drives a material would drive all that share it.
  const mayDrive = document.getRoot().listAnimations().length > 0;
  const numbers = new Map(
    document
      .getRoot()
      .listMaterials()
      .map((material, index) => [material, index]),
  );
  const keyOf = (mesh: Mesh): string =>
    String(
      mesh.listPrimitives().map((own) => {
        const [positions, material] = [own.getAttribute('POSITION'), own.getMaterial()];
        const number = (keepmaterials || mayDrive) && material ? numbers.get(material) : '';
        return [positions?.getCount(), positions?.getMax([]), number];
      }),
    );
  const firsts = new Map<string, Mesh[]>();
  const firstLike = memoize((mesh: Mesh): Mesh => {
    const key = keyOf(mesh);
    const alike = firsts.get(key) ?? [];
    const first = alike.find((other) => other.equals(mesh, NAMES));
    if (!first) firsts.set(key, [...alike, mesh]);
    return first ?? mesh;
  });
  for (const [node, { kept, skinned, morphed }] of sceneFacts(document, { keep }).nodes) {
    const mesh = node.getMesh();
    if (mesh && !kept && !skinned && !morphed && !isPinned(mesh)) node.setMesh(firstLike(mesh));
  }
}
