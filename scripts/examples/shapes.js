// A shape is `{ POSITION, NORMAL, TEXCOORD_0, …, indices }`, each a flat list of numbers.

export const subtract = (a, b) => a.map((value, axis) => value - b[axis]);
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const unit = (vector) =>
  Math.hypot(...vector) > 0 ? vector.map((value) => value / Math.hypot(...vector)) : [0, 1, 0];

/** Seeded numbers from 0 to 1. */
export function randomFrom(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** The surface `at(u, v)` for u and v from 0 to 1. Its front is where u runs right and v runs up. */
export function surface(columns, rows, at) {
  const shape = { POSITION: [], NORMAL: [], TEXCOORD_0: [], indices: [] };
  // Rounding makes the two sides of a seam, and the points of a pole, exactly equal.
  const pointAt = (u, v) => at(u, v).map((value) => Math.round(value * 1e7) / 1e7 + 0);
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const [u, v] = [column / columns, row / rows];
      const inside = Math.min(0.999, Math.max(0.001, v));
      shape.POSITION.push(...pointAt(u, v));
      shape.NORMAL.push(
        ...unit(
          cross(
            subtract(at(u + 1e-4, inside), at(u - 1e-4, inside)),
            subtract(at(u, inside + 1e-4), at(u, inside - 1e-4)),
          ),
        ),
      );
      shape.TEXCOORD_0.push(u, 1 - v);
      if (row === rows || column === columns) continue;
      const [a, c] = [row * (columns + 1) + column, (row + 1) * (columns + 1) + column];
      const meets = (height) => String(pointAt(u, height)) === String(pointAt(u + 1 / columns, height));
      if (!meets(v)) shape.indices.push(a, a + 1, c + 1);
      if (!meets(v + 1 / rows)) shape.indices.push(a, c + 1, c);
    }
  }
  return shape;
}

/** Turns a profile, `[radius, height]` from the bottom up, about the Y axis. */
export const lathe = (columns, rows, profile) =>
  surface(columns, rows, (u, v) => {
    const [radius, height] = profile(v, u);
    return [radius * Math.sin(2 * Math.PI * u), height, radius * Math.cos(2 * Math.PI * u)];
  });

export const sphere = (columns, rows, radius = 1) =>
  lathe(columns, rows, (v) => [radius * Math.sin(Math.PI * v), -radius * Math.cos(Math.PI * v)]);

/** A smooth curve through points, for t from 0 to 1. */
export function spline(points) {
  return (t) => {
    const scaled = t * (points.length - 1);
    const index = Math.max(0, Math.min(points.length - 2, Math.floor(scaled)));
    const s = scaled - index;
    const [a, b, c, d] = [-1, 0, 1, 2].map((step) => points[Math.max(0, Math.min(points.length - 1, index + step))]);
    return b.map(
      (_, k) =>
        b[k] +
        0.5 * s * (c[k] - a[k] + s * (2 * a[k] - 5 * b[k] + 4 * c[k] - d[k] + s * (3 * (b[k] - c[k]) + d[k] - a[k]))),
    );
  };
}

export const pointsOf = ({ POSITION }) =>
  Array.from({ length: POSITION.length / 3 }, (_, vertex) => POSITION.slice(3 * vertex, 3 * vertex + 3));

export const moved = (shape, offset) => ({
  ...shape,
  POSITION: shape.POSITION.map((value, at) => value + offset[at % 3]),
});

/** Three vertices of its own for each triangle, with the normal of the face. */
export function faceted(shape) {
  const points = pointsOf(shape);
  const corners = shape.indices.map((vertex) => points[vertex]);
  const normalAt = (_, corner) => {
    const [a, b, c] = corners.slice(corner - (corner % 3), corner - (corner % 3) + 3);
    return unit(cross(subtract(b, a), subtract(c, a)));
  };
  return { POSITION: corners.flat(), NORMAL: corners.flatMap(normalAt), indices: [...corners.keys()] };
}

export function combined(shapes) {
  const result = {};
  for (const shape of shapes) {
    const offset = (result.POSITION?.length ?? 0) / 3;
    for (const [name, values] of Object.entries(shape)) {
      result[name] ??= [];
      for (const value of values) result[name].push(name === 'indices' ? value + offset : value);
    }
  }
  return result;
}
