import type { Part } from '../scene/parts.js';
import type { Geometry, Layer } from './surface.js';

/** Wedges of one point that a new one is compared with. A cone's tip may have thousands. */
const MAX_COMPARISONS = 16;

/** Collects a layer, with one wedge for the corners of a part that have the same values at a point. */
export class LayerBuilder {
  readonly row: Float32Array;
  private readonly layer: Layer;
  private readonly latest: Int32Array;
  private earlier: Int32Array;
  private vertexOf: Uint32Array;
  private count = 0;

  constructor(
    private readonly geometry: Geometry,
    size: number,
  ) {
    const capacity = geometry.locked.length + 16;
    this.row = new Float32Array(size);
    this.layer = {
      size,
      count: 0,
      wedges: new Uint32Array(geometry.points.length),
      values: new Float32Array(size * capacity),
    };
    this.latest = new Int32Array(geometry.locked.length).fill(-1);
    this.earlier = new Int32Array(capacity);
    this.vertexOf = new Uint32Array(capacity);
  }

  /** `fillRow` sets `row` for a corner of the part. It is asked once for each vertex, unless `byCorner`. */
  addPart(
    part: Part,
    tolerance: number,
    byCorner: boolean,
    fillRow: (vertex: number, corner: number) => void,
    match?: (a: number, b: number) => boolean,
  ): void {
    const { corners, vertices, firstTriangle } = part;
    const known = new Int32Array(vertices.length).fill(-1);
    const firstOfPart = this.count;
    for (let at = 0; at < corners.length; at++) {
      const corner = 3 * firstTriangle + at;
      if (byCorner || known[corners[at]] < 0) {
        const [vertex, point] = [vertices[corners[at]], this.geometry.points[corner]];
        fillRow(vertex, corner);
        const equal = this.find(point, firstOfPart, tolerance, vertex, match);
        known[corners[at]] = equal >= 0 ? equal : this.create(point, vertex);
      }
      this.layer.wedges[corner] = known[corners[at]];
    }
  }

  finish(): Layer {
    const { size, wedges, values } = this.layer;
    return { size, count: this.count, wedges, values: values.subarray(0, this.count * size) };
  }

  private find(
    point: number,
    firstOfPart: number,
    tolerance: number,
    vertex: number,
    match?: (a: number, b: number) => boolean,
  ): number {
    const { row } = this;
    const { values, size } = this.layer;
    for (
      let wedge = this.latest[point], steps = 0;
      wedge >= firstOfPart && steps < MAX_COMPARISONS;
      wedge = this.earlier[wedge], steps++
    ) {
      let at = 0;
      while (at < size && Math.abs(values[size * wedge + at] - row[at]) <= tolerance) at++;
      if (at === size && (!match || match(vertex, this.vertexOf[wedge]))) return wedge;
    }
    return -1;
  }

  private create(point: number, vertex: number): number {
    if (this.count === this.earlier.length) {
      this.layer.values = doubled(this.layer.values);
      this.earlier = doubled(this.earlier);
      this.vertexOf = doubled(this.vertexOf);
    }
    for (let at = 0; at < this.row.length; at++) this.layer.values[this.row.length * this.count + at] = this.row[at];
    this.earlier[this.count] = this.latest[point];
    this.vertexOf[this.count] = vertex;
    this.latest[point] = this.count;
    return this.count++;
  }
}

function doubled<Values extends Float32Array | Int32Array | Uint32Array>(values: Values): Values {
  const larger = new (values.constructor as new (length: number) => Values)(2 * values.length);
  larger.set(values);
  return larger;
}
