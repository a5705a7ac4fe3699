import type { Body } from '../scene/bodies.js';
import type { Surface } from '../surface/surface.js';
import { Collapser } from './collapser.js';
import { seedQuadrics } from './seed-quadrics.js';
import { WorkingMesh } from './working-mesh.js';

export interface Reduction {
  mesh: WorkingMesh;
  /** The error limit refused a step. */
  capped: boolean;
}

/** A result this far below the goal is worth another pass. */
const MAX_SHORTFALL = 0.02;
const MAX_PASSES = 4;

/**
 * Reduces a surface to `goal` drawn triangles. One step on a mesh with many copies can jump far past the goal. That
 * mesh then goes first in a new pass, as far as it went before, and the others spend what is left.
 */
export function reduce(createSurface: () => Surface, goal: number, maxDistance: number): Reduction {
  const settled = new Map<Body, number>();
  for (let pass = 1; ; pass++) {
    const mesh = new WorkingMesh(createSurface());
    const { parts } = mesh.surface;
    const open = (test: (body: Body) => boolean): Uint8Array =>
      Uint8Array.from(parts, ({ hold, body }) => Number(!hold && test(body)));
    const drawnOf = (body: Body): number =>
      parts.reduce((sum, part, index) => sum + (part.body === body ? body.copies * mesh.partSizes[index] : 0), 0);
    seedQuadrics(mesh);
    const collapser = new Collapser(mesh, maxDistance);
    for (const [body, drawn] of settled)
      collapser.run(
        mesh.drawn - drawnOf(body) + drawn,
        open((other) => other === body),
      );
    collapser.lastPart = -1;
    collapser.run(
      goal,
      open((body) => !settled.has(body)),
    );
    if (settled.size > 0)
      collapser.run(
        goal,
        open(() => true),
      );
    const last = parts[collapser.lastPart]?.body;
    const jumped = last && last.copies > 1 && !settled.has(last) && mesh.drawn < goal * (1 - MAX_SHORTFALL);
    if (!jumped || pass === MAX_PASSES) return { mesh, capped: collapser.capped };
    settled.set(last, drawnOf(last));
  }
}
