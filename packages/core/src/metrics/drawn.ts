import type { GLTF } from '@gltf-transform/core';

/** Triangles that a primitive of this mode makes from its corners. */
export function triangleCount(mode: number, corners: number): number {
  return mode === 4 ? Math.floor(corners / 3) : mode > 4 ? Math.max(0, corners - 2) : 0;
}

/** A primitive on a visible node of the default scene. */
export interface Draw {
  node: number;
  mesh: number;
  primitive: GLTF.IMeshPrimitive;
  material?: GLTF.IMaterial;
  corners: number;
  instances: number;
  instanceAccessors: number[];
}

export function cornersOf(json: GLTF.IGLTF, { indices, attributes }: GLTF.IMeshPrimitive): number {
  return attributes.POSITION === undefined
    ? 0
    : (json.accessors as GLTF.IAccessor[])[indices ?? attributes.POSITION].count;
}

export function instancesOf(json: GLTF.IGLTF, node: GLTF.INode): Pick<Draw, 'instances' | 'instanceAccessors'> {
  const instancing = node.extensions?.EXT_mesh_gpu_instancing as { attributes: Record<string, number> } | undefined;
  const instanceAccessors = Object.values(instancing?.attributes ?? {});
  return { instances: json.accessors?.[instanceAccessors[0]]?.count ?? 1, instanceAccessors };
}

/** three.js draws a mesh that has points or lines once, whatever instances its node has. */
export const isInstanceable = (modes: readonly (number | undefined)[]): boolean => modes.every((mode = 4) => mode >= 4);

export function listDraws(json: GLTF.IGLTF): Draw[] {
  const draws: Draw[] = [];
  const pending = [...(json.scenes?.[json.scene ?? 0]?.nodes ?? [])];
  for (const index of pending) {
    const { children = [], mesh, extensions = {} } = (json.nodes as GLTF.INode[])[index];
    if ((extensions.KHR_node_visibility as { visible?: boolean } | undefined)?.visible === false) continue;
    for (const child of children) pending.push(child);
    if (mesh === undefined) continue;
    const { primitives } = (json.meshes as GLTF.IMesh[])[mesh];
    const placing = isInstanceable(primitives.map(({ mode }) => mode)) ? { extensions } : {};
    const { instances, instanceAccessors } = instancesOf(json, placing);
    for (const primitive of primitives) {
      const corners = cornersOf(json, primitive);
      const material = json.materials?.[primitive.material ?? -1];
      if (primitive.attributes.POSITION !== undefined)
        draws.push({ node: index, mesh, primitive, material, corners, instances, instanceAccessors });
    }
  }
  return draws;
}
