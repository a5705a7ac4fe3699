import type { GLTF } from '@gltf-transform/core';
import { dracoOf } from './names.js';

/** Under Draco an accessor only describes a format, so several streams may name one. Each gets its own, in place. */
export function separateDracoAccessors({ meshes = [], accessors = [] }: GLTF.IGLTF): void {
  const byStream = new Map<number, Map<number, number>>();
  const ownOf = (accessor: number, stream: number): number => {
    const known = byStream.get(accessor) ?? new Map([[stream, accessor]]);
    if (!known.has(stream)) known.set(stream, accessors.push({ ...accessors[accessor] }) - 1);
    byStream.set(accessor, known);
    return known.get(stream) as number;
  };
  for (const primitive of meshes.flatMap(({ primitives }) => primitives)) {
    const [draco, { attributes, indices }] = [dracoOf(primitive), primitive];
    if (!draco) continue;
    if (indices !== undefined) primitive.indices = ownOf(indices, draco.bufferView);
    for (const semantic of Object.keys(attributes))
      if (semantic in draco.attributes) attributes[semantic] = ownOf(attributes[semantic], draco.bufferView);
  }
}
