import type { Cost, Model } from '@meshwright/core';
import { localMatrix } from '../inventory/hierarchy.js';
import { Inventory } from '../inventory/inventory.js';
import { readValues } from '../inventory/values.js';
import { COST_KEYS } from '../rules/check.js';
import { DIFF_LISTS, type DiffList, entriesOf, type Side } from './entries.js';
import { type Entry, match } from './match.js';

const KINDS = { nodes: 'node', meshes: 'mesh', materials: 'material', images: 'texture', animations: 'clip' } as const;

export interface Change {
  kind: (typeof KINDS)[DiffList];
  change: 'added' | 'removed' | 'renamed' | 'moved' | 'changed';
  name: string;
  /** The name before a renaming. */
  from?: string;
  /** A JSON pointer into the model after, or for what was removed, the one before. */
  where: string;
  /** What differs, such as `parent`, `transform`, `geometry` or `baseColorFactor`. */
  aspects?: string[];
  /** The change in the item's own costs. */
  delta?: Cost;
}

function deltaOf(before: Cost, after: Cost): Pick<Change, 'delta'> {
  const parts = COST_KEYS.map((key) => [key, (after[key] ?? 0) - (before[key] ?? 0)]).filter(
    ([, amount]) => amount !== 0,
  );
  return parts.length > 0 ? { delta: Object.fromEntries(parts) } : {};
}

/** How a node's place in the scene differs. Its parent's renaming or moving does not count. */
function movementOf(sides: Side[], pair: Entry[]): string[] {
  const [before, after] = sides.map(({ inventory: { nodes, hierarchy }, identities, rootScenes }, at) => ({
    parent: identities.nodes?.[hierarchy.parents[pair[at].index]],
    scenes: String(rootScenes.get(pair[at].index)),
    matrix: localMatrix(nodes[pair[at].index]),
  }));
  const tolerance = (at: number): number => 1e-6 * Math.hypot(...before.matrix.slice(at & 12, (at & 12) + 3)) + 1e-9;
  const isShifted = before.matrix.some((value, at) => Math.abs(value - after.matrix[at]) > tolerance(at));
  return [
    ...(before.parent !== after.parent ? ['parent'] : before.scenes !== after.scenes ? ['scene'] : []),
    ...(isShifted ? ['transform'] : []),
  ];
}

function changesIn(list: DiffList, sides: Side[]): Change[] {
  const { pairs, removed, added, identities } = match(entriesOf(list, sides[0]), entriesOf(list, sides[1]));
  for (const [at, side] of sides.entries()) side.identities[list] = identities[at];
  const about = (change: Change['change'], { label, index }: Entry): Change => ({
    kind: KINDS[list],
    change,
    name: label,
    where: `/${list}/${index}`,
  });
  return [
    ...removed.map((entry) => ({ ...about('removed', entry), ...deltaOf(entry.cost, {}) })),
    ...added.map((entry) => ({ ...about('added', entry), ...deltaOf({}, entry.cost) })),
    ...pairs.flatMap(([old, entry]) => {
      const moved = list === 'nodes' ? movementOf(sides, [old, entry]) : [];
      const aspects = Object.keys({ ...old.aspects, ...entry.aspects }).filter(
        (key) => old.aspects[key] !== entry.aspects[key],
      );
      return [
        ...(old.name !== entry.name ? [{ ...about('renamed', entry), from: old.label }] : []),
        ...(moved.length > 0 ? [{ ...about('moved', entry), aspects: moved }] : []),
        ...(aspects.length > 0 ? [{ ...about('changed', entry), aspects, ...deltaOf(old.cost, entry.cost) }] : []),
      ];
    }),
  ];
}

/** The names that code looks things up by, each after its kind. */
function namesOf({ json, meshes }: Inventory): Set<string> {
  const { variants } = (json.extensions?.KHR_materials_variants ?? {}) as { variants?: { name?: string }[] };
  const named = (kind: string, names: unknown): string[] =>
    (Array.isArray(names) ? names : []).filter(Boolean).map((name) => `${kind} ${JSON.stringify(name)}`);
  return new Set([
    ...(['nodes', 'meshes', 'materials', 'animations'] as const).flatMap((list) =>
      named(
        KINDS[list],
        json[list]?.map(({ name }) => name),
      ),
    ),
    ...meshes.flatMap(({ extras }) => named('morph target', extras?.targetNames)),
    ...named(
      'variant',
      variants?.map?.((variant) => variant?.name),
    ),
  ]);
}

async function openSide(model: Model): Promise<Side> {
  const inventory = new Inventory(model, 'desktop');
  const rootScenes = new Map<number, number[]>();
  inventory.json.scenes?.forEach(({ nodes = [] }, scene) => {
    for (const root of nodes) rootScenes.set(root, [...(rootScenes.get(root) ?? []), scene]);
  });
  // Decoding all at once lets a failure name the model that it is in.
  const { valuesOf } = await inventory.stored.decode();
  return { inventory, values: readValues(inventory.accessors, valuesOf), identities: {}, rootScenes };
}

/** `lost` has the names that only the model before has. */
export async function compareModels(before: Model, after: Model): Promise<{ changes: Change[]; lost: string[] }> {
  const sides = [await openSide(before), await openSide(after)];
  const byList = new Map(DIFF_LISTS.map((list) => [list, changesIn(list, sides)]));
  const [oldNames, names] = sides.map(({ inventory }) => namesOf(inventory));
  return {
    changes: (Object.keys(KINDS) as DiffList[]).flatMap((list) => byList.get(list) ?? []),
    lost: [...oldNames].filter((name) => !names.has(name)),
  };
}
