import type { GLTF } from '@gltf-transform/core';
import { type Calls, callsOf, type Draw, determinant, groupBy, sum } from '@meshwright/core/internal';
import type { Inventory } from './inventory.js';
import { isSkinned } from './pose.js';

/** A merged primitive keeps 16-bit indices. */
const MERGED_VERTICES = 65_535;

/** Draws that fewer calls could make. */
export interface Batch {
  draws: Draw[];
  callsSaved: number;
}

export interface Batching {
  merged: Batch[];
  instanced: Batch[];
}

/** Groups the draws that stand still relative to each other and share a material, or a material and their geometry. */
export function findBatches(
  inventory: Inventory,
  materials: Map<number, number>,
  geometry: Map<GLTF.IMeshPrimitive, GLTF.IMeshPrimitive> | undefined,
): Batching {
  const { draws, nodes, hierarchy, accessors } = inventory;
  const calls = new Map<Draw, Calls>(callsOf(draws).map((own, at) => [draws[at], own]));
  // Sorted parts would change places, and the rest is switched or driven one by one.
  const free = draws.filter((draw) => {
    const { targets, extensions } = draw.primitive;
    const isSwitched = targets?.length || extensions?.KHR_materials_variants || nodes[draw.node].extensions?.MSFT_lod;
    return calls.get(draw)?.pass === 'opaque' && !isSwitched && draw.instanceAccessors.length === 0;
  });
  const lookOf = (draw: Draw): string => {
    const { material = -1, mode = 4, attributes } = draw.primitive;
    const frame = isSkinned(inventory, draw) ? `skin ${nodes[draw.node].skin}` : hierarchy.movers[draw.node];
    return [materials.get(material), mode > 3 ? 2 : Math.min(mode, 1), 'NORMAL' in attributes, frame].join();
  };
  const batches = (groups: Iterable<Draw[]>, left: (group: Draw[]) => number): Batch[] =>
    [...groups]
      .map((group) => {
        const { own, forTransmission } = calls.get(group[0]) as Calls;
        return { draws: group, callsSaved: (group.length - left(group)) * (own + forTransmission) };
      })
      .filter(({ callsSaved }) => callsSaved > 0);

  const verticesOf = ({ primitive, corners }: Draw): number =>
    Math.min(MERGED_VERTICES, corners, accessors[primitive.attributes.POSITION].count);
  const rigid = free.filter((draw) => !isSkinned(inventory, draw));
  const copies = [...groupBy(rigid, ({ primitive }) => geometry?.get(primitive) ?? primitive).values()].flatMap(
    (same) => [...groupBy(same, (draw) => `${lookOf(draw)},${determinant(hierarchy.worlds[draw.node]) < 0}`).values()],
  );
  return {
    merged: batches(groupBy(free, lookOf).values(), (group) =>
      Math.max(1, Math.ceil(sum(group, verticesOf) / MERGED_VERTICES)),
    ),
    instanced: batches(copies, () => 1),
  };
}
