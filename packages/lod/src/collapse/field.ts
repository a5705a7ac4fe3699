import { type Layer, nextCorner } from '../surface/surface.js';
import type { Face } from './face.js';
import { addSquare, POINT_SLOTS } from './quadric.js';

const square = new Float64Array(4);

/**
 * A layer under simplification. Each wedge holds the area that it stands for, and for each value the linear function
 * that fits the original over that area: its value at the point, then its gradient. What two functions disagree about
 * when their wedges merge goes into the point's shading quadric.
 */
export class Field {
  readonly size: number;
  readonly stride: number;
  readonly wedges: Uint32Array;
  readonly fits: Float32Array;

  /** Takes over the layer's arrays, which on a large mesh are too big to keep twice. */
  constructor(layer: Layer) {
    this.size = layer.size;
    this.stride = 1 + 4 * layer.size;
    this.wedges = layer.wedges;
    this.fits = new Float32Array(this.stride * layer.count);
    fillValues(this.fits, layer.values, layer.size, layer.count);
    layer.values = new Float32Array(0);
  }

  /** Fits a face, and adds what its corners' wedges disagree with it about to the quadric at `slot` of their points. */
  addFace(face: Face, points: Uint32Array, quadrics: Float32Array, slot: number): void {
    const { fits, stride, wedges } = this;
    const { first, basis } = face;
    const a = stride * wedges[first];
    const b = stride * wedges[first + 1];
    const c = stride * wedges[first + 2];
    const share = face.area / 3;
    for (let at = 1; at < stride; at += 4) {
      const rise1 = fits[b + at] - fits[a + at];
      const rise2 = fits[c + at] - fits[a + at];
      const x = rise1 * basis[0] + rise2 * basis[3];
      const y = rise1 * basis[1] + rise2 * basis[4];
      const z = rise1 * basis[2] + rise2 * basis[5];
      face.steepness += x * x + y * y + z * z;
      for (let corner = 0; corner < 3; corner++) {
        const wedge = corner === 0 ? a : corner === 1 ? b : c;
        const dx = x - fits[wedge + at + 1];
        const dy = y - fits[wedge + at + 2];
        const dz = z - fits[wedge + at + 3];
        if (dx === 0 && dy === 0 && dz === 0) continue;
        const blend = share / (fits[wedge] + share);
        square[0] = dx;
        square[1] = dy;
        square[2] = dz;
        square[3] = fits[wedge] * blend;
        addSquare(quadrics, POINT_SLOTS * points[first + corner] + slot, square);
        fits[wedge + at + 1] += blend * dx;
        fits[wedge + at + 2] += blend * dy;
        fits[wedge + at + 3] += blend * dz;
      }
    }
    fits[a] += share;
    fits[b] += share;
    fits[c] += share;
  }

  /** The squared difference in values across an edge: the larger of those at its two ends. */
  contrast(corner: number, twin: number): number {
    const { wedges } = this;
    return Math.max(
      this.difference(wedges[corner], wedges[nextCorner(twin)]),
      this.difference(wedges[nextCorner(corner)], wedges[twin]),
    );
  }

  isSeam(corner: number, twin: number): boolean {
    const { wedges } = this;
    return wedges[corner] !== wedges[nextCorner(twin)] || wedges[nextCorner(corner)] !== wedges[twin];
  }

  difference(a: number, b: number): number {
    if (a === b) return 0;
    const { fits, stride } = this;
    let sum = 0;
    for (let at = 1; at < stride; at += 4) sum += (fits[stride * a + at] - fits[stride * b + at]) ** 2;
    return sum;
  }

  /** Adds the price of merging two wedges to a quadric about the point of `a`. `edge` leads to the point of `b`. */
  addMergeCost(a: number, b: number, edge: Float64Array, q: Float64Array, slot: number): void {
    const { fits, stride } = this;
    if (stride === 1) return;
    const weight = (fits[stride * a] * fits[stride * b]) / (fits[stride * a] + fits[stride * b] + 1e-30);
    const ex = edge[0];
    const ey = edge[1];
    const ez = edge[2];
    let xx = 0;
    let xy = 0;
    let xz = 0;
    let yy = 0;
    let yz = 0;
    let zz = 0;
    let xg = 0;
    let yg = 0;
    let zg = 0;
    let gg = 0;
    for (let i = stride * a + 1, j = stride * b + 1, end = stride * (a + 1); i < end; i += 4, j += 4) {
      const bx = fits[j + 1];
      const by = fits[j + 2];
      const bz = fits[j + 3];
      const gap = fits[i] - fits[j] + bx * ex + by * ey + bz * ez;
      const x = fits[i + 1] - bx;
      const y = fits[i + 2] - by;
      const z = fits[i + 3] - bz;
      xx += x * x;
      xy += x * y;
      xz += x * z;
      yy += y * y;
      yz += y * z;
      zz += z * z;
      xg += x * gap;
      yg += y * gap;
      zg += z * gap;
      gg += gap * gap;
    }
    q[slot] += weight * xx;
    q[slot + 1] += weight * xy;
    q[slot + 2] += weight * xz;
    q[slot + 3] += weight * yy;
    q[slot + 4] += weight * yz;
    q[slot + 5] += weight * zz;
    q[slot + 6] += weight * xg;
    q[slot + 7] += weight * yg;
    q[slot + 8] += weight * zg;
    q[slot + 9] += weight * gg;
  }

  /** Follows the wedge's point as it moves. */
  move(wedge: number, by: Float64Array): void {
    const { fits, stride } = this;
    for (let at = stride * wedge + 1, end = stride * (wedge + 1); at < end; at += 4) {
      fits[at] += fits[at + 1] * by[0] + fits[at + 2] * by[1] + fits[at + 3] * by[2];
    }
  }

  /** Both wedges must have moved to the same place. */
  merge(kept: number, gone: number): void {
    const { fits, stride } = this;
    const i = stride * kept;
    const j = stride * gone;
    const area = fits[i] + fits[j];
    const blend = area > 0 ? fits[j] / area : 0;
    fits[i] = area;
    for (let at = 1; at < stride; at++) fits[i + at] += blend * (fits[j + at] - fits[i + at]);
  }
}

function fillValues(fits: Float32Array, values: Float32Array, size: number, count: number): void {
  for (let wedge = 0; wedge < count; wedge++) {
    for (let at = 0; at < size; at++) fits[(1 + 4 * size) * wedge + 1 + 4 * at] = values[size * wedge + at];
  }
}
