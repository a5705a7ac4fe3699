const LEAF_TRIANGLES = 6;
const BITS = 10;

/** Boxes around ever smaller runs of triangles. Node 0 is the root. */
export interface Tree {
  /** Triangle numbers along a Z-order curve. */
  order: Uint32Array;
  /** Least x, y and z, then greatest. */
  boxes: Float32Array;
  /** For a leaf: its start in `order` and its count. Otherwise the first of its two children, and 0. */
  links: Int32Array;
}

/** Puts two zero bits after each bit. */
const SPREAD = new Uint32Array(1 << BITS).map((_, value) => {
  let spread = 0;
  for (let bit = 0; bit < BITS; bit++) spread |= ((value >> bit) & 1) << (3 * bit);
  return spread;
});

/** `corner` and `side` give a cube around the positions. */
function curveCodes(positions: Float32Array, corners: Uint32Array, corner: number[], side: number): Uint32Array {
  const codes = new Uint32Array(corners.length / 3);
  const scale = ((1 << BITS) - 1) / side;
  for (let axis = 0; axis < 3; axis++) {
    const least = corner[axis];
    for (let triangle = 0, at = 0; at < corners.length; triangle++, at += 3) {
      const sum =
        positions[3 * corners[at] + axis] +
        positions[3 * corners[at + 1] + axis] +
        positions[3 * corners[at + 2] + axis];
      codes[triangle] |= SPREAD[((sum / 3 - least) * scale) & ((1 << BITS) - 1)] << axis;
    }
  }
  return codes;
}

function sortByDigit(codes: Uint32Array, order: Uint32Array, shift: number): Uint32Array {
  const mask = (1 << BITS) - 1;
  const starts = new Uint32Array(mask + 2);
  for (let at = 0; at < codes.length; at++) starts[((codes[at] >> shift) & mask) + 1]++;
  for (let digit = 1; digit <= mask; digit++) starts[digit] += starts[digit - 1];
  const sorted = new Uint32Array(order.length);
  for (let at = 0; at < order.length; at++) sorted[starts[(codes[order[at]] >> shift) & mask]++] = order[at];
  return sorted;
}

/** Where the highest bit that differs within a run turns on. A run of equal codes is halved. */
function splitOf(codes: Uint32Array, order: Uint32Array, start: number, end: number): number {
  const differing = codes[order[start]] ^ codes[order[end - 1]];
  if (differing === 0) return (start + end) >> 1;
  const bit = 1 << (31 - Math.clz32(differing));
  let [low, high] = [start, end - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (codes[order[middle]] & bit) high = middle;
    else low = middle + 1;
  }
  return low;
}

function fitLeaf({ boxes, links, order }: Tree, node: number, positions: Float32Array, corners: Uint32Array): void {
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = links[2 * node], end = at + links[2 * node + 1]; at < end; at++) {
      for (let corner = 3 * order[at], last = corner + 2; corner <= last; corner++) {
        const value = positions[3 * corners[corner] + axis];
        if (value < low) low = value;
        if (value > high) high = value;
      }
    }
    boxes[6 * node + axis] = low;
    boxes[6 * node + 3 + axis] = high;
  }
}

/** There must be at least one triangle. */
export function buildTree(positions: Float32Array, corners: Uint32Array, corner: number[], side: number): Tree {
  const codes = curveCodes(positions, corners, corner, side);
  let order: Uint32Array = new Uint32Array(codes.length);
  for (let at = 0; at < order.length; at++) order[at] = at;
  for (let shift = 0; shift < 3 * BITS; shift += BITS) order = sortByDigit(codes, order, shift);

  const tree = { order, boxes: new Float32Array(12 * order.length), links: new Int32Array(4 * order.length) };
  const { boxes, links } = tree;
  let nodes = 1;
  const build = (node: number, start: number, end: number): void => {
    if (end - start <= LEAF_TRIANGLES) {
      links[2 * node] = start;
      links[2 * node + 1] = end - start;
      fitLeaf(tree, node, positions, corners);
      return;
    }
    const child = nodes;
    const split = splitOf(codes, order, start, end);
    links[2 * node] = child;
    nodes += 2;
    build(child, start, split);
    build(child + 1, split, end);
    for (let axis = 0, first = 6 * child; axis < 3; axis++, first++) {
      boxes[6 * node + axis] = Math.min(boxes[first], boxes[first + 6]);
      boxes[6 * node + 3 + axis] = Math.max(boxes[first + 3], boxes[first + 9]);
    }
  };
  build(0, 0, order.length);
  return tree;
}
