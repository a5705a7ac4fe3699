const MIXED = -1;

/** A tree of boxes over flat triangles, to find those near one that belong to another group. */
export class TriangleTree {
  /** Lowest U and V, then highest. The first nodes are the triangles themselves. */
  private readonly boxes: Float64Array;
  /** The group that all triangles under a node are in, or `MIXED`. */
  private readonly groups: Int32Array;
  private readonly children: Uint32Array;
  private readonly leaves: number;
  private readonly root: number;
  private nodes: number;

  /** `points` has six numbers for each triangle. */
  constructor(points: Float64Array, groups: Int32Array) {
    this.leaves = this.nodes = groups.length;
    this.boxes = new Float64Array(8 * this.leaves);
    this.groups = new Int32Array(2 * this.leaves);
    this.children = new Uint32Array(2 * this.leaves);
    this.groups.set(groups);
    for (let triangle = 0; triangle < this.leaves; triangle++) {
      for (let axis = 0; axis < 2; axis++) {
        const at = 6 * triangle + axis;
        this.boxes[4 * triangle + axis] = Math.min(points[at], points[at + 2], points[at + 4]);
        this.boxes[4 * triangle + 2 + axis] = Math.max(points[at], points[at + 2], points[at + 4]);
      }
    }
    this.root =
      this.leaves > 0
        ? this.build(
            new Uint32Array(this.leaves).map((_, index) => index),
            0,
            this.leaves,
          )
        : 0;
  }

  /** Visits triangles of other groups whose boxes are nearer than `radius`. `visit` returns the radius to go on with. */
  search(own: number, radius: number, visit: (other: number) => number, node = this.root): number {
    if (this.groups[node] === this.groups[own] || this.distance(own, node) >= radius) return radius;
    if (node < this.leaves) return visit(node);
    const at = 2 * (node - this.leaves);
    return this.search(own, this.search(own, radius, visit, this.children[at]), visit, this.children[at + 1]);
  }

  /** Along the axis on which two boxes are furthest apart, and 0 when they meet. */
  private distance(first: number, second: number): number {
    const { boxes } = this;
    const a = 4 * first;
    const b = 4 * second;
    return Math.max(
      0,
      boxes[a] - boxes[b + 2],
      boxes[b] - boxes[a + 2],
      boxes[a + 1] - boxes[b + 3],
      boxes[b + 1] - boxes[a + 3],
    );
  }

  private build(order: Uint32Array, start: number, end: number): number {
    if (end - start === 1) return order[start];
    const middle = this.split(order, start, end);
    const left = this.build(order, start, middle);
    const right = this.build(order, middle, end);
    const { boxes, groups } = this;
    const node = this.nodes++;
    for (let side = 0; side < 4; side++) {
      boxes[4 * node + side] = (side < 2 ? Math.min : Math.max)(boxes[4 * left + side], boxes[4 * right + side]);
    }
    groups[node] = groups[left] === groups[right] ? groups[left] : MIXED;
    this.children[2 * (node - this.leaves)] = left;
    this.children[2 * (node - this.leaves) + 1] = right;
    return node;
  }

  /** Parts the triangles at the middle of their centres' longer extent, or in half when all have one centre. */
  private split(order: Uint32Array, start: number, end: number): number {
    let [lowU, lowV, highU, highV] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let at = start; at < end; at++) {
      const u = this.centre(order[at], 0);
      const v = this.centre(order[at], 1);
      lowU = Math.min(lowU, u);
      lowV = Math.min(lowV, v);
      highU = Math.max(highU, u);
      highV = Math.max(highV, v);
    }
    const axis = highU - lowU > highV - lowV ? 0 : 1;
    const cut = axis === 0 ? (lowU + highU) / 2 : (lowV + highV) / 2;
    let middle = start;
    for (let at = start; at < end; at++) {
      const triangle = order[at];
      if (this.centre(triangle, axis) >= cut) continue;
      order[at] = order[middle];
      order[middle++] = triangle;
    }
    return middle > start && middle < end ? middle : (start + end) >> 1;
  }

  private centre(triangle: number, axis: number): number {
    return (this.boxes[4 * triangle + axis] + this.boxes[4 * triangle + 2 + axis]) / 2;
  }
}
