import { nextCorner, previousCorner, triangleOf } from '../surface/surface.js';
import type { Candidate } from './candidate.js';
import type { WorkingMesh } from './working-mesh.js';

/** Twice the area over the squared longest side. Below this, rounding could turn a triangle over. */
const MIN_FATNESS = 0.002;
/** Of the angle that a triangle may turn by in one step. */
const MIN_COSINE = 0.2;

/** Whether the collapse would turn a triangle over, or squeeze one to a line. */
export function wouldFlip(mesh: WorkingMesh, { start, end, place }: Candidate): boolean {
  const { points, positions, fans, removed } = mesh;
  for (let side = 0; side < 2; side++) {
    const point = side === 0 ? start : end;
    const other = side === 0 ? end : start;
    const px = positions[3 * point];
    const py = positions[3 * point + 1];
    const pz = positions[3 * point + 2];
    const mx = positions[3 * start] - px + place[0];
    const my = positions[3 * start + 1] - py + place[1];
    const mz = positions[3 * start + 2] - pz + place[2];
    if (mx === 0 && my === 0 && mz === 0) continue;
    for (let corner = fans.first[point]; corner >= 0; corner = fans.next[corner]) {
      const b = points[nextCorner(corner)];
      const c = points[previousCorner(corner)];
      if (b === other || c === other || removed[triangleOf(corner)]) continue;
      const ux = positions[3 * b] - px;
      const uy = positions[3 * b + 1] - py;
      const uz = positions[3 * b + 2] - pz;
      const ex = positions[3 * c] - positions[3 * b];
      const ey = positions[3 * c + 1] - positions[3 * b + 1];
      const ez = positions[3 * c + 2] - positions[3 * b + 2];
      const vx = ux - mx;
      const vy = uy - my;
      const vz = uz - mz;
      const oldX = uy * ez - uz * ey;
      const oldY = uz * ex - ux * ez;
      const oldZ = ux * ey - uy * ex;
      const newX = vy * ez - vz * ey;
      const newY = vz * ex - vx * ez;
      const newZ = vx * ey - vy * ex;
      const oldSize = oldX * oldX + oldY * oldY + oldZ * oldZ;
      const newSize = newX * newX + newY * newY + newZ * newZ;
      const base = ex * ex + ey * ey + ez * ez;
      const oldSide = Math.max(base, ux * ux + uy * uy + uz * uz);
      // A triangle without area has no side to keep.
      if (oldSize <= 1e-14 * oldSide * oldSide) continue;
      const dot = oldX * newX + oldY * newY + oldZ * newZ;
      if (dot <= 0 || dot * dot < MIN_COSINE ** 2 * oldSize * newSize) return true;
      const newSide = Math.max(base, vx * vx + vy * vy + vz * vz);
      if (
        newSize < MIN_FATNESS ** 2 * newSide * newSide &&
        newSize * oldSide * oldSide < 0.04 * oldSize * newSide * newSide
      )
        return true;
    }
  }
  return false;
}
