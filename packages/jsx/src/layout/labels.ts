import type { LoadedObject } from '../loaded/object.js';

/** What a person would call an object. It does not depend on the order of loading. */
export function labelOf({ name, givenName, rivals, node, draw, type }: LoadedObject): string {
  if (givenName) return name || givenName;
  if (name && !rivals && !name.startsWith('_instance_')) return name;
  return node === undefined && draw
    ? `mesh_${draw.mesh}_${draw.primitive}`
    : node === undefined
      ? type
      : `node_${node}`;
}
