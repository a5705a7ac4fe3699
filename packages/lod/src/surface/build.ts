import type { SceneFacts } from '@meshwright/core';
import type { Stage } from '../scene/bodies.js';
import { lookOf } from '../scene/look.js';
import type { Part } from '../scene/parts.js';
import { closeJoins } from './joins.js';
import { buildNormalLayer, buildPaintLayer, planPaint } from './layers.js';
import { findPieces } from './pieces.js';
import { nextCorner, type Surface } from './surface.js';
import { findTwins } from './twins.js';
import { weld } from './weld.js';

export function buildSurface(parts: Part[], stage: Stage, facts: SceneFacts, lockBorder: boolean): Surface {
  const geometry = weld(parts);
  let twins = findTwins(geometry);
  if (closeJoins(geometry, twins, stage.worldToUnit)) twins = findTwins(geometry);
  if (lockBorder) {
    const { locked, points } = geometry;
    for (let corner = 0; corner < twins.length; corner++) {
      if (twins[corner] < 0) locked[points[corner]] = locked[points[nextCorner(corner)]] = 1;
    }
  }
  const looks = parts.map(({ primitive }) => lookOf(primitive, facts));
  const paintSlots = parts.map((part, index) => planPaint(geometry, part, looks[index]));
  return {
    ...geometry,
    ...findPieces(geometry),
    looks,
    twins,
    paintSlots,
    normals: buildNormalLayer(geometry, looks),
    paint: buildPaintLayer(geometry, paintSlots),
  };
}
