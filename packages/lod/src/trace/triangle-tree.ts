const LEAF_SIZE = 4;
const BINS = 12;
/** Bounds the stacks of those who walk the tree. */
export const MAX_DEPTH = 64;

/** Bounding boxes over loose triangles, split where their surface areas are least. Node 0 is the root. */
export class TriangleTree {
  /** Nine coordinates for each slot. A leaf's triangles have successive slots. */
  readonly corners: Float32Array;
  /** The triangle in each slot. */
  readonly triangles: Uint32Array;
  /** For each node, its minima and then its maxima. */
  readonly boxes: Float32Array;
  /** For each node, its first slot and their number, or the first of its two children and 0. */
  readonly links: Uint32Array;
  private nodes = 1;
  /** Each slot's own box. */
  private extents: Float32Array;
  private readonly binBoxes = new Float32Array(6 * BINS + 6);
  private readonly binSizes = new Uint32Array(BINS);
  private readonly costs = new Float64Array(BINS);

  /** `given` has nine coordinates for each triangle, and at least one triangle. */
  constructor(given: Float32Array) {
    const count = given.length / 9;
    this.triangles = new Uint32Array(count);
    this.extents = new Float32Array(6 * count);
    for (let triangle = 0; triangle < count; triangle++) {
      this.triangles[triangle] = triangle;
      for (let axis = 0, at = 9 * triangle; axis < 3; axis++, at++) {
        this.extents[6 * triangle + axis] = Math.min(given[at], given[at + 3], given[at + 6]);
        this.extents[6 * triangle + 3 + axis] = Math.max(given[at], given[at + 3], given[at + 6]);
      }
    }
    this.boxes = new Float32Array(12 * count);
    this.links = new Uint32Array(4 * count);
    this.build(0, 0, count, 1);
    this.extents = new Float32Array(0);
    this.corners = new Float32Array(given.length);
    for (let slot = 0; slot < count; slot++)
      for (let at = 0; at < 9; at++) this.corners[9 * slot + at] = given[9 * this.triangles[slot] + at];
  }

  private build(node: number, first: number, end: number, depth: number): void {
    const { boxes, links, extents } = this;
    clear(boxes, 6 * node);
    if (end - first <= LEAF_SIZE || depth === MAX_DEPTH) {
      for (let slot = first; slot < end; slot++) grow(boxes, 6 * node, extents, 6 * slot);
      links[2 * node] = first;
      links[2 * node + 1] = end - first;
      return;
    }
    const middle = this.split(first, end);
    const left = this.nodes;
    this.nodes += 2;
    links[2 * node] = left;
    this.build(left, first, middle, depth + 1);
    this.build(left + 1, middle, end, depth + 1);
    grow(boxes, 6 * node, boxes, 6 * left);
    grow(boxes, 6 * node, boxes, 6 * left + 6);
  }

  /** Sorts slots into two halves, along the axis on which their centres spread most. Gives the second's start. */
  private split(first: number, end: number): number {
    const { extents, binBoxes, binSizes } = this;
    let axis = 0;
    let start = 0;
    let spread = 0;
    for (let own = 0; own < 3; own++) {
      let min = Infinity;
      let max = -Infinity;
      for (let at = 6 * first + own; at < 6 * end; at += 6) {
        const centre = extents[at] + extents[at + 3];
        if (centre < min) min = centre;
        if (centre > max) max = centre;
      }
      if (!(max - min > spread)) continue;
      axis = own;
      start = min;
      spread = max - min;
    }
    if (spread === 0) return (first + end) >> 1;
    const scale = (BINS - 0.001) / spread;
    for (let bin = 0; bin < BINS; bin++) {
      clear(binBoxes, 6 * bin);
      binSizes[bin] = 0;
    }
    for (let at = 6 * first; at < 6 * end; at += 6) {
      const bin = ((extents[at + axis] + extents[at + axis + 3] - start) * scale) | 0;
      binSizes[bin]++;
      grow(binBoxes, 6 * bin, extents, at);
    }
    const border = this.cheapestBorder();
    let middle = first;
    for (let slot = first; slot < end; slot++)
      if ((extents[6 * slot + axis] + extents[6 * slot + axis + 3] - start) * scale < border) this.swap(slot, middle++);
    return middle;
  }

  private cheapestBorder(): number {
    const { binBoxes, binSizes, costs } = this;
    const sweep = 6 * BINS;
    clear(binBoxes, sweep);
    for (let bin = BINS - 1, size = 0; bin > 0; bin--) {
      grow(binBoxes, sweep, binBoxes, 6 * bin);
      size += binSizes[bin];
      costs[bin] = size * areaOf(binBoxes, sweep);
    }
    clear(binBoxes, sweep);
    let best = 1;
    for (let bin = 1, size = 0; bin < BINS; bin++) {
      grow(binBoxes, sweep, binBoxes, 6 * bin - 6);
      size += binSizes[bin - 1];
      costs[bin] += size * areaOf(binBoxes, sweep);
      if (costs[bin] < costs[best]) best = bin;
    }
    return best;
  }

  private swap(a: number, b: number): void {
    const { triangles, extents } = this;
    const triangle = triangles[a];
    triangles[a] = triangles[b];
    triangles[b] = triangle;
    for (let at = 0; at < 6; at++) {
      const value = extents[6 * a + at];
      extents[6 * a + at] = extents[6 * b + at];
      extents[6 * b + at] = value;
    }
  }
}

function clear(boxes: Float32Array, at: number): void {
  boxes[at] = boxes[at + 1] = boxes[at + 2] = Infinity;
  boxes[at + 3] = boxes[at + 4] = boxes[at + 5] = -Infinity;
}

function grow(boxes: Float32Array, at: number, others: Float32Array, from: number): void {
  for (let axis = 0; axis < 3; axis++) {
    if (others[from + axis] < boxes[at + axis]) boxes[at + axis] = others[from + axis];
    if (others[from + 3 + axis] > boxes[at + 3 + axis]) boxes[at + 3 + axis] = others[from + 3 + axis];
  }
}

function areaOf(boxes: Float32Array, at: number): number {
  const x = boxes[at + 3] - boxes[at];
  const y = boxes[at + 4] - boxes[at + 1];
  const z = boxes[at + 5] - boxes[at + 2];
  return x * y + y * z + z * x;
}
