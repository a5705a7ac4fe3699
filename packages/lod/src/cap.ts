import { type Reduction, reduce } from './collapse/reduce.js';
import { type Anchors, findAnchors } from './rebuild/anchors.js';
import { growLeaves } from './rebuild/grow-leaves.js';
import { measureError } from './rebuild/measure-error.js';
import { refit } from './rebuild/refit.js';
import { PINNED, type Surface } from './surface/surface.js';

export interface Measured extends Reduction {
  /** Null in a rigid scene. */
  anchors: Anchors | null;
  /** In unit space. */
  error: number;
}

/** Shares of the cap: the estimate that a step may have, and the measured error from which a triangle is pinned. */
const ESTIMATE_SHARE = 0.6;
const PINNING_SHARE = 0.85;
/** Passes that only pin. Later ones also halve the estimate, and the last takes no step at all. */
const PINNING_PASSES = 6;
const MAX_PASSES = 14;
/** In unit space, what 32-bit positions cannot tell apart. */
const ROUNDING = 1e-7;

/**
 * Reduces a surface with its measured error under `cap`. Steps are admitted by an estimate, which a thin spike can
 * fool. Where the result strays too far, the original's triangles are pinned and the pass is made again.
 */
export function reduceWithin(createSurface: () => Surface, goal: number, cap: number): Measured {
  const pinned = new Set<number>();
  for (let pass = 1; ; pass++) {
    const limit =
      pass === MAX_PASSES ? -1 : (ESTIMATE_SHARE * cap + ROUNDING) / 2 ** Math.max(0, pass - PINNING_PASSES);
    const { mesh, capped } = reduce(() => pin(createSurface(), pinned), goal, limit);
    const anchors = mesh.motion && findAnchors(mesh);
    if (mesh.surface.originals) refit(mesh, mesh.surface.originals);
    growLeaves(mesh);
    const error = measureError(mesh, anchors, PINNING_SHARE * cap + ROUNDING, (triangle) => pinned.add(triangle));
    mesh.releaseQuadrics();
    if (error <= cap + ROUNDING || pass === MAX_PASSES) return { mesh, capped: capped || pass > 1, anchors, error };
  }
}

function pin(surface: Surface, pinned: ReadonlySet<number>): Surface {
  for (const triangle of pinned) {
    for (const point of surface.points.subarray(3 * triangle, 3 * triangle + 3)) surface.locked[point] ||= PINNED;
  }
  surface.leaves = surface.leaves.filter(({ triangles }) => !triangles.some((triangle) => pinned.has(triangle)));
  return surface;
}
