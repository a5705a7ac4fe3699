import { formatCount } from '@meshwright/core/internal';
import type { Reduction } from './collapse/reduce.js';
import type { Hold } from './scene/parts.js';
import type { Settings } from './settings.js';
import { ON_JOIN } from './surface/surface.js';

export interface Obstacle {
  cause: string;
  fix: string;
}

/** What holds the triangles of a reduction that could go no further, the weightiest first. */
export function listObstacles({ mesh, capped }: Reduction, settings: Settings): Obstacle[] {
  const { parts, partOf, locked } = mesh.surface;
  const heldBy = (hold: Hold): number =>
    parts.reduce((sum, part) => sum + (part.hold === hold ? part.givenTriangles * part.body.copies : 0), 0);
  let [onLocks, free] = [0, 0];
  partOf.forEach((part, triangle) => {
    if (mesh.removed[triangle] || parts[part].hold) return;
    if (mesh.points.subarray(3 * triangle, 3 * triangle + 3).some((point) => locked[point] === ON_JOIN))
      onLocks += mesh.copies[part];
    else free += mesh.copies[part];
  });
  const raise = 'Raise the target.';
  const counted: [number, string, string][] = [
    [heldBy('small'), `are in primitives under --min-triangles ${settings.minTriangles}`, 'Lower --min-triangles.'],
    [heldBy('kept'), 'are in parts that --keep names', 'Narrow --keep, or raise the target.'],
    [heldBy('extension') + heldBy('not-finite'), 'are in primitives that cannot be simplified', raise],
    settings.lockBorder
      ? [onLocks, 'lie on borders that --lock-border holds', 'Drop --lock-border, or raise the target.']
      : [onLocks, 'lie on joins with repeated, moving or untouched parts', raise],
    [capped ? 0 : free, 'are needed so that each primitive stays and no triangle turns over', raise],
  ];
  const obstacles = counted
    .filter(([count]) => count > 0)
    .sort((a, b) => b[0] - a[0])
    .map(([count, cause, fix]) => ({ cause: `${formatCount(count)} ${cause}`, fix }));
  if (capped) {
    obstacles.unshift({
      cause: `going further would pass the error limit, --error ${settings.error}`,
      fix: 'Raise --error.',
    });
  }
  return obstacles.length > 0 ? obstacles : [{ cause: 'the remaining triangles have no area', fix: raise }];
}
