import { type Reduction, reduce } from './collapse/reduce.js';
import { listObstacles, type Obstacle } from './obstacles.js';
import { type Anchors, findAnchors } from './rebuild/anchors.js';
import { growLeaves } from './rebuild/grow-leaves.js';
import { measureError } from './rebuild/measure-error.js';
import type { Settings } from './settings.js';
import type { Surface } from './surface/surface.js';

export interface Fit extends Reduction {
  /** Null in a rigid scene. */
  anchors: Anchors | null;
  /** In unit space. */
  error: number;
  /** Why the goal was missed. */
  obstacles: Obstacle[];
  /** Joins that cannot be simplified as one were let go, to meet the goal. */
  joinsReleased: boolean;
}

/** In unit space, an error that nobody could overlook. */
const PLAIN_ERROR = 0.05;
const MAX_ATTEMPTS = 8;
/** In unit space, what 32-bit positions cannot tell apart. */
const ROUNDING = 1e-7;

/** Gets as near to `goal` of the `given` drawn triangles as makes sense. */
export function fitToGoal(
  surfaceOf: (holdJoins: boolean) => Surface,
  given: number,
  goal: number,
  settings: Settings,
): Fit {
  const cap = settings.error ?? Infinity;
  const attempt = (holdJoins: boolean, triangles: number): Fit =>
    reduceWithin(() => surfaceOf(holdJoins), triangles, cap);
  const held = attempt(true, goal);
  const isMet = held.mesh.drawn <= goal;
  const obstacles = isMet ? [] : listObstacles(held, settings);
  if (isMet ? held.error < PLAIN_ERROR : held.capped) return { ...held, obstacles };
  if (!settings.lockBorder && held.mesh.locked.includes(1)) {
    const released = attempt(false, goal);
    // Joins that take most of the triangles leave the rest in ruins, which is worse than a gap.
    if (released.mesh.drawn <= goal && (!isMet || released.error < held.error / 2))
      return { ...released, joinsReleased: true };
  }
  if (isMet) return held;
  const floor = held.mesh.drawn;
  // The goal is out of reach, so stripping all else to the bone would gain nothing. It keeps its fair share.
  return { ...attempt(true, floor + Math.floor(((given - floor) * goal) / given)), obstacles };
}

/** Steps are admitted by an estimate of their error. Until the measured error is under the cap, the estimate tightens. */
function reduceWithin(createSurface: () => Surface, goal: number, cap: number): Fit {
  for (let limit = cap / 2 + ROUNDING, attempt = 1; ; attempt++) {
    const reduction = reduce(createSurface, goal, limit);
    const anchors = reduction.mesh.motion && findAnchors(reduction.mesh);
    growLeaves(reduction.mesh);
    const error = measureError(reduction.mesh, anchors);
    reduction.mesh.releaseQuadrics();
    if (error <= cap + ROUNDING || limit < 0)
      return { ...reduction, anchors, error, obstacles: [], joinsReleased: false };
    limit = attempt < MAX_ATTEMPTS ? limit * Math.max(0.25, Math.min(0.8, cap / error)) : -1;
  }
}
