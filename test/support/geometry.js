import { cross, subtract } from '../../scripts/examples/shapes.js';

export const dot = (a, b) => a.reduce((sum, value, axis) => sum + value * b[axis], 0);
export const primitivesOf = (document) =>
  document
    .getRoot()
    .listMeshes()
    .flatMap((mesh) => mesh.listPrimitives());
export const transformed = (m, [x, y, z]) =>
  [0, 1, 2].map((row) => m[row] * x + m[4 + row] * y + m[8 + row] * z + m[12 + row]);

/** Each triangle as three vertices: `{ POSITION, NORMAL, …, morphs }`. */
export function trianglesOf(primitive, matrix) {
  const vertices = Array.from({ length: primitive.getAttribute('POSITION').getCount() }, (_, index) => {
    const vertex = Object.fromEntries(
      primitive.listSemantics().map((name) => [name, primitive.getAttribute(name).getElement(index, [])]),
    );
    if (matrix) vertex.POSITION = transformed(matrix, vertex.POSITION);
    return {
      ...vertex,
      morphs: primitive.listTargets().map((target) => target.getAttribute('POSITION').getElement(index, [])),
    };
  });
  const corners = [...(primitive.getIndices()?.getArray() ?? vertices.keys())].map((index) => vertices[index]);
  return Array.from({ length: corners.length / 3 }, (_, triangle) => corners.slice(3 * triangle, 3 * triangle + 3));
}

export const firstTriangles = (document) => trianglesOf(primitivesOf(document)[0]);

/** The triangles of each placed primitive, in world space. */
export const worldParts = (document) =>
  document
    .getRoot()
    .listNodes()
    .flatMap(
      (node) =>
        node
          .getMesh()
          ?.listPrimitives()
          .map((primitive) => trianglesOf(primitive, node.getWorldMatrix())) ?? [],
    );

/** Its length is twice the area. */
export const normalOf = ([a, b, c]) => cross(subtract(b.POSITION, a.POSITION), subtract(c.POSITION, a.POSITION));
export const areaOf = (triangles) =>
  triangles.reduce((sum, triangle) => sum + Math.hypot(...normalOf(triangle)) / 2, 0);

/** Edges without one that runs the other way, as pairs of positions. */
export function openEdges(triangles) {
  const edges = triangles.flatMap((triangle) =>
    triangle.map(({ POSITION }, at) => [POSITION, triangle[(at + 1) % 3].POSITION]),
  );
  const keys = new Set(edges.map(String));
  return edges.filter(([from, to]) => !keys.has(String([to, from])));
}

/** The barycentric weights of `(x, y)` in a triangle as seen along Z, or null when it lies outside. */
function weightsAt(triangle, x, y) {
  const weights = triangle.map((_, at) => {
    const [b, c] = [triangle[(at + 1) % 3].POSITION, triangle[(at + 2) % 3].POSITION];
    return (b[0] - x) * (c[1] - y) - (c[0] - x) * (b[1] - y);
  });
  const sum = weights[0] + weights[1] + weights[2];
  return sum !== 0 && weights.every((weight) => weight / sum >= -1e-9) ? weights.map((weight) => weight / sum) : null;
}

export const covers = (triangles, x, y) => triangles.some((triangle) => weightsAt(triangle, x, y));

/** The value of `pick(vertex)`, interpolated at `(x, y)` as seen along Z. */
export function sampleAt(triangles, x, y, pick) {
  const triangle = triangles.find((candidate) => weightsAt(candidate, x, y));
  return dot(weightsAt(triangle, x, y), triangle.map(pick));
}

export function distanceTo(triangles, point) {
  const toSide = (a, b) => {
    const [side, offset] = [subtract(b, a), subtract(point, a)];
    const share = Math.max(0, Math.min(1, dot(offset, side) / dot(side, side)));
    return Math.hypot(...offset.map((value, axis) => value - share * side[axis]));
  };
  const toTriangle = (triangle) => {
    const normal = normalOf(triangle);
    const sides = triangle.map(({ POSITION }, at) => [POSITION, triangle[(at + 1) % 3].POSITION]);
    const isAbove = sides.every(([a, b]) => dot(cross(subtract(b, a), subtract(point, a)), normal) > 0);
    return isAbove
      ? Math.abs(dot(subtract(point, sides[0][0]), normal)) / Math.hypot(...normal)
      : Math.min(...sides.map((side) => toSide(...side)));
  };
  return Math.min(...triangles.map(toTriangle));
}
