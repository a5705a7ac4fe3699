import type { WorkingMesh } from '../collapse/working-mesh.js';
import { findRoot } from '../surface/forest.js';
import { triangleOf } from '../surface/surface.js';
import { closestOnTriangle } from './closest.js';

/** Triangles that one search looks at. Stopping early can only overstate the distance. */
const MAX_VISITS = 400;

/** Finds the simplified triangle nearest to a point of the original, by spreading out from where it was merged. */
export class NearestTriangle {
  /** The result: -1 when no triangle is left there. */
  triangle = -1;
  squaredDistance = 0;
  /** The barycentric weights of the nearest place on it. */
  readonly weights = new Float64Array(3);
  private readonly trial = new Float64Array(3);
  private readonly pending = new Uint32Array(3 * MAX_VISITS + 1);
  private readonly triangleMarks: Uint32Array;
  private readonly pointMarks: Uint32Array;
  private mark = 0;

  constructor(private readonly mesh: WorkingMesh) {
    this.triangleMarks = new Uint32Array(mesh.removed.length);
    this.pointMarks = new Uint32Array(mesh.mergedInto.length);
  }

  /** Stops at the first triangle within `enough`, a squared distance. */
  find(original: number, enough: number): void {
    const { mesh, pending, triangleMarks, pointMarks } = this;
    const { points, fans, removed, surface } = mesh;
    const mark = ++this.mark;
    this.triangle = -1;
    this.squaredDistance = Infinity;
    pending[0] = findRoot(mesh.mergedInto, original);
    pointMarks[pending[0]] = mark;
    for (let next = 0, count = 1, visits = 0; next < count; next++) {
      for (let corner = fans.first[pending[next]]; corner >= 0; corner = fans.next[corner]) {
        const triangle = triangleOf(corner);
        if (removed[triangle] || triangleMarks[triangle] === mark) continue;
        triangleMarks[triangle] = mark;
        const distance = closestOnTriangle(mesh, triangle, surface.positions, 3 * original, this.trial);
        if (distance < this.squaredDistance) {
          this.triangle = triangle;
          this.squaredDistance = distance;
          this.weights.set(this.trial);
        }
        if (this.squaredDistance <= enough || ++visits === MAX_VISITS) return;
        for (let at = 3 * triangle; at < 3 * triangle + 3; at++) {
          if (pointMarks[points[at]] !== mark) pending[count++] = points[at];
          pointMarks[points[at]] = mark;
        }
      }
    }
  }
}
