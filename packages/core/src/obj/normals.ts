import { TripleTable } from '../triple-table.js';
import { type Batch, type Obj, TRIANGLES } from './parse.js';
import { areaNormal } from './polygon.js';

/**
 * Gives a normal to each face corner that lacks one, by its smoothing group. A batch that is flat throughout gets none:
 * glTF shades it flat, and it keeps its shared vertices. Returns how many corners named a normal without a direction.
 */
export function completeNormals(obj: Obj): number {
  const { normals, corners } = obj;
  let broken = 0;
  for (let at = 2; at < corners.length; at += 3) {
    if (corners.values[at] >= 0 && Number.isNaN(normals.values[3 * corners.values[at]])) {
      corners.values[at] = -1;
      broken++;
    }
  }
  const batches = [...obj.batches.values()].filter((batch) => batch.mode === TRIANGLES && needsNormals(obj, batch));
  if (batches.length === 0) return broken;

  const base = normals.length / 3;
  const shared = new TripleTable(corners.length / 3);
  const faceNormal = new Float64Array(3);
  for (const { elements } of batches) {
    for (const face of elements.values.subarray(0, elements.length)) {
      const [start, end, group] = [obj.starts.values[face], obj.starts.values[face + 1], obj.smoothing.values[face]];
      areaNormal(obj, start, end, faceNormal);
      const length = Math.hypot(faceNormal[0], faceNormal[1], faceNormal[2]) || 1;
      for (let corner = start; corner < end; corner++) {
        if (corners.values[3 * corner + 2] >= 0) continue;
        const id = base + (group === 0 ? shared.idOf(-1, face, 0) : shared.idOf(corners.values[3 * corner], group, 0));
        if (3 * id === normals.length) normals.push3(0, 0, 0);
        const weight = angleAt(obj, corner, start, end) / length;
        for (let axis = 0; axis < 3; axis++) normals.values[3 * id + axis] += weight * faceNormal[axis];
        corners.values[3 * corner + 2] = id;
      }
    }
  }
  const { values } = normals;
  for (let at = 3 * base; at < normals.length; at += 3) {
    const length = Math.hypot(values[at], values[at + 1], values[at + 2]);
    for (let axis = 0; axis < 3; axis++) values[at + axis] = length > 0 ? values[at + axis] / length : axis % 2;
  }
  return broken;
}

function needsNormals({ corners, starts, smoothing }: Obj, { elements }: Batch): boolean {
  let [lacks, isShaded] = [false, false];
  for (const face of elements.values.subarray(0, elements.length)) {
    isShaded ||= smoothing.values[face] !== 0;
    for (let corner = starts.values[face]; corner < starts.values[face + 1]; corner++) {
      if (corners.values[3 * corner + 2] < 0) lacks = true;
      else isShaded = true;
    }
  }
  return lacks && isShaded;
}

/** Weighing by angle makes a normal independent of how the faces around it are cut. */
function angleAt({ positions, corners }: Obj, corner: number, start: number, end: number): number {
  const own = 3 * corners.values[3 * corner];
  const before = 3 * corners.values[3 * (corner === start ? end - 1 : corner - 1)];
  const after = 3 * corners.values[3 * (corner + 1 === end ? start : corner + 1)];
  let [dot, first, second] = [0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    const a = positions.values[before + axis] - positions.values[own + axis];
    const b = positions.values[after + axis] - positions.values[own + axis];
    dot += a * b;
    first += a * a;
    second += b * b;
  }
  return Math.acos(Math.max(-1, Math.min(1, dot / Math.sqrt(first * second)))) || 0;
}
