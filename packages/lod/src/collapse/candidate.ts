import { nextCorner, previousCorner, triangleOf } from '../surface/surface.js';
import { TUNING } from '../tuning.js';
import type { Field } from './field.js';
import { AREA, addShifted, OUTLINE, OUTLINE_WEIGHT, POINT_SLOTS, SHADING, valueAt } from './quadric.js';
import type { WorkingMesh } from './working-mesh.js';

/** Triangles on one edge that are told apart. More are still removed with it. */
const MAX_SHARED = 8;
/** Makes short edges go first where nothing else differs, so that a plane thins out evenly. */
const LENGTH_COST = 1e-7;
const MOTION = POINT_SLOTS;

/** The wedges of one field that merge when an edge collapses: those of its start, and those of its end. */
export class WedgePairs {
  readonly starts = new Int32Array(MAX_SHARED);
  readonly ends = new Int32Array(MAX_SHARED);
  count = 0;

  /** A wedge merges once. Where a seam ends on the edge, the closer side wins, and the other keeps its own values. */
  offer(field: Field, start: number, end: number): void {
    const { starts, ends } = this;
    let at = 0;
    while (at < this.count && starts[at] !== start && ends[at] !== end) at++;
    if (at < this.count) {
      if (this.count > 1 || (starts[at] === start && ends[at] === end)) return;
      if (field.difference(start, end) >= field.difference(starts[at], ends[at])) return;
    } else if (at === MAX_SHARED) return;
    else this.count++;
    starts[at] = start;
    ends[at] = end;
  }
}

/** The collapse of one edge: where the merged point would go, and how much the picture would change. */
export class Candidate {
  start = 0;
  end = 0;
  /** The triangles that it removes. */
  saved = 0;
  /** The end, and the merged point, as offsets from the start. */
  readonly edge = new Float64Array(3);
  readonly place = new Float64Array(3);
  /** What the merged point would store, about the start, and then the quadric of its motion. */
  readonly sum = new Float64Array(POINT_SLOTS + 10);
  readonly normalPairs = new WedgePairs();
  readonly paintPairs = new WedgePairs();
  private readonly blend = new Float64Array(9);
  private paid = 0;

  constructor(private readonly mesh: WorkingMesh) {}

  /** Loads the edge that starts at a corner, and gives its cost at the best place. */
  evaluate(corner: number): number {
    const { mesh, sum, edge, normalPairs, paintPairs } = this;
    const { points, positions, quadrics, normals, paint, motion } = mesh;
    const start = points[corner];
    const end = points[nextCorner(corner)];
    this.start = start;
    this.end = end;
    const x = positions[3 * end] - positions[3 * start];
    const y = positions[3 * end + 1] - positions[3 * start + 1];
    const z = positions[3 * end + 2] - positions[3 * start + 2];
    edge[0] = x;
    edge[1] = y;
    edge[2] = z;

    const i = POINT_SLOTS * start;
    const j = POINT_SLOTS * end;
    for (let slot = 0; slot < POINT_SLOTS; slot++) sum[slot] = quadrics[i + slot];
    addShifted(sum, OUTLINE, quadrics, j + OUTLINE, -x, -y, -z);
    addShifted(sum, SHADING, quadrics, j + SHADING, -x, -y, -z);
    sum[OUTLINE_WEIGHT] += quadrics[j + OUTLINE_WEIGHT];
    sum[AREA] += quadrics[j + AREA];

    this.paid =
      TUNING.memory === 1
        ? 0
        : (1 - TUNING.memory) *
          (this.price(
            quadrics[i + OUTLINE + 9],
            quadrics[i + OUTLINE_WEIGHT],
            quadrics[i + SHADING + 9],
            quadrics[i + AREA],
          ) +
            this.price(
              quadrics[j + OUTLINE + 9],
              quadrics[j + OUTLINE_WEIGHT],
              quadrics[j + SHADING + 9],
              quadrics[j + AREA],
            ));

    this.pairWedges(corner);
    for (let at = 0; at < normalPairs.count; at++)
      normals.addMergeCost(normalPairs.starts[at], normalPairs.ends[at], x, y, z, 1, sum, SHADING);
    for (let at = 0; at < paintPairs.count; at++)
      paint.addMergeCost(paintPairs.starts[at], paintPairs.ends[at], x, y, z, 1, sum, SHADING);
    if (motion && (mesh.surface.motionKeys[start] | mesh.surface.motionKeys[end]) !== 0) {
      // Over the area, this is a squared distance, and a bump of height d changes about d² of the picture.
      sum.fill(0, MOTION);
      motion.addMergeCost(start, end, x, y, z, 1 / sum[AREA], sum, MOTION);
      for (let slot = 0; slot < 10; slot++) {
        sum[SHADING + slot] += TUNING.deform * sum[MOTION + slot];
        sum[OUTLINE + slot] += TUNING.posed * sum[OUTLINE_WEIGHT] * sum[MOTION + slot];
      }
    }

    const { locked } = mesh.surface;
    if (locked[start] || locked[end]) return this.placeOnEdge(locked[start] ? 0 : 1);
    this.solve();
    return this.cost();
  }

  /** Puts the merged point at a share of the way from start to end, and gives the cost there. */
  placeOnEdge(share: number): number {
    for (let axis = 0; axis < 3; axis++) this.place[axis] = share * this.edge[axis];
    return this.cost();
  }

  /** The typical distance of the merged point from the original's faces and lines. */
  distance(): number {
    const { sum, place } = this;
    return Math.sqrt(valueAt(sum, OUTLINE, place[0], place[1], place[2]) / sum[OUTLINE_WEIGHT]) || 0;
  }

  /** Changed area times squared change of colour, for each triangle saved. */
  private cost(): number {
    const { sum, place, edge } = this;
    const outline = valueAt(sum, OUTLINE, place[0], place[1], place[2]);
    const shading = valueAt(sum, SHADING, place[0], place[1], place[2]);
    const squaredLength = edge[0] * edge[0] + edge[1] * edge[1] + edge[2] * edge[2];
    return (
      (Math.max(0, this.price(outline, sum[OUTLINE_WEIGHT], shading, sum[AREA]) - this.paid) +
        LENGTH_COST * squaredLength) /
      this.saved
    );
  }

  /**
   * A line that moves by `d` sweeps `length × d` of the picture, or only blurs while `d` is under a pixel. Shading can
   * go wrong by no more than the whole area.
   */
  private price(outline: number, length: number, shading: number, area: number): number {
    const swept = length > 0 ? outline / Math.sqrt(Math.abs(outline) / length + TUNING.pixel * TUNING.pixel) : 0;
    const limit = TUNING.saturate * area;
    return swept + (shading > 0 ? shading / Math.sqrt(1 + shading / limit) : 0);
  }

  private pairWedges(corner: number): void {
    const { mesh, start, end } = this;
    const { points, onSeam, fans, removed } = mesh;
    this.normalPairs.count = 0;
    this.paintPairs.count = 0;
    if (!onSeam[start] || !onSeam[end]) {
      this.saved = 2;
      this.pairCorners(corner, nextCorner(corner));
      return;
    }
    this.saved = 0;
    const aroundStart = fans.sizes[start] <= fans.sizes[end];
    const far = aroundStart ? end : start;
    for (let near = fans.first[aroundStart ? start : end]; near >= 0; near = fans.next[near]) {
      const other = points[nextCorner(near)] === far ? nextCorner(near) : previousCorner(near);
      if (points[other] !== far || removed[triangleOf(near)]) continue;
      this.saved++;
      this.pairCorners(aroundStart ? near : other, aroundStart ? other : near);
    }
  }

  private pairCorners(atStart: number, atEnd: number): void {
    const { normals, paint } = this.mesh;
    this.normalPairs.offer(normals, normals.wedges[atStart], normals.wedges[atEnd]);
    this.paintPairs.offer(paint, paint.wedges[atStart], paint.wedges[atEnd]);
  }

  /** Finds the best place on the edge, then leaves the edge in the directions where that clearly pays. */
  private solve(): void {
    const { sum, edge, place, blend: q } = this;
    const x = edge[0];
    const y = edge[1];
    const z = edge[2];
    const outline = valueAt(sum, OUTLINE, x / 2, y / 2, z / 2) / sum[OUTLINE_WEIGHT] || 0;
    const shading = valueAt(sum, SHADING, x / 2, y / 2, z / 2) / (TUNING.saturate * sum[AREA]) || 0;
    const balance = Math.sqrt((1 + shading) / (outline + TUNING.pixel * TUNING.pixel));
    for (let slot = 0; slot < 9; slot++) q[slot] = sum[SHADING + slot] + balance * sum[OUTLINE + slot];

    const ax = q[0] * x + q[1] * y + q[2] * z;
    const ay = q[1] * x + q[3] * y + q[4] * z;
    const az = q[2] * x + q[4] * y + q[5] * z;
    const squaredLength = x * x + y * y + z * z;
    const trace = q[0] + q[3] + q[5];
    const curvature = ax * x + ay * y + az * z;
    // Where sliding is free, a point of the original is the best place, as it needs no rounding.
    const isFree = !(curvature > 1e-6 * trace * squaredLength);
    const share = isFree ? 0 : Math.min(1, Math.max(0, -(q[6] * x + q[7] * y + q[8] * z) / curvature));
    place[0] = share * x;
    place[1] = share * y;
    place[2] = share * z;

    const gx = ax * share + q[6];
    const gy = ay * share + q[7];
    const gz = az * share + q[8];
    const damping = TUNING.damping * trace;
    const a = q[0] + damping;
    const d = q[3] + damping;
    const f = q[5] + damping;
    const c0 = d * f - q[4] * q[4];
    const c1 = q[2] * q[4] - q[1] * f;
    const c2 = q[1] * q[4] - q[2] * d;
    const c4 = q[1] * q[2] - a * q[4];
    const scale = -1 / (a * c0 + q[1] * c1 + q[2] * c2);
    const dx = scale * (c0 * gx + c1 * gy + c2 * gz);
    const dy = scale * (c1 * gx + (a * f - q[2] * q[2]) * gy + c4 * gz);
    const dz = scale * (c2 * gx + c4 * gy + (a * d - q[1] * q[1]) * gz);
    const step = dx * dx + dy * dy + dz * dz;
    if (!(step > 1e-8 * squaredLength && step < TUNING.reach * squaredLength)) return;
    place[0] += dx;
    place[1] += dy;
    place[2] += dz;
  }
}
