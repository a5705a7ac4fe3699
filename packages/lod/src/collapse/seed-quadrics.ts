import { contrastBetween } from '../scene/look.js';
import { faceNormal, nextCorner, triangleOf } from '../surface/surface.js';
import { TUNING } from '../tuning.js';
import { AREA, addSquare, OUTLINE, OUTLINE_WEIGHT, POINT_SLOTS } from './quadric.js';
import type { WorkingMesh } from './working-mesh.js';

/**
 * Gives each point the cost of moving it. Lines weigh by their length and by how plainly they show: an edge is on the
 * silhouette as often as it is sharp, and a border, crease or seam shows by the contrast across it.
 */
export function seedQuadrics(mesh: WorkingMesh): void {
  const { surface, positions, points, quadrics, onSeam, normals, paint } = mesh;
  const { twins, partOf, looks } = surface;
  const [normal, basis] = [new Float64Array(3), new Float64Array(6)];
  const faceNormals = new Float32Array(points.length);
  for (let triangle = 0; triangle < partOf.length; triangle++) {
    const area = faceNormal(positions, points, triangle, normal);
    if (!(area > 1e-30)) continue;
    for (let axis = 0; axis < 3; axis++) faceNormals[3 * triangle + axis] = normal[axis];
    barycentricGradients(positions, points, triangle, area, normal, basis);
    normals.addTriangle(surface, triangle, area, normal, basis, quadrics);
    paint.addTriangle(surface, triangle, area, normal, basis, quadrics);
    mesh.motion?.addTriangle(surface, triangle, area, normal, basis, null);
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      quadrics[POINT_SLOTS * points[corner] + AREA] += area / 3;
    }
  }

  const planeWeights = new Float64Array(3);
  for (let triangle = 0; triangle < partOf.length; triangle++) {
    const first = 3 * triangle;
    const nx = faceNormals[first];
    const ny = faceNormals[first + 1];
    const nz = faceNormals[first + 2];
    // Even a flat surface meets others along lines, which move when it lifts.
    planeWeights.fill((TUNING.flat * faceNormal(positions, points, triangle, normal)) / 3);
    for (let corner = first; corner < first + 3; corner++) {
      const end = nextCorner(corner);
      const from = points[corner];
      const to = points[end];
      const x = positions[3 * to] - positions[3 * from];
      const y = positions[3 * to + 1] - positions[3 * from + 1];
      const z = positions[3 * to + 2] - positions[3 * from + 2];
      const length = Math.sqrt(x * x + y * y + z * z);
      const twin = twins[corner];
      let across = TUNING.border;
      let upright = TUNING.border;
      if (twin >= 0) {
        const other = 3 * triangleOf(twin);
        const cosine = nx * faceNormals[other] + ny * faceNormals[other + 1] + nz * faceNormals[other + 2];
        const isSliver = faceNormals[other] === 0 && faceNormals[other + 1] === 0 && faceNormals[other + 2] === 0;
        const sharpness = isSliver ? 0 : Math.sqrt(Math.max(0, 1 - cosine) / 2);
        let contrast = 0;
        if (normals.isSeam(corner, twin) || paint.isSeam(corner, twin)) {
          onSeam[from] = onSeam[to] = 1;
          const otherPart = partOf[other / 3];
          const painted =
            otherPart === partOf[triangle]
              ? Math.min(TUNING.material, paint.contrast(corner, twin))
              : contrastBetween(looks[partOf[triangle]], looks[otherPart]);
          contrast = TUNING.seam * painted + TUNING.crease * 0.5 * Math.min(1, normals.contrast(corner, twin));
        }
        if (twins[twin] !== corner) onSeam[from] = onSeam[to] = 1;
        upright = (TUNING.silhouette * sharpness * 0.7 + contrast) / 2;
        across = (TUNING.fold * sharpness ** 4 * 0.5 + contrast) / 2;
      } else onSeam[from] = onSeam[to] = 1;
      planeWeights[corner - first] += (length * upright) / 2;
      planeWeights[end - first] += (length * upright) / 2;
      if (across < 1e-4 || length === 0) continue;
      for (let side = 0; side < 2; side++) {
        const at = POINT_SLOTS * (side === 0 ? from : to);
        addSquare(quadrics, at + OUTLINE, across / (2 * length), y * nz - z * ny, z * nx - x * nz, x * ny - y * nx, 0);
        quadrics[at + OUTLINE_WEIGHT] += (length * across) / 2;
      }
    }
    for (let corner = first; corner < first + 3; corner++) {
      const at = POINT_SLOTS * points[corner];
      addSquare(quadrics, at + OUTLINE, planeWeights[corner - first], nx, ny, nz, 0);
      quadrics[at + OUTLINE_WEIGHT] += planeWeights[corner - first];
    }
  }
}

/** Each gradient is the opposite edge turned a quarter in the plane, over twice the area. */
function barycentricGradients(
  positions: Float64Array,
  points: Uint32Array,
  triangle: number,
  area: number,
  normal: Float64Array,
  out: Float64Array,
): void {
  for (let side = 0; side < 2; side++) {
    const from = 3 * points[3 * triangle + (side === 0 ? 2 : 0)];
    const to = 3 * points[3 * triangle + side];
    const x = (positions[to] - positions[from]) / (2 * area);
    const y = (positions[to + 1] - positions[from + 1]) / (2 * area);
    const z = (positions[to + 2] - positions[from + 2]) / (2 * area);
    out[3 * side] = normal[1] * z - normal[2] * y;
    out[3 * side + 1] = normal[2] * x - normal[0] * z;
    out[3 * side + 2] = normal[0] * y - normal[1] * x;
  }
}
