import type { WorkingMesh } from '../collapse/working-mesh.js';
import { faceNormal } from '../surface/surface.js';
import { TUNING } from '../tuning.js';
import { NearestTriangle } from './nearest.js';

const SWEEPS = 4;
/** How firmly a normal holds on to its estimate, against the samples around it. */
const INERTIA = 0.1;

/** Whether a triangle of the original has one normal for all its corners. */
export function isFacet({ surface: { normals } }: WorkingMesh, triangle: number): boolean {
  const { wedges, values } = normals;
  const [a, b, c] = [3 * wedges[3 * triangle], 3 * wedges[3 * triangle + 1], 3 * wedges[3 * triangle + 2]];
  let [spread, length] = [0, 0];
  for (let axis = 0; axis < 3; axis++) {
    spread += (values[a + axis] - values[b + axis]) ** 2 + (values[a + axis] - values[c + axis]) ** 2;
    length += values[a + axis] ** 2;
  }
  return spread <= 1e-4 * length;
}

/**
 * Three numbers for each normal wedge, fitted by least squares so that the simplified triangles shade like the part of
 * the original that each now covers.
 */
export function refitNormals(mesh: WorkingMesh): Float32Array {
  const { surface, normals, removed, points } = mesh;
  const estimates = new Float32Array(3 * surface.normals.count);
  for (let wedge = 0; wedge < surface.normals.count; wedge++) {
    const at = normals.stride * wedge + 1;
    const scale = 1 / Math.sqrt(normals.fits[at] ** 2 + normals.fits[at + 4] ** 2 + normals.fits[at + 8] ** 2);
    for (let axis = 0; axis < 3; axis++) estimates[3 * wedge + axis] = normals.fits[at + 4 * axis] * scale || 0;
  }
  if (!TUNING.refit) return estimates;

  const slotOf = new Int32Array(removed.length);
  const remaining: number[] = [];
  for (let triangle = 0; triangle < removed.length; triangle++)
    if (!removed[triangle]) slotOf[triangle] = remaining.push(triangle) - 1;
  const facing = new Float32Array(3 * remaining.length);
  const [normal, place] = [new Float64Array(3), new Float64Array(3)];
  remaining.forEach((triangle, slot) => {
    faceNormal(mesh.positions, points, triangle, normal);
    for (let axis = 0; axis < 3; axis++) facing[3 * slot + axis] = normal[axis];
  });
  // For each triangle, the normal equations of its samples: 3×3 weights, then a sum of normals for each corner.
  const equations = new Float32Array(18 * remaining.length);
  const nearest = new NearestTriangle(mesh);
  const { weights } = nearest;
  let part = 0;
  const accept = (triangle: number): boolean => {
    const at = 3 * slotOf[triangle];
    return (
      surface.partOf[triangle] === part &&
      facing[at] * normal[0] + facing[at + 1] * normal[1] + facing[at + 2] * normal[2] > TUNING.facet
    );
  };
  const { wedges, values } = surface.normals;
  const samples = TUNING.refit;
  for (let triangle = 0; triangle < removed.length; triangle++) {
    part = surface.partOf[triangle];
    const area = faceNormal(surface.positions, surface.points, triangle, normal);
    const first = 3 * triangle;
    for (let sample = 0; sample < samples; sample++) {
      const w0 = samples === 1 ? 1 / 3 : sample === 0 ? 2 / 3 : 1 / 6;
      const w1 = samples === 1 ? 1 / 3 : sample === 1 ? 2 / 3 : 1 / 6;
      const w2 = 1 - w0 - w1;
      for (let axis = 0; axis < 3; axis++) {
        place[axis] =
          w0 * surface.positions[3 * surface.points[first] + axis] +
          w1 * surface.positions[3 * surface.points[first + 1] + axis] +
          w2 * surface.positions[3 * surface.points[first + 2] + axis];
      }
      nearest.find(place, 0, surface.points[first + sample], 0, accept);
      if (nearest.triangle < 0) continue;
      const at = 18 * slotOf[nearest.triangle];
      const scale = area / samples / surface.looks[part].normalWeight;
      for (let i = 0; i < 3; i++) {
        const value =
          w0 * values[3 * wedges[first] + i] +
          w1 * values[3 * wedges[first + 1] + i] +
          w2 * values[3 * wedges[first + 2] + i];
        for (let j = 0; j < 3; j++) {
          equations[at + 3 * i + j] += (area / samples) * weights[i] * weights[j];
          equations[at + 9 + 3 * j + i] += scale * weights[j] * value;
        }
      }
    }
  }

  const fitted = estimates.slice();
  const totals = new Float32Array(surface.normals.count);
  const holds = new Float32Array(surface.normals.count);
  remaining.forEach((triangle, slot) => {
    const area = faceNormal(mesh.positions, points, triangle, normal);
    for (let i = 0; i < 3; i++) {
      const at = 18 * slot + 3 * i;
      totals[normals.wedges[3 * triangle + i]] += equations[at] + equations[at + 1] + equations[at + 2];
      holds[normals.wedges[3 * triangle + i]] += (INERTIA * area) / 3;
    }
  });
  const residuals = new Float32Array(fitted.length);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    residuals.fill(0);
    for (let slot = 0; slot < remaining.length; slot++) {
      const first = 3 * remaining[slot];
      const [a, b, c] = [3 * normals.wedges[first], 3 * normals.wedges[first + 1], 3 * normals.wedges[first + 2]];
      for (let i = 0; i < 3; i++) {
        const at = 18 * slot + 3 * i;
        for (let axis = 0; axis < 3; axis++) {
          residuals[3 * normals.wedges[first + i] + axis] +=
            equations[at + 9 + axis] -
            equations[at] * fitted[a + axis] -
            equations[at + 1] * fitted[b + axis] -
            equations[at + 2] * fitted[c + axis];
        }
      }
    }
    for (let at = 0; at < fitted.length; at++) {
      const wedge = (at / 3) | 0;
      if (holds[wedge] > 0)
        fitted[at] += (residuals[at] + holds[wedge] * (estimates[at] - fitted[at])) / (totals[wedge] + holds[wedge]);
    }
  }
  return fitted;
}
