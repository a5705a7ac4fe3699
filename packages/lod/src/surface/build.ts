import type { SceneFacts } from '@meshwright/core';
import type { Stage } from '../scene/bodies.js';
import { looksOf } from '../scene/look.js';
import type { Part } from '../scene/parts.js';
import { findLeaves } from './foliage.js';
import { closeJoins } from './joins.js';
import { buildNormalLayer, buildPaintLayer, planPaint } from './layers.js';
import { findIslands, findPieces } from './pieces.js';
import { nextCorner, ON_JOIN, type Surface } from './surface.js';
import { findTwins } from './twins.js';
import { weld } from './weld.js';

interface Borders {
  lockBorder: boolean;
  /** Lock the joins that cannot be simplified as one: those with small primitives, and with repeated or moving meshes. */
  holdJoins: boolean;
}

const NONE = new Uint32Array(0);

export function buildSurface(
  given: readonly Part[],
  stage: Stage,
  facts: SceneFacts,
  { lockBorder, holdJoins }: Borders,
): Surface {
  const parts = given.map((part) =>
    !holdJoins && part.hold === 'small' ? { ...part, vertices: NONE, corners: NONE } : { ...part },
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
  );
  const paintSlots = parts.map((part, index) => planPaint(geometry, part, looks[index]));
  const paint = buildPaintLayer(geometry, paintSlots);
  const pieces = findPieces(geometry);
  // Spreading would give each surface a hidden class of its own, and the hot loops would be compiled again for it.
  const surface: Surface = Object.assign(geometry, pieces, {
    looks,
    twins,
    paintSlots,
    normals: buildNormalLayer(geometry, looks),
    paint,
    islands: findIslands(paint),
    leaves: [],
  });
  surface.leaves = findLeaves(surface);
  return surface;
}
