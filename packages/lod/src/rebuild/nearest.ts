import { findRoot } from '@meshwright/core/internal';
import type { WorkingMesh } from '../collapse/working-mesh.js';
import { triangleOf } from '../surface/surface.js';
import { BoxTree } from './box-tree.js';
import { closestOnTriangle } from './closest.js';

/** At a hub, the tree is quicker than the fan. */
const MAX_FAN_STEPS = 24;
export const ANY_PIECE = -1;

/** Finds the simplified triangle nearest to a point of the original. Most lie where that point was merged. */
export class NearestTriangle {
  triangle = -1;
  squaredDistance = Infinity;
  /** The barycentric weights of the nearest place on it. */
  readonly weights = new Float64Array(3);
  private readonly trial = new Float64Array(3);
  private tree?: BoxTree;

  constructor(private readonly mesh: WorkingMesh) {}

  /** Stops at the first triangle within `enough`, a squared distance. The piece must have a triangle left. */
  find(original: number, enough: number, piece: number): void {
    const { mesh } = this;
    const { fans, removed, surface } = mesh;
    this.squaredDistance = Infinity;
    for (
      let corner = fans.first[findRoot(mesh.mergedInto, original)], steps = 0;
      corner >= 0 && steps < MAX_FAN_STEPS;
      corner = fans.next[corner], steps++
    ) {
      if (!removed[triangleOf(corner)]) this.test(triangleOf(corner), original);
      if (this.squaredDistance <= enough) return;
    }
    this.tree ??= new BoxTree(mesh);
    this.tree.search(surface.positions, 3 * original, this.squaredDistance, (triangle) => {
      if (piece === ANY_PIECE || surface.pieceOf[triangle] === piece) this.test(triangle, original);
      return this.squaredDistance <= enough ? 0 : this.squaredDistance;
    });
  }

  private test(triangle: number, original: number): void {
    const { mesh, trial, weights } = this;
    const distance = closestOnTriangle(mesh, triangle, mesh.surface.positions, 3 * original, trial);
    if (!(distance < this.squaredDistance)) return;
    this.triangle = triangle;
    this.squaredDistance = distance;
    for (let at = 0; at < 3; at++) weights[at] = trial[at];
  }
}
