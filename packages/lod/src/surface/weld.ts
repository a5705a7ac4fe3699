import { mix } from '../hash.js';
import { transformPoint } from '../scene/affine.js';
import { type Deformation, deformationOf, MOTION_SIZE } from '../scene/deformation.js';
import type { Part } from '../scene/parts.js';
import { type Geometry, ON_JOIN } from './surface.js';

/** Joins the vertices of each mesh that lie at one place and move alike, and drops triangles that then have no area. */
export function weld(parts: Part[]): Geometry {
  const vertexCount = parts.reduce((sum, { vertices }) => sum + vertices.length, 0);
  const cornerCount = parts.reduce((sum, { corners }) => sum + corners.length, 0);
  const deformations = parts.map(deformationOf);
  const welder = new Welder(vertexCount, cornerCount, deformations.some(Boolean) ? vertexCount : 0);
  let firstOfBody = 0;
  for (const [index, part] of parts.entries()) {
    if (part.body !== parts[index - 1]?.body) firstOfBody = welder.pointCount;
    welder.addTriangles(part, index, welder.addPoints(part, index, firstOfBody, deformations[index]));
  }
  const { partOf, points, positions, origins, motionKeys, motion, locked, pointCount, triangleCount } = welder;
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

/** A class, as V8 would compile a closure's loops again for each model. */
class Welder {
  pointCount = 0;
  triangleCount = 0;
  readonly points: Uint32Array;
  readonly partOf: Uint32Array;
  readonly positions: Float64Array;
  readonly origins: Uint32Array;
  readonly motionKeys: Int32Array;
  readonly motion: Float32Array;
  readonly locked: Uint8Array;
  private readonly table: Int32Array;
  private readonly bits: Int32Array;

  constructor(vertexCount: number, cornerCount: number, movingCount: number) {
    this.points = new Uint32Array(cornerCount);
    this.partOf = new Uint32Array(cornerCount / 3);
    this.positions = new Float64Array(3 * vertexCount);
    this.origins = new Uint32Array(2 * vertexCount);
    this.motionKeys = new Int32Array(movingCount);
    this.motion = new Float32Array(MOTION_SIZE * movingCount);
    this.locked = new Uint8Array(vertexCount);
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * vertexCount + 2))).fill(-1);
    this.bits = new Int32Array(this.positions.buffer);
  }

  /** Gives the point of each of the part's vertices. */
  addPoints(part: Part, partIndex: number, firstOfBody: number, deformation: Deformation | null): Uint32Array {
    const { positions, origins, motionKeys, motion, table } = this;
    const { vertices } = part;
    const { values, scale } = part.positions;
    const pointOf = new Uint32Array(vertices.length);
    for (let vertex = 0; vertex < vertices.length; vertex++) {
      const from = 3 * vertices[vertex];
      const point = this.pointCount;
      const key = deformation ? deformation.keys[vertex] : 0;
      transformPoint(
        part.body.toUnit,
        values[from] * scale + 0,
        values[from + 1] * scale + 0,
        values[from + 2] * scale + 0,
        positions,
        3 * point,
      );
      const slot = this.slotOf(3 * point, key, firstOfBody);
      if (table[slot] < 0) {
        origins[2 * point] = partIndex;
        origins[2 * point + 1] = vertex;
        if (deformation) {
          motionKeys[point] = key;
          for (let at = 0; at < MOTION_SIZE; at++)
            motion[MOTION_SIZE * point + at] = deformation.motion[MOTION_SIZE * vertex + at];
        }
        table[slot] = this.pointCount++;
      }
      pointOf[vertex] = table[slot];
      if (part.hold) this.locked[table[slot]] = ON_JOIN;
    }
    return pointOf;
  }

  /** The slot of the body's point that equals the position at `to`, or else a free one. */
  private slotOf(to: number, key: number, firstOfBody: number): number {
    const { positions, motionKeys, table, bits } = this;
    let slot = mix(firstOfBody, key);
    for (let word = 2 * to; word < 2 * to + 6; word++) slot = mix(slot, bits[word]);
    for (slot &= table.length - 1; table[slot] >= 0; slot = (slot + 1) & (table.length - 1)) {
      const other = table[slot];
      const samePlace =
        positions[3 * other] === positions[to] &&
        positions[3 * other + 1] === positions[to + 1] &&
        positions[3 * other + 2] === positions[to + 2];
      if (samePlace && other >= firstOfBody && (motionKeys.length === 0 || motionKeys[other] === key)) break;
    }
    return slot;
  }

  addTriangles(part: Part, partIndex: number, pointOf: Uint32Array): void {
    const { corners } = part;
    part.firstTriangle = this.triangleCount;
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
        this.points[3 * this.triangleCount + at] = pointOf[corners[corner + at]];
        own[kept++] = corners[corner + at];
      }
      this.partOf[this.triangleCount++] = partIndex;
    }
    part.corners = own.subarray(0, kept);
  }
}
