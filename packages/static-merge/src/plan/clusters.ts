import { sum } from '@meshwright/core/internal';
import { TRIANGLES } from '../content/corners.js';
import { countUVSets, type Layout, strideOf, unite } from '../content/formats.js';
import { maxOf, partition } from '../lists.js';
import type { Look } from '../materials/looks.js';
import type { Part } from '../scene/parts.js';
import { shapeOf } from './copies.js';
import type { Planning } from './planning.js';

/** Parts that can share one material and one layout. */
interface Cluster {
  lots: Part[][];
  layout: Layout;
  vertices: number;
  /** What they all show. Null when that takes a palette. */
  finish: unknown;
}

export const PALETTE_UV_BYTES = 4;
/** A codec all but removes values that repeat. */
const PACKED_FILL = 0.05;
/** Keeps the search linear when thousands of materials stay apart. */
const MAX_TRIES = 8;

/** The UV set that a palette would take: the first that neither the geometry nor the material has. */
export const paletteSetOf = (layout: Layout, { textures }: Look): number =>
  Math.max(
    countUVSets(layout),
    maxOf(textures, ({ uvSet }) => uvSet + 1),
  );

/** Divides a group into the parts that are worth a common material and layout. */
export function clustersOf(group: readonly Part[], planning: Planning): Part[][] {
  const { settings, tiles } = planning;
  const finishOf = ({ look }: Part): unknown => tiles.get(look)?.page ?? look;
  const kindOf = (part: Part): unknown =>
    settings.palette && part.geometry.mode === TRIANGLES && !tiles.has(part.look)
      ? part.look.paletteKey
      : finishOf(part);

  return partition(group, kindOf).flatMap((kindred) => {
    const lots = partition(kindred, finishOf)
      .flatMap((parts) => partition(parts, ({ geometry }) => geometry.layout))
      .map((parts): Cluster => {
        const vertices = sum(new Set(parts.map(shapeOf)), ({ surface }) => surface.vertices.length);
        return { lots: [parts], layout: parts[0].geometry.layout, vertices, finish: finishOf(parts[0]) };
      });
    const clusters: Cluster[] = [];
    // The small ones go first, so that a large one that is too dear to pad is the only one left out.
    for (const lot of lots.sort((a, b) => a.vertices - b.vertices)) {
      if (!settings.merging || !clusters.slice(-MAX_TRIES).some((cluster) => join(cluster, lot, planning)))
        clusters.push(lot);
    }
    return clusters.map(({ lots }) => lots.flat());
  });
}

function join(cluster: Cluster, lot: Cluster, { settings, budget, reasons, packed }: Planning): boolean {
  const joined: Omit<Cluster, 'lots'> = {
    layout: unite([cluster.layout, lot.layout]),
    vertices: cluster.vertices + lot.vertices,
    finish: cluster.finish === lot.finish ? lot.finish : null,
  };
  const [[first], [{ look }]] = [cluster.lots[0], lot.lots[0]];
  if (joined.finish === null && paletteSetOf(joined.layout, look) >= settings.uvSets) return false;

  const growthOf = (measure: (own: Omit<Cluster, 'lots'>) => number): number =>
    measure(joined) - measure(cluster) - measure(lot);
  const bytes = growthOf((own) => own.vertices * (strideOf(own.layout) + (own.finish ? 0 : PALETTE_UV_BYTES)));
  if (!budget.affords(bytes * (packed ? PACKED_FILL : 1), look.calls)) {
    for (const part of [first, lot.lots[0][0]]) reasons.set(part, 'size');
    return false;
  }
  cluster.lots.push(...lot.lots);
  Object.assign(cluster, joined);
  return true;
}
