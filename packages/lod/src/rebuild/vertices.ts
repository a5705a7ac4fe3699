import type { WorkingMesh } from '../collapse/working-mesh.js';
import { squaredDistance } from '../surface/surface.js';

/** The triangles that remain of one part, over vertices of their own. */
export interface Remains {
  indices: Uint32Array;
  /** For each vertex, the corner of the surface that stands for it: of its corners, the one that moved least. */
  corners: Uint32Array;
  /** Three numbers for each vertex, not yet of unit length. Empty for a part without normals. */
  normals: Float32Array;
}

/** Makes one vertex of the corners that share a point, a paint wedge and a normal. */
export class VertexCollector {
  /** For each paint wedge, its latest vertex. A wedge belongs to one part, so no part sees another's entry. */
  private readonly latest: Int32Array;

  constructor(
    private readonly mesh: WorkingMesh,
    /** Writes the normals of a triangle's three corners. */
    private readonly normalsOf: (triangle: number, out: Float32Array) => void,
  ) {
    this.latest = new Int32Array(mesh.surface.paint.count).fill(-1);
  }

  collect(partIndex: number, hasNormals: boolean): Remains {
    const { mesh, latest } = this;
    const { surface, points, positions, removed, paint } = mesh;
    const { firstTriangle, corners: given } = surface.parts[partIndex];
    const capacity = 3 * mesh.partSizes[partIndex];
    const [indices, corners, earlier] = [
      new Uint32Array(capacity),
      new Uint32Array(capacity),
      new Int32Array(capacity),
    ];
    const normals = new Float32Array(hasNormals ? 3 * capacity : 0);
    const own = new Float32Array(9);
    const moved = (corner: number): number =>
      squaredDistance(surface.positions, 3 * surface.points[corner], positions, 3 * points[corner]);
    let [indexCount, vertexCount] = [0, 0];
    for (let triangle = firstTriangle; triangle < firstTriangle + given.length / 3; triangle++) {
      if (removed[triangle]) continue;
      if (hasNormals) this.normalsOf(triangle, own);
      for (let corner = 3 * triangle, at = 0; at < 9; corner++, at += 3) {
        const wedge = paint.wedges[corner];
        let vertex = latest[wedge];
        for (let steps = 0; vertex >= 0; vertex = ++steps < MAX_COMPARISONS ? earlier[vertex] : -1) {
          if (points[corners[vertex]] !== points[corner]) continue;
          if (
            !hasNormals ||
            Math.abs(normals[3 * vertex] - own[at]) +
              Math.abs(normals[3 * vertex + 1] - own[at + 1]) +
              Math.abs(normals[3 * vertex + 2] - own[at + 2]) <
              SAME_NORMAL
          )
            break;
        }
        if (vertex < 0) {
          vertex = vertexCount++;
          earlier[vertex] = latest[wedge];
          latest[wedge] = vertex;
          corners[vertex] = corner;
          for (let axis = 0; hasNormals && axis < 3; axis++) normals[3 * vertex + axis] = own[at + axis];
        } else if (moved(corner) < moved(corners[vertex])) corners[vertex] = corner;
        indices[indexCount++] = vertex;
      }
    }
    return { indices, corners: corners.subarray(0, vertexCount), normals: normals.subarray(0, 3 * vertexCount) };
  }
}

const MAX_COMPARISONS = 32;
const SAME_NORMAL = 1e-4;
