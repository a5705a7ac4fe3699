import type { GLTF } from '@gltf-transform/core';
import { groupBy } from '@meshwright/core/internal';
import { lightIndexOf, lightsOf } from './object.js';

export type Shared = 'mesh' | 'camera' | 'light';

/** The names that GLTFLoader hands out, each by the index of its owner. */
export interface Names {
  scenes: string[];
  nodes: string[];
  cameras: string[];
  lights: string[];
  /** One name for each primitive. `rivals` is set when several meshes race for the same names. */
  meshes: { names: string[]; rivals?: string[] }[];
  /** What the loader appends to the name of a node's copy of a shared mesh, camera or light. */
  suffixes: Record<Shared, string[]>;
}

const sanitize = (name: string): string => name.replace(/\s/g, '_').replace(/[[\].:/]/g, '');

function nameDispenser(): (wanted: string) => string {
  const repeats = new Map<string, number>();
  return (wanted) => {
    const name = sanitize(wanted);
    // The loader counts in a plain object, where "constructor" is taken already, by something that is no number.
    const count = name in Object.prototype ? Number.NaN : (repeats.get(name) ?? -1) + 1;
    repeats.set(name, count);
    return count === 0 ? name : `${name}_${count}`;
  };
}

const ownedBy = (node: GLTF.INode): [Shared, number][] =>
  Object.entries({ mesh: node.mesh, camera: node.camera, light: lightIndexOf(node) }).filter(
    (entry): entry is [Shared, number] => entry[1] !== undefined,
  );

/**
 * Follows the loader's order. It names scenes, nodes, cameras and lights while it walks the file, and each mesh later,
 * once its buffers and textures have arrived.
 */
export function nameAll(json: GLTF.IGLTF): Names {
  const { nodes = [], meshes = [], cameras = [], skins = [], scenes = [], animations = [] } = json;
  const unique = nameDispenser();
  const given = (name: unknown): string => (name ? unique(String(name)) : '');
  const suffixes: Names['suffixes'] = { mesh: [], camera: [], light: [] };
  const names: Names = { scenes: [], nodes: [], cameras: [], lights: [], meshes: [], suffixes };
  const users = groupBy(nodes.flatMap(ownedBy), String);
  const copies = new Map<string, number>();
  const requestedMeshes = new Set<number>();

  const nameCamera = (index: number): void => {
    names.cameras[index] ??= given(cameras[index].name);
  };
  const nameNode = (index: number): void => {
    if (index in names.nodes) return;
    names.nodes[index] = given(nodes[index].name);
    for (const owned of ownedBy(nodes[index])) {
      const [[kind, own], key] = [owned, String(owned)];
      if (kind === 'mesh') requestedMeshes.add(own);
      else if (kind === 'camera') nameCamera(own);
      else names.lights[own] ??= given(lightsOf(json)[own]?.name || `light_${own}`);
      const copy = copies.get(key) ?? 0;
      copies.set(key, copy + 1);
      suffixes[kind][index] = users.get(key)?.length === 1 ? '' : `_instance_${copy}`;
    }
  };
  const visited = new Set<number>();
  const visit = (index: number): void => {
    if (visited.has(index)) return;
    visited.add(index);
    nameNode(index);
    const { children = [], skin } = nodes[index];
    children.forEach(visit);
    if (skin !== undefined) skins[skin].joints.forEach(nameNode);
  };

  for (const scene of scenes) {
    names.scenes.push(given(scene.name));
    scene.nodes?.forEach(visit);
  }
  for (const { target } of animations.flatMap(({ channels }) => channels))
    if (target.node !== undefined) visit(target.node);
  for (const index of cameras.keys()) nameCamera(index);

  const wantedBy = (mesh: number): string => sanitize(String(meshes[mesh].name || `mesh_${mesh}`));
  for (const [wanted, racers] of groupBy([...requestedMeshes], wantedBy)) {
    const handedOut = racers.map((mesh) => meshes[mesh].primitives.map(() => unique(wanted)));
    const rivals = racers.length > 1 ? handedOut.flat() : undefined;
    for (const [place, mesh] of racers.entries()) names.meshes[mesh] = { names: handedOut[place], rivals };
  }
  return names;
}
