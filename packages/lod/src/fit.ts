import { type Measured, reduceWithin } from './cap.js';
import { listObstacles, type Obstacle } from './obstacles.js';
import type { Settings } from './settings.js';
import { ON_JOIN, type Surface } from './surface/surface.js';

export interface Fit extends Measured {
  /** Why the goal was missed. */
  obstacles: Obstacle[];
  /** Joins that cannot be simplified as one were let go, to meet the goal. */
  joinsReleased: boolean;
}

/** In unit space, an error that nobody could overlook. */
const PLAIN_ERROR = 0.05;

/** Gets as near to `goal` of the `given` drawn triangles as makes sense. */
export function fitToGoal(
  surfaceOf: (holdJoins: boolean) => Surface,
  given: number,
  goal: number,
  settings: Settings,
): Fit {
  const cap = settings.error ?? Infinity;
  const attempt = (holdJoins: boolean, triangles: number): Fit => ({
    ...reduceWithin(() => surfaceOf(holdJoins), triangles, cap),
    obstacles: [],
    joinsReleased: false,
  });
  const held = attempt(true, goal);
  const isMet = held.mesh.drawn <= goal;
  const obstacles = isMet ? [] : listObstacles(held, settings);
  if (isMet ? held.error < PLAIN_ERROR : held.capped) return { ...held, obstacles };
  if (!settings.lockBorder && held.mesh.locked.includes(ON_JOIN)) {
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
