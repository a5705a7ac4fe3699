import earcut from 'earcut';
import type { List } from './list.js';
import type { Obj } from './parse.js';

/** Sets `normal` to the direction that the corners wind around, with twice their area as its length. */
export function areaNormal({ positions, corners }: Obj, start: number, end: number, normal: Float64Array): void {
  const [p, c] = [positions.values, corners.values];
  const first = 3 * c[3 * start];
  normal.fill(0);
  for (let corner = start + 1; corner + 1 < end; corner++) {
    const a = 3 * c[3 * corner];
    const b = 3 * c[3 * corner + 3];
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      normal[axis] +=
        (p[a + u] - p[first + u]) * (p[b + v] - p[first + v]) - (p[a + v] - p[first + v]) * (p[b + u] - p[first + u]);
    }
  }
}

const normal = new Float64Array(3);

/** Adds the corners of the triangles that cover a face, wound as it is. */
export function triangulate(obj: Obj, start: number, end: number, out: List<Int32Array>): void {
  if (end - start === 3) {
    out.push3(start, start + 1, start + 2);
    return;
  }
  const flat = flatten(obj, start, end);
  const turn = (a: number, b: number, c: number): number =>
    (flat[2 * b] - flat[2 * a]) * (flat[2 * c + 1] - flat[2 * a + 1]) -
    (flat[2 * b + 1] - flat[2 * a + 1]) * (flat[2 * c] - flat[2 * a]);
  // A fan is what engines make of a convex face, and on a bent one the choice of diagonals shows.
  let fans = true;
  for (let corner = 2; corner < end - start && fans; corner++) fans = turn(0, corner - 1, corner) > 0;
  const ears = fans ? [] : earcut(flat);
  for (let at = 0; at < ears.length; at += 3) {
    const [a, b, c] = [ears[at], ears[at + 1], ears[at + 2]];
    if (turn(a, b, c) < 0) out.push3(start + a, start + c, start + b);
    else out.push3(start + a, start + b, start + c);
  }
  // A face without area has no ears, and stays as degenerate as it was.
  if (ears.length === 0) for (let corner = start + 2; corner < end; corner++) out.push3(start, corner - 1, corner);
}

/** The corners on the axis plane that shows the most of the face, counter-clockwise. */
function flatten(obj: Obj, start: number, end: number): number[] {
  areaNormal(obj, start, end, normal);
  let axis = Math.abs(normal[0]) > Math.abs(normal[1]) ? 0 : 1;
  if (Math.abs(normal[2]) > Math.abs(normal[axis])) axis = 2;
  const u = (axis + (normal[axis] < 0 ? 2 : 1)) % 3;
  const v = 3 - axis - u;
  const flat: number[] = [];
  for (let corner = start; corner < end; corner++) {
    const at = 3 * obj.corners.values[3 * corner];
    flat.push(obj.positions.values[at + u], obj.positions.values[at + v]);
  }
  return flat;
}
