import { nextCorner, previousCorner, triangleOf } from '../surface/surface.js';
import { PIXEL, POSED_OUTLINE, POSED_SHADING, SATURATION } from '../weights.js';
import { findPlace } from './placement.js';
import { AREA, loadSum, OUTLINE, OUTLINE_WEIGHT, POINT_SLOTS, QUADRIC_SLOTS, SHADING, valueAt } from './quadric.js';
import { bucketOf } from './queue.js';
import { WedgePairs } from './wedge-pairs.js';
import type { WorkingMesh } from './working-mesh.js';

/** Makes short edges go first where nothing else differs, so that a plane thins out evenly. */
const LENGTH_COST = 1e-7;

/** The collapse of one edge: where the merged point would go, and how much the picture would change. */
export class Candidate {
  start = 0;
  end = 0;
  /** The triangles that it removes. */
  saved = 0;
  /** The end, and the merged point, as offsets from the start. */
  readonly edge = new Float64Array(3);
  readonly place = new Float64Array(3);
  /** What the merged point would store, about the start. */
  readonly sum = new Float64Array(POINT_SLOTS);
  /** The merged point's whole error, and what this collapse adds to it for each triangle saved. */
  price = 0.5;
  cost = 0.5;
  /** The merged point's. */
  importance = 0.5;
  readonly normalPairs = new WedgePairs();
  readonly paintPairs = new WedgePairs();
  private readonly posed = new Float64Array(QUADRIC_SLOTS);

  constructor(private readonly mesh: WorkingMesh) {}

  /** Loads the edge that starts at a corner, places its point, and gives the bucket of its cost. */
  evaluate(corner: number): number {
    const { mesh, sum, edge, normalPairs, paintPairs } = this;
    const { points, positions, normals, paint, locked } = mesh;
    const start = points[corner];
    const end = points[nextCorner(corner)];
    this.start = start;
    this.end = end;
    edge[0] = positions[3 * end] - positions[3 * start];
    edge[1] = positions[3 * end + 1] - positions[3 * start + 1];
    edge[2] = positions[3 * end + 2] - positions[3 * start + 2];
    loadSum(sum, mesh.quadrics, POINT_SLOTS * start, POINT_SLOTS * end, edge);
    const { importance } = mesh.surface;
    const startShare = (mesh.quadrics[POINT_SLOTS * start + AREA] + 1e-30) / (sum[AREA] + 2e-30);
    this.importance = importance[end] + startShare * (importance[start] - importance[end]);

    this.pairWedges(corner);
    for (let at = 0; at < normalPairs.count; at++)
      normals.addMergeCost(normalPairs.starts[at], normalPairs.ends[at], edge, sum, SHADING);
    for (let at = 0; at < paintPairs.count; at++)
      paint.addMergeCost(paintPairs.starts[at], paintPairs.ends[at], edge, sum, SHADING);
    if (mesh.motion) this.addMotion();

    if (locked[start] | locked[end]) return this.placeOnEdge(locked[start] ? 0 : 1);
    findPlace(sum, edge, this.place);
    return this.appraise();
  }

  /** Puts the merged point at a share of the way from start to end, and gives the bucket of its cost there. */
  placeOnEdge(share: number): number {
    for (let axis = 0; axis < 3; axis++) this.place[axis] = share * this.edge[axis];
    return this.appraise();
  }

  /** The typical distance of the merged point from the original's faces and lines. */
  distance(): number {
    return Math.sqrt(valueAt(this.sum, OUTLINE, this.place) / this.sum[OUTLINE_WEIGHT]) || 0;
  }

  /**
   * A line that moves by `d` sweeps `length × d` of the picture, or only blurs while `d` is under a pixel. Shading can
   * go wrong by no more than the whole area.
   */
  private appraise(): number {
    const { sum, place, edge } = this;
    const { prices } = this.mesh;
    const outline = valueAt(sum, OUTLINE, place);
    const shading = valueAt(sum, SHADING, place);
    const swept = outline / Math.sqrt(outline / (sum[OUTLINE_WEIGHT] + 1e-30) + PIXEL * PIXEL);
    this.price = swept + shading / Math.sqrt(1 + shading / (SATURATION * sum[AREA] + 1e-30));
    const added = this.price - prices[this.start] - prices[this.end];
    const squaredLength = edge[0] * edge[0] + edge[1] * edge[1] + edge[2] * edge[2];
    this.cost = ((this.importance * (added + Math.abs(added))) / 2 + LENGTH_COST * squaredLength) / this.saved;
    return bucketOf(this.cost);
  }

  private addMotion(): void {
    const { sum, posed, start, end } = this;
    const { motion, surface } = this.mesh;
    if (!motion || (surface.motionKeys[start] | surface.motionKeys[end]) === 0 || sum[AREA] === 0) return;
    for (let slot = 0; slot < QUADRIC_SLOTS; slot++) posed[slot] = 0;
    motion.addMergeCost(start, end, this.edge, posed, 0);
    // Over the area, that is a squared distance. A bump of height d changes about d² of the picture.
    for (let slot = 0; slot < QUADRIC_SLOTS; slot++) {
      sum[SHADING + slot] += (POSED_SHADING * posed[slot]) / sum[AREA];
      sum[OUTLINE + slot] += (POSED_OUTLINE * sum[OUTLINE_WEIGHT] * posed[slot]) / sum[AREA];
    }
  }

  private pairWedges(corner: number): void {
    const { mesh, start, end, normalPairs, paintPairs } = this;
    const { points, onSeam, fans, removed, normals, paint } = mesh;
    if (!(onSeam[start] & onSeam[end])) {
      this.saved = 2;
      normalPairs.setOnly(normals.wedges[corner], normals.wedges[nextCorner(corner)]);
      paintPairs.setOnly(paint.wedges[corner], paint.wedges[nextCorner(corner)]);
      return;
    }
    this.saved = 0;
    normalPairs.count = 0;
    paintPairs.count = 0;
    const aroundStart = fans.sizes[start] <= fans.sizes[end];
    const far = aroundStart ? end : start;
    for (let near = fans.first[aroundStart ? start : end]; near >= 0; near = fans.next[near]) {
      const other = points[nextCorner(near)] === far ? nextCorner(near) : previousCorner(near);
      if (points[other] !== far || removed[triangleOf(near)]) continue;
      this.saved++;
      const atStart = aroundStart ? near : other;
      const atEnd = aroundStart ? other : near;
      normalPairs.offer(normals, normals.wedges[atStart], normals.wedges[atEnd]);
      paintPairs.offer(paint, paint.wedges[atStart], paint.wedges[atEnd]);
    }
  }
}
