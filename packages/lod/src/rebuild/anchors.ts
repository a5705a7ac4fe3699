import { findRoot } from '@meshwright/core/internal';
import type { WorkingMesh } from '../collapse/working-mesh.js';
import { triangleOf } from '../surface/surface.js';
import { closestOnTriangle } from './closest.js';

/** For each point that remains, the place on the original that it takes its skin weights and morphs from. */
export interface Anchors {
  triangles: Uint32Array;
  /** Three barycentric weights for each point. */
  weights: Float32Array;
}

/** Only triangles that were merged into a point can anchor it, so it never borrows from a part that merely lies near. */
export function findAnchors(mesh: WorkingMesh): Anchors {
  const { surface, mergedInto, positions } = mesh;
  const anchors = { triangles: new Uint32Array(mergedInto.length), weights: new Float32Array(3 * mergedInto.length) };
  const distances = new Float64Array(mergedInto.length).fill(Infinity);
  const weights = new Float64Array(3);
  for (let corner = 0; corner < surface.points.length; corner++) {
    const point = findRoot(mergedInto, surface.points[corner]);
    if (distances[point] === 0) continue;
    const distance = closestOnTriangle(surface, triangleOf(corner), positions, 3 * point, weights);
    if (!(distance < distances[point])) continue;
    distances[point] = distance;
    anchors.triangles[point] = triangleOf(corner);
    anchors.weights.set(weights, 3 * point);
  }
  return anchors;
}
