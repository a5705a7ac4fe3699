import { TriangleTree } from './triangle-tree.js';
import { weld } from './weld.js';

/** How far triangles may reach into each other and only touch: a few roundings of a float. */
const TOUCH = 1e-6;

/** Twice the signed area between the points that start at these offsets. */
export const turnOf = (p: Float64Array, a: number, b: number, c: number): number =>
  (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);

/** The triangles that have an area, as six numbers each and all wound the positive way, with a vertex of each. */
function flatten(uvs: Float64Array, corners: Uint32Array): { points: Float64Array; vertices: Uint32Array } {
  const [points, vertices] = [new Float64Array(2 * corners.length), new Uint32Array(corners.length / 3)];
  let count = 0;
  for (let face = 0; face < corners.length; face += 3) {
    const turn = turnOf(uvs, 2 * corners[face], 2 * corners[face + 1], 2 * corners[face + 2]);
    if (turn === 0 || !Number.isFinite(turn)) continue;
    for (let corner = 0; corner < 3; corner++) {
      const from = 2 * corners[face + (turn > 0 ? corner : 2 - corner)];
      points[6 * count + 2 * corner] = uvs[from];
      points[6 * count + 2 * corner + 1] = uvs[from + 1];
    }
    vertices[count++] = corners[face];
  }
  return { points: points.subarray(0, 6 * count), vertices: vertices.subarray(0, count) };
}

/** How many triangles share some area with another. */
export function countOverlaps(uvs: Float64Array, corners: Uint32Array): number {
  const { points, vertices } = flatten(uvs, corners);
  const tree = new TriangleTree(points, Int32Array.from(vertices.keys()));
  const overlapping = new Uint8Array(vertices.length);
  for (let own = 0; own < vertices.length; own++) {
    if (overlapping[own]) continue;
    // One partner is enough, which keeps a stack of many islands from costing its square.
    tree.search(own, TOUCH, (other) => {
      if (!overlap(points, own, other)) return TOUCH;
      overlapping[own] = overlapping[other] = 1;
      return 0;
    });
  }
  return overlapping.reduce((sum, flag) => sum + flag, 0);
}

/** The least distance between two islands, or `bound` when none are closer than that. */
export function narrowestGap(uvs: Float64Array, corners: Uint32Array, bound: number): number {
  const { points, vertices } = flatten(uvs, corners);
  const islands = islandsOf(uvs, corners);
  const tree = new TriangleTree(
    points,
    Int32Array.from(vertices, (vertex) => islands[vertex]),
  );
  let gap = bound;
  for (let own = 0; own < vertices.length && gap > 0; own++) {
    tree.search(own, gap, (other) => {
      gap = overlap(points, own, other) ? 0 : Math.min(gap, reach(points, own, other), reach(points, other, own));
      return gap;
    });
  }
  return gap;
}

/** Each vertex's island: triangles that share a point in UV space are on one. */
function islandsOf(uvs: Float64Array, corners: Uint32Array): Uint32Array {
  const places = weld(uvs, 2);
  const parents = places.map((_, index) => index);
  const rootOf = (start: number): number => {
    let place = start;
    for (; parents[place] !== place; place = parents[place]) parents[place] = parents[parents[place]];
    return place;
  };
  for (let at = 0; at < corners.length; at++) {
    const root = rootOf(places[corners[at - (at % 3)]]);
    parents[rootOf(places[corners[at]])] = root;
  }
  return places.map(rootOf);
}

const overlap = (points: Float64Array, a: number, b: number): boolean =>
  !separates(points, a, b) && !separates(points, b, a);

/** Whether one of a triangle's sides has all of the other outside it. */
function separates(p: Float64Array, own: number, other: number): boolean {
  for (let side = 0; side < 3; side++) {
    const a = 6 * own + 2 * side;
    const b = 6 * own + 2 * ((side + 1) % 3);
    const deepest = Math.max(
      turnOf(p, a, b, 6 * other),
      turnOf(p, a, b, 6 * other + 2),
      turnOf(p, a, b, 6 * other + 4),
    );
    if (deepest <= TOUCH * Math.sqrt((p[b] - p[a]) ** 2 + (p[b + 1] - p[a + 1]) ** 2)) return true;
  }
  return false;
}

/** The least distance from a triangle's sides to the other's corners. */
function reach(p: Float64Array, own: number, other: number): number {
  let least = Infinity;
  for (let side = 0; side < 3; side++) {
    const a = 6 * own + 2 * side;
    const b = 6 * own + 2 * ((side + 1) % 3);
    const du = p[b] - p[a];
    const dv = p[b + 1] - p[a + 1];
    for (let c = 6 * other; c < 6 * other + 6; c += 2) {
      const u = p[c] - p[a];
      const v = p[c + 1] - p[a + 1];
      const along = Math.max(0, Math.min(1, (u * du + v * dv) / (du * du + dv * dv)));
      least = Math.min(least, (u - along * du) ** 2 + (v - along * dv) ** 2);
    }
  }
  return Math.sqrt(least);
}
