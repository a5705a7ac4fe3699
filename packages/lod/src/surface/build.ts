import type { SceneFacts } from '@meshwright/core';
import type { Stage } from '../scene/bodies.js';
import { lookOf } from '../scene/look.js';
import type { Part } from '../scene/parts.js';
import { findLeaves } from './foliage.js';
import { closeJoins } from './joins.js';
import { buildNormalLayer, buildPaintLayer, planPaint } from './layers.js';
import { findPieces } from './pieces.js';
import { nextCorner, type Surface } from './surface.js';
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
    !holdJoins && part.hold === 'small' ? { ...part, vertices: NONE, corners: NONE } : part,
  );
  const geometry = weld(parts);
  let twins = findTwins(geometry);
  if (closeJoins(geometry, twins, stage.worldToUnit, holdJoins)) twins = findTwins(geometry);
  if (lockBorder) {
    const { locked, points } = geometry;
    for (let corner = 0; corner < twins.length; corner++) {
      if (twins[corner] < 0) locked[points[corner]] = locked[points[nextCorner(corner)]] = 1;
    }
  }
  const looks = parts.map(({ sharers }) => lookOf(sharers, facts));
  const paintSlots = parts.map((part, index) => planPaint(geometry, part, looks[index]));
  const normals = buildNormalLayer(geometry, looks);
  const surface = {
    ...geometry,
    ...findPieces(geometry),
    looks,
    twins,
    paintSlots,
    normals,
    paint: buildPaintLayer(geometry, paintSlots),
  };
  return { ...surface, leaves: findLeaves(surface) };
}
