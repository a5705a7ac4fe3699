import type { SceneFacts } from '@meshwright/core';
import type { Stage } from '../scene/bodies.js';
import { looksOf } from '../scene/look.js';
import type { Part } from '../scene/parts.js';
import type { BakeSettings } from '../settings.js';
import { BAKED } from '../weights.js';
import { findLeaves } from './foliage.js';
import { closeJoins } from './joins.js';
import { buildNormalLayer, buildPaintLayer, type Pattern, planPaint } from './layers.js';
import { findIslands, findPieces } from './pieces.js';
import { type Layer, nextCorner, ON_JOIN, type Surface } from './surface.js';
import { findTwins } from './twins.js';
import { weld } from './weld.js';

interface Borders {
  lockBorder: boolean;
  /** Lock the joins that cannot be simplified as one: those with small primitives, and with repeated or moving meshes. */
  holdJoins: boolean;
}

/** What pictures of the scene add to the costs. */
export interface Guide {
  weigh(surface: Surface): Float32Array;
  /** For each part. */
  patterns: Pattern[];
  /** Whether the attributes are fitted to the original again at the end. */
  refits: boolean;
}

const NONE = new Uint32Array(0);

export function buildSurface(
  given: readonly Part[],
  stage: Stage,
  facts: SceneFacts,
  { lockBorder, holdJoins, bakeNormals }: Borders & BakeSettings,
  guide?: Guide,
): Surface {
  // Spreading would give each part and surface a hidden class of its own, and the hot loops would be compiled again for it.
  const parts = given.map(
    (part): Part =>
      Object.assign({}, part, !holdJoins && part.hold === 'small' ? { vertices: NONE, corners: NONE } : {}),
  );
  const geometry = weld(parts);
  let twins = findTwins(geometry);
  if (closeJoins(geometry, twins, stage.worldToUnit, holdJoins)) twins = findTwins(geometry);
  if (lockBorder) {
    const { locked, points } = geometry;
    for (let corner = 0; corner < twins.length; corner++) {
      if (twins[corner] < 0) locked[points[corner]] = locked[points[nextCorner(corner)]] = ON_JOIN;
    }
  }
  const looks = looksOf(
    parts.map(({ sharers }) => sharers),
    facts,
    bakeNormals ? BAKED : 1,
  );
  const paintSlots = parts.map((part, index) => planPaint(geometry, part, looks[index], guide?.patterns[index]));
  const paint = buildPaintLayer(geometry, paintSlots);
  const pieces = findPieces(geometry);
  const surface: Surface = Object.assign(geometry, pieces, {
    looks,
    twins,
    paintSlots,
    normals: buildNormalLayer(geometry, looks),
    paint,
    islands: findIslands(paint),
    leaves: [],
    originals: null,
    importance: new Float32Array(0),
  });
  surface.leaves = findLeaves(surface);
  surface.importance = guide?.weigh(surface) ?? new Float32Array(geometry.locked.length).fill(1);
  if (guide?.refits) surface.originals = { normals: copyOf(surface.normals), paint: copyOf(paint) };
  return surface;
}

const copyOf = (layer: Layer): Layer => ({ ...layer, wedges: layer.wedges.slice() });
