import { findRoot } from '@meshwright/core/internal';
import { CONSTANT, OUTLINE, OUTLINE_WEIGHT, POINT_SLOTS } from '../collapse/quadric.js';
import type { WorkingMesh } from '../collapse/working-mesh.js';
import { MOTION_SIZE } from '../scene/deformation.js';
import { squaredDistance, triangleOf } from '../surface/surface.js';
import type { Anchors } from './anchors.js';
import { ANY_PIECE, NearestTriangle } from './nearest.js';

/**
 * The geometric error in unit space: the farthest that a point of the original lies from the result, at rest or posed;
 * or that a new point is estimated to lie from the original; or the radius of a piece that was removed.
 * `onStray` gets a triangle of the original at each point that lies beyond `tolerance`.
 */
export function measureError(
  mesh: WorkingMesh,
  anchors: Anchors | null,
  tolerance: number,
  onStray: (triangle: number) => void,
): number {
  const { surface, quadrics, fans, pieceSizes } = mesh;
  const seen = new Uint8Array(fans.sizes.length);
  const nearest = new NearestTriangle(mesh);
  let worst = 0;
  for (let point = 0; point < seen.length; point++) {
    const at = POINT_SLOTS * point;
    if (fans.sizes[point] > 0)
      worst = Math.max(worst, quadrics[at + OUTLINE + CONSTANT] / quadrics[at + OUTLINE_WEIGHT] || 0);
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
    const toRoot = squaredDistance(surface.positions, 3 * point, mesh.positions, 3 * root);
    const moves = anchors !== null && surface.motionKeys[point] !== 0;
    const enough = Math.min(worst, tolerance * tolerance);
    if (fans.sizes[root] > 0 && toRoot <= (moves ? 0 : enough)) continue;
    // Another piece may lie near at rest, but it does not move along.
    nearest.find(point, enough, moves ? piece : ANY_PIECE);
    let posed = moves ? posedDistance(mesh, anchors, point, nearest) : 0;
    // Any place on the result bounds the posed distance, so the nearest is sought only where the first is too far.
    if (moves && posed > enough) {
      nearest.find(point, 0, piece);
      posed = posedDistance(mesh, anchors, point, nearest);
    }
    const distance = Math.max(posed, nearest.squaredDistance);
    if (distance > tolerance * tolerance) onStray(triangleOf(corner));
    worst = Math.max(worst, distance);
  }
  return Math.sqrt(worst);
}

const gap = new Float64Array(MOTION_SIZE);

/** The larger squared distance, over the two poses, between a point and the place that is nearest to it at rest. */
function posedDistance(
  { surface, points, positions }: WorkingMesh,
  anchors: Anchors,
  point: number,
  { triangle, weights }: NearestTriangle,
): number {
  const { motion } = surface;
  for (let axis = 0; axis < MOTION_SIZE; axis++) {
    gap[axis] = surface.positions[3 * point + (axis % 3)] + motion[MOTION_SIZE * point + axis];
    for (let corner = 0; corner < 3; corner++) {
      const other = points[3 * triangle + corner];
      let posed = positions[3 * other + (axis % 3)];
      for (let at = 0; at < 3; at++) {
        posed +=
          anchors.weights[3 * other + at] *
          motion[MOTION_SIZE * surface.points[3 * anchors.triangles[other] + at] + axis];
      }
      gap[axis] -= weights[corner] * posed;
    }
  }
  return Math.max(gap[0] ** 2 + gap[1] ** 2 + gap[2] ** 2, gap[3] ** 2 + gap[4] ** 2 + gap[5] ** 2);
}
