import { contrastBetween } from '../scene/look.js';
import { nextCorner, triangleOf } from '../surface/surface.js';
import {
  BORDER,
  CREASE,
  FLAT,
  FOLD,
  PARALLAX,
  POSED_OUTLINE,
  POSED_SHADING,
  SEAM,
  SILHOUETTE,
  TEXTURED_CONTRAST,
} from '../weights.js';
import { Face } from './face.js';
import { AREA, addSquare, OUTLINE, OUTLINE_WEIGHT, POINT_SLOTS, QUADRIC_SLOTS, SHADING } from './quadric.js';
import type { WorkingMesh } from './working-mesh.js';

const face = new Face();
const square = new Float64Array(4);
const planeWeights = new Float64Array(3);

/** Gives each point the cost of moving it. */
export function seedQuadrics(mesh: WorkingMesh): void {
  const count = mesh.removed.length;
  // For each triangle, its normal and its area.
  const planes = new Float32Array(4 * count);
  const posed = new Float32Array(mesh.motion ? mesh.quadrics.length : 0);
  for (let triangle = 0; triangle < count; triangle++) seedShading(mesh, triangle, planes, posed);
  for (let triangle = 0; triangle < count; triangle++) seedOutline(mesh, triangle, planes);
  if (mesh.motion) addPosed(mesh.quadrics, posed);
}

function seedShading(
  { positions, points, quadrics, normals, paint, motion }: WorkingMesh,
  triangle: number,
  planes: Float32Array,
  posed: Float32Array,
): void {
  if (!face.load(positions, points, triangle)) return;
  normals.addFace(face, points, quadrics, SHADING);
  paint.addFace(face, points, quadrics, SHADING);
  for (let axis = 0; axis < 3; axis++) planes[4 * triangle + axis] = square[axis] = face.normal[axis];
  planes[4 * triangle + 3] = face.area;
  square[3] = (PARALLAX * face.steepness * face.area) / 3;
  for (let corner = face.first; corner < face.first + 3; corner++) {
    addSquare(quadrics, POINT_SLOTS * points[corner] + SHADING, square);
    quadrics[POINT_SLOTS * points[corner] + AREA] += face.area / 3;
  }
  motion?.addFace(face, points, posed, 0);
}

/**
 * Lines weigh by their length and by how plainly they show: an edge is on the silhouette as often as it is sharp, and a
 * border, crease or seam shows by the contrast across it. Each holds its ends to the face, and to its place in the face.
 */
function seedOutline(mesh: WorkingMesh, triangle: number, planes: Float32Array): void {
  const { positions, points, quadrics, onSeam, normals, paint } = mesh;
  const { twins } = mesh.surface;
  const first = 3 * triangle;
  const nx = planes[4 * triangle];
  const ny = planes[4 * triangle + 1];
  const nz = planes[4 * triangle + 2];
  for (let at = 0; at < 3; at++) planeWeights[at] = (FLAT * planes[4 * triangle + 3]) / 3;
  for (let corner = first; corner < first + 3; corner++) {
    const end = nextCorner(corner);
    const from = points[corner];
    const to = points[end];
    const twin = twins[corner];
    const isSeam = twin < 0 || twins[twin] !== corner || normals.isSeam(corner, twin) || paint.isSeam(corner, twin);
    if (isSeam) onSeam[from] = onSeam[to] = 1;
    let upright = BORDER;
    let across = BORDER;
    if (twin >= 0) {
      const other = 4 * triangleOf(twin);
      const cosine = nx * planes[other] + ny * planes[other + 1] + nz * planes[other + 2];
      // The sine of half the angle between the faces, squared.
      const bend = planes[other + 3] > 0 ? Math.abs(1 - cosine) / 2 : 0;
      const contrast = isSeam ? contrastAcross(mesh, corner, twin) : 0;
      upright = (SILHOUETTE * Math.sqrt(bend) + contrast) / 2;
      across = (FOLD * bend * bend + contrast) / 2;
    }
    const x = positions[3 * to] - positions[3 * from];
    const y = positions[3 * to + 1] - positions[3 * from + 1];
    const z = positions[3 * to + 2] - positions[3 * from + 2];
    const length = Math.sqrt(x * x + y * y + z * z);
    planeWeights[corner - first] += (length * upright) / 2;
    planeWeights[end - first] += (length * upright) / 2;
    if (across < 1e-4 || length === 0) continue;
    square[0] = y * nz - z * ny;
    square[1] = z * nx - x * nz;
    square[2] = x * ny - y * nx;
    square[3] = across / (2 * length);
    for (let side = 0; side < 2; side++) {
      const at = POINT_SLOTS * (side === 0 ? from : to);
      addSquare(quadrics, at + OUTLINE, square);
      quadrics[at + OUTLINE_WEIGHT] += (length * across) / 2;
    }
  }
  square[0] = nx;
  square[1] = ny;
  square[2] = nz;
  for (let at = 0; at < 3; at++) {
    square[3] = planeWeights[at];
    addSquare(quadrics, POINT_SLOTS * points[first + at] + OUTLINE, square);
    quadrics[POINT_SLOTS * points[first + at] + OUTLINE_WEIGHT] += planeWeights[at];
  }
}

function contrastAcross(
  { surface: { partOf, looks }, normals, paint }: WorkingMesh,
  corner: number,
  twin: number,
): number {
  const own = partOf[triangleOf(corner)];
  const other = partOf[triangleOf(twin)];
  const painted =
    own === other
      ? Math.min(TEXTURED_CONTRAST, paint.contrast(corner, twin))
      : contrastBetween(looks[own], looks[other]);
  return SEAM * painted + CREASE * Math.min(1, normals.contrast(corner, twin));
}

function addPosed(quadrics: Float32Array, posed: Float32Array): void {
  for (let at = 0; at < quadrics.length; at += POINT_SLOTS) {
    if (quadrics[at + AREA] === 0) continue;
    for (let slot = 0; slot < QUADRIC_SLOTS; slot++) {
      const squaredDistance = posed[at + slot] / quadrics[at + AREA];
      quadrics[at + SHADING + slot] += POSED_SHADING * squaredDistance;
      quadrics[at + OUTLINE + slot] += POSED_OUTLINE * quadrics[at + OUTLINE_WEIGHT] * squaredDistance;
    }
  }
}
