import { mix } from '../hash.js';
import { transformPoint } from '../scene/affine.js';
import { deformationOf, MOTION_SIZE } from '../scene/deformation.js';
import type { Part } from '../scene/parts.js';
import { type Geometry, ON_JOIN } from './surface.js';

/** Joins the vertices of each mesh that lie at one place and move alike, and drops triangles that then have no area. */
export function weld(parts: Part[]): Geometry {
  const vertexCount = parts.reduce((sum, { vertices }) => sum + vertices.length, 0);
  const cornerCount = parts.reduce((sum, { corners }) => sum + corners.length, 0);
  const deformations = parts.map(deformationOf);
  const movingCount = deformations.some(Boolean) ? vertexCount : 0;
  const [points, partOf] = [new Uint32Array(cornerCount), new Uint32Array(cornerCount / 3)];
  const [positions, origins] = [new Float64Array(3 * vertexCount), new Uint32Array(2 * vertexCount)];
  const [motionKeys, motion] = [new Int32Array(movingCount), new Float32Array(MOTION_SIZE * movingCount)];
  const locked = new Uint8Array(vertexCount);
  const table = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * vertexCount + 2))).fill(-1);
  const bits = new Int32Array(positions.buffer);
  let [pointCount, triangleCount, firstOfBody] = [0, 0, 0];

  parts.forEach((part, partIndex) => {
    if (part.body !== parts[partIndex - 1]?.body) firstOfBody = pointCount;
    const { vertices, corners } = part;
    const { values, scale } = part.positions;
    const deformation = deformations[partIndex];
    const pointOf = new Uint32Array(vertices.length);
    for (let vertex = 0; vertex < vertices.length; vertex++) {
      const from = 3 * vertices[vertex];
      const to = 3 * pointCount;
      const key = deformation ? deformation.keys[vertex] : 0;
      transformPoint(
        part.body.toUnit,
        values[from] * scale + 0,
        values[from + 1] * scale + 0,
        values[from + 2] * scale + 0,
        positions,
        to,
      );
      let slot = mix(firstOfBody, key);
      for (let word = 2 * to; word < 2 * to + 6; word++) slot = mix(slot, bits[word]);
      for (slot &= table.length - 1; table[slot] >= 0; slot = (slot + 1) & (table.length - 1)) {
        const other = table[slot];
        const samePlace =
          positions[3 * other] === positions[to] &&
          positions[3 * other + 1] === positions[to + 1] &&
          positions[3 * other + 2] === positions[to + 2];
        if (samePlace && other >= firstOfBody && (movingCount === 0 || motionKeys[other] === key)) break;
      }
      if (table[slot] < 0) {
        origins[2 * pointCount] = partIndex;
        origins[2 * pointCount + 1] = vertex;
        if (deformation) {
          motionKeys[pointCount] = key;
          motion.set(
            deformation.motion.subarray(MOTION_SIZE * vertex, MOTION_SIZE * (vertex + 1)),
            MOTION_SIZE * pointCount,
          );
        }
        table[slot] = pointCount++;
      }
      pointOf[vertex] = table[slot];
      if (part.hold) locked[table[slot]] = ON_JOIN;
    }

    part.firstTriangle = triangleCount;
    let kept = 0;
    // The given list serves later passes too, so it is copied before a triangle is dropped from it.
    let own = corners;
    for (let corner = 0; corner < corners.length; corner += 3) {
      const a = pointOf[corners[corner]];
      const b = pointOf[corners[corner + 1]];
      const c = pointOf[corners[corner + 2]];
      if (a === b || b === c || c === a) {
        if (own === corners) own = corners.slice();
        continue;
      }
      for (let at = 0; at < 3; at++) {
        points[3 * triangleCount + at] = pointOf[corners[corner + at]];
        own[kept++] = corners[corner + at];
      }
      partOf[triangleCount++] = partIndex;
    }
    part.corners = own.subarray(0, kept);
  });
  return {
    parts,
    partOf: partOf.subarray(0, triangleCount),
    points: points.subarray(0, 3 * triangleCount),
    positions: positions.subarray(0, 3 * pointCount),
    origins,
    motionKeys,
    motion,
    locked: locked.subarray(0, pointCount),
  };
}
