import { sum } from '@meshwright/core/internal';
import { strideOf, unite } from '../content/formats.js';
import type { Geometry } from '../content/geometry.js';
import { type AtlasPlanner, atlasPlanner, type Tile } from '../materials/atlas-plan.js';
import type { Look } from '../materials/looks.js';
import type { Reason } from '../report/reasons.js';
import type { Draw, Part } from '../scene/parts.js';
import type { Survey } from '../survey.js';
import { MAX_SHORT_VERTICES, planBatches } from './batches.js';
import { Budget, shareOfBytes } from './budget.js';
import { PALETTE_UV_BYTES } from './clusters.js';
import { findCopies, shapeOf } from './copies.js';
import type { Batch, Planning } from './planning.js';

export interface Plan {
  batches: Batch[];
  tiles: ReadonlyMap<Look, Tile>;
  reasons: ReadonlyMap<Draw, Reason>;
  budget: Budget;
}

/** A file may always reach this size, or the JSON of a palette alone could be too much for it. */
export const SMALL_FILE_BYTES = 8192;
/** The most geometry that merging adds where instancing is not to be had. */
const MAX_ADDED_BYTES = 2 ** 28;

/** The size that an output may have. Without instancing, copies must be merged, whatever that does to the file. */
export function sizeLimit(bytes: number, { instancing, maxGrowth }: Survey['settings']): number {
  return Math.max(SMALL_FILE_BYTES, bytes * (1 + maxGrowth), instancing ? 0 : bytes + MAX_ADDED_BYTES);
}

/** The plan at the highest price, up to the given one, at which the file is expected to stay within its limit. */
export function makePlan(survey: Survey, price: number): Plan {
  const { settings, storage, groups, scenery } = survey;
  const common = {
    settings,
    copies: settings.instancing ? findCopies(groups, settings) : new Map(),
    shareOf: shareOfBytes(scenery.draws),
    packing: storage.packing,
    packed: storage.packing < 0.8,
  };
  const planAtlases = atlasPlanner(survey);
  const room = sizeLimit(storage.bytes, settings) - storage.bytes;
  for (let budget = new Budget(survey.settled ? 0 : price); ; budget = new Budget(budget.lowerPrice as number)) {
    const plan = planAt(survey, planAtlases, { ...common, budget });
    const instanced = new Set<Geometry>();
    const growth = sum(plan.batches, (batch) => growthOf(batch, common, instanced));
    // A file's size says little about how much memory its compressed geometry takes.
    if (growth <= Math.min(MAX_ADDED_BYTES, room / storage.packing) || budget.lowerPrice === null) return plan;
  }
}

/** A material enters an atlas only if all its parts end up in batches, as its images must stay for any that doesn't. */
function planAt(survey: Survey, planAtlases: AtlasPlanner, common: Omit<Planning, 'tiles' | 'reasons'>): Plan {
  const barred = new Set<Look>();
  for (;;) {
    const reasons = new Map<Draw, Reason>();
    const tiles = planAtlases(barred, common.budget, reasons);
    const batches = survey.groups.flatMap((group) => planBatches(group, { ...common, tiles, reasons }));
    const batched = new Set<Part>(tiles.size > 0 ? batches.flatMap(({ parts }) => parts) : []);
    const strays = survey.scenery.parts.filter((part) => tiles.has(part.look) && !batched.has(part));
    if (strays.length === 0) return { batches, tiles, reasons, budget: common.budget };
    for (const { look } of strays) barred.add(look);
  }
}

/** In bytes of plain accessor data. A shape that is `instanced` again, as its mirrored copies are, is stored once. */
function growthOf(
  { parts, sets }: Batch,
  { shareOf, packed }: Pick<Planning, 'shareOf' | 'packed'>,
  instanced: Set<Geometry>,
): number {
  if (sets?.length === 1) {
    const shape = shapeOf(parts[0]);
    if (instanced.has(shape)) return -sum(parts, shareOf);
    instanced.add(shape);
  }
  const stored = sets
    ? sets.map((set) => ({ geometry: shapeOf(set.parts[0]), count: 1 }))
    : parts.map(({ geometry, matrices }) => ({ geometry, count: matrices.length }));
  const vertices = sum(stored, ({ geometry, count }) => count * geometry.surface.vertices.length);
  const corners = sum(stored, ({ geometry, count }) => count * geometry.surface.corners.length);
  const own = sum(
    stored,
    ({ geometry, count }) => count * geometry.surface.vertices.length * strideOf(geometry.layout),
  );
  const hasPalette = parts.some(({ look }) => look !== parts[0].look && look.paletteKey === parts[0].look.paletteKey);
  const stride = strideOf(unite(stored.map(({ geometry }) => geometry.layout))) + (hasPalette ? PALETTE_UV_BYTES : 0);
  const indexBytes = !packed && vertices > MAX_SHORT_VERTICES ? 4 : 2;
  return (packed ? own : vertices * stride) + corners * indexBytes - sum(parts, shareOf);
}
