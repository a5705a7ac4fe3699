import { type Layer, nextCorner, type Surface } from '../surface/surface.js';
import { TUNING } from '../tuning.js';
import { addSquare, POINT_SLOTS, SHADING } from './quadric.js';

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

  constructor({ size, count, wedges, values }: Layer, ownWedges: Uint32Array = wedges.slice()) {
    this.size = size;
    this.stride = 1 + 4 * size;
    this.wedges = ownWedges;
    this.fits = new Float32Array(this.stride * count);
    for (let wedge = 0; wedge < count; wedge++) {
      for (let at = 0; at < size; at++) this.fits[this.stride * wedge + 1 + 4 * at] = values[size * wedge + at];
    }
  }

  /** Fits a triangle. `basis` holds the gradients of its second and third barycentric coordinates. */
  addTriangle(
    { points }: Surface,
    triangle: number,
    area: number,
    normal: Float64Array,
    basis: Float64Array,
    quadrics: Float32Array | null,
  ): void {
    const { fits, stride, wedges } = this;
    const first = 3 * triangle;
    const a = stride * wedges[first];
    const b = stride * wedges[first + 1];
    const c = stride * wedges[first + 2];
    const share = area / 3;
    let steepness = 0;
    for (let at = 1; at < stride; at += 4) {
      const rise1 = fits[b + at] - fits[a + at];
      const rise2 = fits[c + at] - fits[a + at];
      const x = rise1 * basis[0] + rise2 * basis[3];
      const y = rise1 * basis[1] + rise2 * basis[4];
      const z = rise1 * basis[2] + rise2 * basis[5];
      steepness += x * x + y * y + z * z;
      for (let corner = first; corner < first + 3; corner++) {
        const wedge = stride * wedges[corner];
        const blend = share / (fits[wedge] + share);
        const dx = x - fits[wedge + at + 1];
        const dy = y - fits[wedge + at + 2];
        const dz = z - fits[wedge + at + 3];
        if (dx === 0 && dy === 0 && dz === 0) continue;
        if (quadrics) addSquare(quadrics, POINT_SLOTS * points[corner] + SHADING, fits[wedge] * blend, dx, dy, dz, 0);
        fits[wedge + at + 1] += blend * dx;
        fits[wedge + at + 2] += blend * dy;
        fits[wedge + at + 3] += blend * dz;
      }
    }
    for (let corner = first; corner < first + 3; corner++) {
      fits[stride * wedges[corner]] += share;
      // Seen at a slant, a surface that lifts off its place shows its pattern shifted.
      if (quadrics && steepness > 0) {
        addSquare(
          quadrics,
          POINT_SLOTS * points[corner] + SHADING,
          share * steepness * TUNING.parallax,
          normal[0],
          normal[1],
          normal[2],
          0,
        );
      }
    }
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

  /** Adds the price of merging two wedges to a quadric about the point of `a`. The point of `b` lies at `(x, y, z)`. */
  addMergeCost(
    a: number,
    b: number,
    x: number,
    y: number,
    z: number,
    scale: number,
    q: Float64Array,
    slot: number,
  ): void {
    const { fits, stride } = this;
    let i = stride * a;
    let j = stride * b;
    const weight = (scale * fits[i] * fits[j]) / (fits[i] + fits[j]);
    if (!(weight > 0)) return;
    const end = i + stride;
    for (i++, j++; i < end; i += 4, j += 4) {
      const gap = fits[i] - fits[j] + fits[j + 1] * x + fits[j + 2] * y + fits[j + 3] * z;
      addSquare(q, slot, weight, fits[i + 1] - fits[j + 1], fits[i + 2] - fits[j + 2], fits[i + 3] - fits[j + 3], gap);
    }
  }

  /** Follows the wedge's point as it moves by `(x, y, z)`. */
  move(wedge: number, x: number, y: number, z: number): void {
    const { fits, stride } = this;
    for (let at = stride * wedge + 1, end = stride * (wedge + 1); at < end; at += 4) {
      fits[at] += fits[at + 1] * x + fits[at + 2] * y + fits[at + 3] * z;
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
