import { callsOf, groupBy, sum, triangleCount } from '@meshwright/core/internal';
import type { Batch, Batching } from '../inventory/batching.js';
import type { Inventory } from '../inventory/inventory.js';

/** Keeps the report of a large scene, and of thousands of them, small. */
const MAX_ENTRIES = 100;

export interface DrawCallEntry {
  /** Null for the default material, and for the last entry of a long list, which stands for the rest. */
  index: number | null;
  name: string;
  drawCalls: number;
  triangles: number;
}

export interface DrawCallReport {
  /** `transmission` is the extra pass that fills the buffer which `transmissive` materials see through. */
  byPass: { opaque: number; blended: number; transmissive: number; transmission: number };
  byMaterial: DrawCallEntry[];
  byMesh: DrawCallEntry[];
  afterMerging: number;
  afterInstancing: number;
}

export function reportDrawCalls(inventory: Inventory, { merged, instanced }: Batching): DrawCallReport {
  const { draws, metrics } = inventory;
  const byPass = { opaque: 0, blended: 0, transmissive: 0, transmission: 0 };
  const costs = callsOf(draws).map(({ pass, own, forTransmission }, at) => {
    const { primitive, mesh, corners, instances } = draws[at];
    byPass[pass] += own;
    byPass.transmission += forTransmission;
    const triangles = triangleCount(primitive.mode ?? 4, corners) * instances;
    return { materials: primitive.material, meshes: mesh, drawCalls: own + forTransmission, triangles };
  });
  const totals = (
    items: Pick<DrawCallEntry, 'drawCalls' | 'triangles'>[],
  ): Pick<DrawCallEntry, 'drawCalls' | 'triangles'> => ({
    drawCalls: sum(items, ({ drawCalls }) => drawCalls),
    triangles: sum(items, ({ triangles }) => triangles),
  });
  const entriesBy = (list: 'materials' | 'meshes'): DrawCallEntry[] => {
    const entries = [...groupBy(costs, (cost) => cost[list])]
      .map(([index = null, own]) => ({
        index,
        name: index === null ? '(default)' : inventory.labelOf(list, index),
        ...totals(own),
      }))
      .sort((a, b) => b.drawCalls - a.drawCalls || b.triangles - a.triangles);
    const rest = entries.splice(MAX_ENTRIES);
    return rest.length > 0 ? [...entries, { index: null, name: `(${rest.length} more)`, ...totals(rest) }] : entries;
  };
  const left = (batches: Batch[]): number => metrics.drawCalls - sum(batches, ({ callsSaved }) => callsSaved);
  return {
    byPass,
    byMaterial: entriesBy('materials'),
    byMesh: entriesBy('meshes'),
    afterMerging: left(merged),
    afterInstancing: left(instanced),
  };
}
