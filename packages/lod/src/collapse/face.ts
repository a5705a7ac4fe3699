import { faceNormal } from '../surface/surface.js';

/** One triangle at a time, with what fitting a linear function to it needs. */
export class Face {
  /** Its first corner. */
  first = 0;
  area = 0.5;
  /** The squared gradients of the values that were fitted to it, added up. */
  steepness = 0.5;
  readonly normal = new Float64Array(3);
  /** The gradients of its second and third barycentric coordinates. */
  readonly basis = new Float64Array(6);

  /** False for a triangle without area. */
  load(positions: Float64Array, points: Uint32Array, triangle: number): boolean {
    const { normal, basis } = this;
    this.first = 3 * triangle;
    this.area = faceNormal(positions, points, triangle, normal);
    this.steepness = 0;
    if (!(this.area > 1e-30)) return false;
    // Each gradient is the opposite edge turned a quarter in the plane, over twice the area.
    const scale = 0.5 / this.area;
    for (let side = 0; side < 2; side++) {
      const from = 3 * points[3 * triangle + (side === 0 ? 2 : 0)];
      const to = 3 * points[3 * triangle + side];
      const x = (positions[to] - positions[from]) * scale;
      const y = (positions[to + 1] - positions[from + 1]) * scale;
      const z = (positions[to + 2] - positions[from + 2]) * scale;
      basis[3 * side] = normal[1] * z - normal[2] * y;
      basis[3 * side + 1] = normal[2] * x - normal[0] * z;
      basis[3 * side + 2] = normal[0] * y - normal[1] * x;
    }
    return true;
  }
}
