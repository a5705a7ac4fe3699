import type { WorkingMesh } from '../collapse/working-mesh.js';
import { findRoot } from '../surface/forest.js';
import { triangleOf } from '../surface/surface.js';

const MAX_FAN_STEPS = 64;

/** Finds the simplified triangle nearest to a place on the original, by walking from where its point was merged. */
export class NearestTriangle {
  /** The result: -1 when no triangle is left there. */
  triangle = -1;
  squaredDistance = 0;
  /** The nearest place is inside that triangle, and not on its rim. */
  private isInside = false;
  private readonly visits: Uint32Array;
  private visit = 0;

  constructor(private readonly mesh: WorkingMesh) {
    this.visits = new Uint32Array(mesh.removed.length);
  }

  /** Stops early within `enough`, a squared distance.  */
  find(
    place: Float64Array,
    at: number,
    originalPoint: number,
    enough: number,
  ): void {
    const { points } = this.mesh;
    this.visit++;
    this.triangle = -1;
    this.squaredDistance = Infinity;
    this.searchFan(findRoot(this.mesh.mergedInto, originalPoint), place, at, enough);
    for (let searched = -1; searched !== this.triangle && this.squaredDistance > enough; ) {
      searched = this.triangle;
      // A place that projects inside a triangle has no nearer one next to it.
      if (this.isInside) return;
      for (let corner = 3 * searched; corner < 3 * searched + 3; corner++)
        this.searchFan(points[corner], place, at, enough);
    }
  }

  private searchFan(
    point: number,
    place: Float64Array,
    at: number,
    enough: number,
  ): void {
    const { fans, removed } = this.mesh;
    for (
      let corner = fans.first[point], steps = 0;
      corner >= 0 && steps < MAX_FAN_STEPS && this.squaredDistance > enough;
      corner = fans.next[corner]
    ) {
      const triangle = triangleOf(corner);
      if (removed[triangle]) continue;
      steps++;
      if (this.visits[triangle] === this.visit) continue;
      this.visits[triangle] = this.visit;
       this.test(triangle, place, at);
    }
  }

  private test(triangle: number, place: Float64Array, at: number): void {
    const { points, positions } = this.mesh;
    const a = 3 * points[3 * triangle];
    const b = 3 * points[3 * triangle + 1];
    const c = 3 * points[3 * triangle + 2];
    let uu = 0;
    let uv = 0;
    let vv = 0;
    let pu = 0;
    let pv = 0;
    let pp = 0;
    for (let axis = 0; axis < 3; axis++) {
      const u = positions[b + axis] - positions[a + axis];
      const v = positions[c + axis] - positions[a + axis];
      const p = place[at + axis] - positions[a + axis];
      uu += u * u;
      uv += u * v;
      vv += v * v;
      pu += p * u;
      pv += p * v;
      pp += p * p;
    }
    const determinant = uu * vv - uv * uv;
    const s = (vv * pu - uv * pv) / determinant;
    const t = (uu * pv - uv * pu) / determinant;
    let distance = pp - s * pu - t * pv;
    const isInside = s >= 0 && t >= 0 && s + t <= 1 && determinant > 1e-12 * uu * vv;
    if (!isInside) {
      // The nearest place is on one of the three sides.
      const ww = uu - 2 * uv + vv;
      const pw = pv - pu - uv + uu;
      const alongU = clampShare(pu / uu);
      const alongV = clampShare(pv / vv);
      const alongW = clampShare(pw / ww);
      const toU = pp + alongU * (alongU * uu - 2 * pu);
      const toV = pp + alongV * (alongV * vv - 2 * pv);
      const toW = pp - 2 * pu + uu + alongW * (alongW * ww - 2 * pw);
      distance = Math.min(toU, toV, toW);
    }
    if (!(distance < this.squaredDistance)) return;
    this.triangle = triangle;
    this.squaredDistance = Math.max(0, distance);
    this.isInside = isInside;
  }
}

const clampShare = (share: number): number => (share > 0 ? Math.min(share, 1) : 0);
