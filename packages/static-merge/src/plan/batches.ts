import { sum } from '@meshwright/core/internal';
import { partition } from '../lists.js';
import type { Reason } from '../report/reasons.js';
import type { Part } from '../scene/parts.js';
import { bytesOfSurface, COPY_WEIGHT } from './budget.js';
import { clustersOf } from './clusters.js';
import { type Copies, shapeOf } from './copies.js';
import { centreOf } from './groups.js';
import type { Batch, Planning } from './planning.js';
import { splitByPlace } from './split.js';

export const MAX_SHORT_VERTICES = 65_535;
/** Copies of less than this are merged even where that saves no call, which spares the model an extension. */
const TRIFLE_BYTES = 2048;

const REGRIDDING_GROWTH = 0.25;

export const verticesOf = ({ geometry, matrices }: Part): number => geometry.surface.vertices.length * matrices.length;

export function planBatches(group: readonly Part[], planning: Planning): Batch[] {
  if (group.length < 2) return [];
  const { minMeshesPerGroup } = planning.settings;
  const batches = clustersOf(group, planning).flatMap((cluster) => planCluster(cluster, planning));
  return batches.filter(({ parts }) => {
    const obstacle = parts.length < minMeshesPerGroup ? 'too-few' : sum(parts, verticesOf) === 0 && 'invalid';
    for (const part of parts.length > 1 && obstacle ? parts : []) planning.reasons.set(part, obstacle as Reason);
    return !obstacle;
  });
}

function planCluster(cluster: readonly Part[], planning: Planning): Batch[] {
  const { settings, copies } = planning;
  const sets = [...new Set(cluster.flatMap((part) => copies.get(part) ?? []))];
  if (!settings.merging) return sets.map((set) => ({ parts: set.parts, sets: [set] }));

  const singles = cluster.filter((part) => !copies.has(part));
  const families = partition(sets, ({ places }) => places);
  const merged = families.filter((family) => isWorthMerging(family, planning));
  const isAlone = singles.length === 0 && merged.length === 1 && repeatedBytes(merged[0]) > TRIFLE_BYTES;
  const isMerged = new Set(isAlone ? [] : merged);
  const pool = [
    ...singles.filter((part) => cluster.length === 1 || isWorthBaking(part, planning)),
    ...[...isMerged].flat().flatMap(({ parts }) => parts),
  ];
  const instanced = families.filter((family) => !isMerged.has(family));
  return [...splitPool(pool, planning), ...instanced.flatMap((family) => splitFamily(family, planning))];
}

const countOf = ({ parts }: Copies): number => sum(parts, ({ matrices }) => matrices.length);

const repeatedBytes = (family: readonly Copies[]): number =>
  sum(family, (set) => (countOf(set) - 1) * bytesOfSurface(shapeOf(set.parts[0])));

/** Merging copies into their neighbours saves their instanced draw, less the room that they take under the limit. */
function isWorthMerging(family: readonly Copies[], { settings, budget }: Planning): boolean {
  const parts = family.flatMap((set) => set.parts);
  if (parts.length > 1 && parts.length < settings.minMeshesPerGroup) return true;
  const calls = parts[0].look.calls * (1 - sum(parts, verticesOf) / settings.maxMergedVertices);
  return budget.affords(COPY_WEIGHT * repeatedBytes(family), calls);
}

/** A merged part gets its own copy of data that it shared, and a finer grid if it was quantised. */
function isWorthBaking(part: Part, { budget, shareOf, reasons, packing }: Planning): boolean {
  const own = bytesOfSurface(part.geometry) * part.matrices.length;
  const isQuantised = part.geometry.isDraco || part.geometry.layout.get('POSITION')?.type !== Float32Array;
  const bytes = Math.max(0, own - shareOf(part)) + (isQuantised ? REGRIDDING_GROWTH * packing * own : 0);
  if (budget.affords(bytes, part.look.calls)) return true;
  reasons.set(part, 'size');
  return false;
}

function splitPool(pool: readonly Part[], { settings, budget, reasons, packed }: Planning): Batch[] {
  if (pool.length < 2) return [];
  const limit = settings.maxMergedVertices;
  const placed = pool.map((item) => ({ item, vertices: verticesOf(item), centre: centreOf(item) }));
  let chunks = splitByPlace(placed, limit);
  let reason: 'vertex-limit' | 'size' = 'vertex-limit';
  if (!packed && limit > MAX_SHORT_VERTICES && sum(pool, verticesOf) > MAX_SHORT_VERTICES) {
    const short = splitByPlace(placed, MAX_SHORT_VERTICES);
    const widened = pool.filter((part) => (part.primitive.getIndices()?.getComponentSize() ?? 0) < 4);
    const bytes = sum(widened, ({ geometry, matrices }) => 2 * geometry.surface.corners.length * matrices.length);
    if (!budget.affords(bytes, (short.length - chunks.length) * pool[0].look.calls)) [chunks, reason] = [short, 'size'];
  }
  for (const parts of chunks) if (parts.length === 1) reasons.set(parts[0], reason);
  return chunks.map((parts) => ({ parts }));
}

function splitFamily(family: readonly Copies[], { settings }: Planning): Batch[] {
  const placed = family.map((item) => {
    const { vertices, centroid } = shapeOf(item.parts[0]).surface;
    return { item, vertices: vertices.length, centre: centroid };
  });
  return splitByPlace(placed, settings.maxMergedVertices).map((sets) => ({
    parts: sets.flatMap(({ parts }) => parts),
    sets,
  }));
}
