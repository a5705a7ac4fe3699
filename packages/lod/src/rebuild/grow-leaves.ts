import type { WorkingMesh } from '../collapse/working-mesh.js';

const MAX_GROWTH = 4;

/** Scales the leaves that remain of each part until they have the area that all had. */
export function growLeaves(mesh: WorkingMesh): void {
  const { surface, points, positions, pieceSizes, removed } = mesh;
  const { leaves } = surface;
  const [before, after] = [new Float64Array(surface.parts.length), new Float64Array(surface.parts.length)];
  for (const { part, piece } of leaves) {
    before[part] += surface.areas[piece];
    if (pieceSizes[piece] > 0) after[part] += surface.areas[piece];
  }
  for (const { part, piece, triangles } of leaves) {
    const growth = Math.min(MAX_GROWTH, Math.sqrt(before[part] / after[part]));
    if (!(growth > 1)) continue;
    const remaining = triangles.filter((triangle) => !removed[triangle]);
    for (const point of new Set(
      remaining.flatMap((triangle) => [...points.subarray(3 * triangle, 3 * triangle + 3)]),
    )) {
      for (let axis = 0; axis < 3; axis++) {
        const centre = surface.spheres[4 * piece + axis];
        positions[3 * point + axis] = centre + growth * (positions[3 * point + axis] - centre);
      }
    }
  }
}
