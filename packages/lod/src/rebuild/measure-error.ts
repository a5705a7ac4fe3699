import { DRIFT, OUTLINE, OUTLINE_WEIGHT, POINT_SLOTS } from '../collapse/quadric.js';
import type { WorkingMesh } from '../collapse/working-mesh.js';
import { findRoot } from '../surface/forest.js';
import { squaredDistance, triangleOf } from '../surface/surface.js';
import { NearestTriangle } from './nearest.js';

/**
 * The geometric error in unit space. It is the farthest that a point of the original lies from the result, or that a
 * new point is estimated to lie from the original, or the radius of a removed piece; plus what a pose may add.
 */
export function measureError(mesh: WorkingMesh): number {
  const { surface, quadrics, fans, pieceSizes } = mesh;
  const seen = new Uint8Array(fans.sizes.length);
  const nearest = new NearestTriangle(mesh);
  let [worst, drift] = [0, 0];
  for (let point = 0; point < seen.length; point++) {
    if (fans.sizes[point] === 0) continue;
    const at = POINT_SLOTS * point;
    worst = Math.max(worst, quadrics[at + OUTLINE + 9] / quadrics[at + OUTLINE_WEIGHT] || 0);
    drift = Math.max(drift, quadrics[at + DRIFT]);
  }
  for (let corner = 0; corner < surface.points.length; corner++) {
    const point = surface.points[corner];
    if (seen[point]) continue;
    seen[point] = 1;
    const piece = surface.pieceOf[triangleOf(corner)];
    if (pieceSizes[piece] === 0) {
      worst = Math.max(worst, surface.spheres[4 * piece + 3] ** 2);
      continue;
    }
    const root = findRoot(mesh.mergedInto, point);
    if (fans.sizes[root] > 0 && squaredDistance(surface.positions, 3 * point, mesh.positions, 3 * root) <= worst)
      continue;
    nearest.find(surface.positions, 3 * point, point, worst);
    worst = Math.max(
      worst,
      nearest.triangle < 0
        ? squaredDistance(surface.positions, 3 * point, mesh.positions, 3 * root)
        : nearest.squaredDistance,
    );
  }
  return Math.sqrt(worst) + drift;
}
