import type { GLTF, mat4 } from '@gltf-transform/core';
import { compose, IDENTITY, multiply } from '@meshwright/core/internal';

export type Matrix = Readonly<mat4>;

/** Each list has an entry for each node. */
export interface Hierarchy {
  /** -1 for a root. */
  parents: Int32Array;
  worlds: Matrix[];
  /** The nearest node, itself included, that a clip drives. -1 when there is none. */
  movers: Int32Array;
  /** The nodes, each after its parent. */
  order: number[];
}

export const localMatrix = ({ matrix, translation, rotation, scale }: GLTF.INode): Matrix =>
  (matrix as mat4 | undefined) ?? compose(translation, rotation, scale);

/** What a channel drives, as a JSON pointer. */
export function pointerOf({ target }: GLTF.IAnimationChannel): string {
  const pointer = (target.extensions?.KHR_animation_pointer as { pointer?: unknown } | undefined)?.pointer;
  return typeof pointer === 'string' ? pointer : `/nodes/${target.node}/${target.path}`;
}

/** The items of one list, such as `materials`, that clips drive. Morph weights do not count. */
export function drivenItems(json: GLTF.IGLTF, list: string): Set<number> {
  const pointers = (json.animations ?? []).flatMap(({ channels = [] }) => channels.map(pointerOf));
  const steps = pointers.map((pointer) => pointer.split('/'));
  return new Set(
    steps.filter(([, own, , path]) => own === list && path !== 'weights').map(([, , item]) => Number(item)),
  );
}

export function readHierarchy(json: GLTF.IGLTF): Hierarchy {
  const nodes = json.nodes ?? [];
  const parents = new Int32Array(nodes.length).fill(-1);
  nodes.forEach(({ children = [] }, index) => {
    for (const child of children) parents[child] = index;
  });
  const driven = drivenItems(json, 'nodes');
  const [worlds, movers] = [new Array<Matrix>(nodes.length), new Int32Array(nodes.length)];
  const order = [...nodes.keys()].filter((index) => parents[index] < 0);
  for (const index of order) {
    const parent = parents[index];
    worlds[index] = multiply(worlds[parent] ?? IDENTITY, localMatrix(nodes[index]));
    movers[index] = driven.has(index) ? index : (movers[parent] ?? -1);
    for (const child of nodes[index].children ?? []) order.push(child);
  }
  return { parents, worlds, movers, order };
}
