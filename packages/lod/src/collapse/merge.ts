import { nextCorner, previousCorner, squaredDistance, triangleOf } from '../surface/surface.js';
import type { Candidate } from './candidate.js';
import type { Field } from './field.js';
import { POINT_SLOTS, storeSum } from './quadric.js';
import type { WedgePairs } from './wedge-pairs.js';
import type { WorkingMesh } from './working-mesh.js';

const ORIGIN = new Float64Array(3);

/** Carries out collapses. */
export class Merger {
  /** For each wedge, the last collapse that moved it. */
  private readonly normalStamps: Uint32Array;
  private readonly paintStamps: Uint32Array;
  private readonly endMove = new Float64Array(3);
  private stamp = 0;

  constructor(private readonly mesh: WorkingMesh) {
    this.normalStamps = new Uint32Array(mesh.surface.normals.count);
    this.paintStamps = new Uint32Array(mesh.surface.paint.count);
  }

  /** Gives the point that remains: the locked one, or else the nearer one. */
  apply(candidate: Candidate): number {
    const { mesh, endMove } = this;
    const { positions, quadrics, motion } = mesh;
    const { start, end, place, edge, sum } = candidate;
    const keepsStart = !mesh.locked[end] && squaredDistance(place, 0, ORIGIN, 0) <= squaredDistance(place, 0, edge, 0);
    const kept = keepsStart ? start : end;
    const gone = keepsStart ? end : start;
    this.stamp++;
    for (let axis = 0; axis < 3; axis++) {
      endMove[axis] = place[axis] - edge[axis];
      positions[3 * kept + axis] += keepsStart ? place[axis] : endMove[axis];
    }
    storeSum(sum, quadrics, POINT_SLOTS * kept, place);
    mesh.prices[kept] = candidate.price;
    mesh.surface.importance[kept] = candidate.importance;
    if (motion) {
      motion.move(start, place);
      motion.move(end, endMove);
      motion.merge(kept, gone);
    }
    this.mergePairs(mesh.normals, this.normalStamps, candidate.normalPairs, place);
    this.mergePairs(mesh.paint, this.paintStamps, candidate.paintPairs, place);
    this.joinFans(candidate, kept);
    mesh.mergedInto[gone] = kept;
    mesh.onSeam[kept] |= mesh.onSeam[gone];
    return kept;
  }

  private mergePairs(
    field: Field,
    stamps: Uint32Array,
    { starts, ends, count }: WedgePairs,
    startMove: Float64Array,
  ): void {
    for (let at = 0; at < count; at++) {
      this.moveOnce(field, stamps, starts[at], startMove);
      this.moveOnce(field, stamps, ends[at], this.endMove);
      field.merge(starts[at], ends[at]);
    }
  }

  private moveOnce(field: Field, stamps: Uint32Array, wedge: number, move: Float64Array): void {
    if (stamps[wedge] === this.stamp) return;
    stamps[wedge] = this.stamp;
    field.move(wedge, move);
  }

  private follow(field: Field, stamps: Uint32Array, pairs: WedgePairs, corner: number, move: Float64Array): void {
    const wedge = field.wedges[corner];
    this.moveOnce(field, stamps, wedge, move);
    for (let at = 0; at < pairs.count; at++) if (pairs.ends[at] === wedge) field.wedges[corner] = pairs.starts[at];
  }

  /** Removes the edge's triangles, and hands the other corners of both points to the one that remains. */
  private joinFans({ start, end, place, normalPairs, paintPairs }: Candidate, kept: number): void {
    const { mesh } = this;
    const { points, fans, removed } = mesh;
    for (let corner = fans.first[start]; corner >= 0; corner = fans.next[corner]) {
      const triangle = triangleOf(corner);
      if (!removed[triangle] && (points[nextCorner(corner)] === end || points[previousCorner(corner)] === end))
        mesh.removeTriangle(triangle);
    }
    let head = -1;
    let size = 0;
    for (let side = 0; side < 2; side++) {
      const point = side === 0 ? start : end;
      const move = side === 0 ? place : this.endMove;
      for (let corner = fans.first[point], next = 0; corner >= 0; corner = next) {
        next = fans.next[corner];
        if (removed[triangleOf(corner)]) continue;
        points[corner] = kept;
        this.follow(mesh.normals, this.normalStamps, normalPairs, corner, move);
        this.follow(mesh.paint, this.paintStamps, paintPairs, corner, move);
        fans.next[corner] = head;
        head = corner;
        size++;
      }
      fans.first[point] = -1;
      fans.sizes[point] = 0;
    }
    fans.first[kept] = head;
    fans.sizes[kept] = size;
  }
}
