import type { Draw } from '../scene/stage.js';
import { type Camera, toCameraSpace } from './camera.js';
import { type Frame, SAMPLES } from './frame.js';
import { type SampleFilter, scanTriangle } from './scan.js';

/** Which faces to draw. */
export const FRONT = 1;
export const BACK = 2;

const BEHIND = 16;

/** x, y and nearness of each vertex on the screen, and a bit for each side of the view that it lies beyond. */
let points = new Float64Array(0);
let beyond = new Uint8Array(0);
/** The outline of a clipped triangle, a line or a point, and the corners that it comes from. */
const outline = new Float64Array(12);
const corners = new Float64Array(9);

/** Puts the elements of one draw after another on the screen. */
export class Projector {
  private readonly rows = new Float64Array(12);
  private readonly focal: number;
  private positions!: Float32Array;
  private indices!: Uint32Array;
  private arity = 3;
  private mirrored = false;

  constructor(
    private readonly frame: Frame,
    private readonly camera: Camera,
  ) {
    this.focal = frame.size / 2 / camera.spread;
  }

  /** Projects a draw's vertices. False when it is out of sight. */
  load({ shape, part, matrix, mirrored }: Draw): boolean {
    const { rows, camera } = this;
    toCameraSpace(camera, matrix, rows);
    const { center, radius } = shape.bounds;
    let squares = 0;
    for (let row = 0; row < 3; row++) {
      const at = 4 * row;
      corners[row] = rows[at] * center[0] + rows[at + 1] * center[1] + rows[at + 2] * center[2] + rows[at + 3];
      squares += rows[at] ** 2 + rows[at + 1] ** 2 + rows[at + 2] ** 2;
    }
    const reach = radius * Math.sqrt(squares);
    const aside = Math.max(Math.abs(corners[0]), Math.abs(corners[1])) + corners[2] * camera.spread;
    if (reach - corners[2] < camera.near || aside > reach * Math.sqrt(1 + camera.spread ** 2)) return false;
    this.positions = shape.positions;
    this.indices = part.geometry.corners;
    this.arity = part.geometry.arity;
    this.mirrored = mirrored;
    if (points.length < shape.positions.length) {
      points = new Float64Array(shape.positions.length);
      beyond = new Uint8Array(shape.positions.length / 3);
    }
    this.projectVertices(points, beyond);
    return true;
  }

  private projectVertices(into: Float64Array, sides: Uint8Array): void {
    const { positions, rows, focal } = this;
    const { size } = this.frame;
    const { near } = this.camera;
    for (let vertex = 0, at = 0; at < positions.length; vertex++, at += 3) {
      const x = positions[at];
      const y = positions[at + 1];
      const z = positions[at + 2];
      const distance = -(rows[8] * x + rows[9] * y + rows[10] * z + rows[11]);
      const nearness = 1 / distance;
      const across = size / 2 + (rows[0] * x + rows[1] * y + rows[2] * z + rows[3]) * focal * nearness;
      const down = size / 2 - (rows[4] * x + rows[5] * y + rows[6] * z + rows[7]) * focal * nearness;
      into[at] = across;
      into[at + 1] = SAMPLES * down - 0.5;
      into[at + 2] = nearness;
      sides[vertex] =
        distance >= near
          ? (across < -1 ? 1 : across > size + 1 ? 2 : 0) | (down < -1 ? 4 : down > size + 1 ? 8 : 0)
          : BEHIND;
    }
  }

  /** Draws the element whose corners start at `at`, and tells whether a sample took it. */
  scan(at: number, faces: number, id: number, filter: SampleFilter | null): boolean {
    const { indices } = this;
    const a = indices[at];
    const b = indices[at + 1];
    const c = indices[at + 2];
    if ((beyond[a] & beyond[b] & beyond[c]) !== 0) return false;
    if (this.arity === 3 && (beyond[a] | beyond[b] | beyond[c]) < BEHIND) {
      return (
        this.shows(points, 3 * a, 3 * b, 3 * c, faces) &&
        scanTriangle(this.frame, points, 3 * a, 3 * b, 3 * c, id, filter)
      );
    }
    let count = this.clip(at);
    if (this.arity < 3) count = widen(count);
    let taken = false;
    for (let corner = 6; corner < 3 * count; corner += 3) {
      if (this.arity === 3 && !this.shows(outline, 0, corner - 3, corner, faces)) continue;
      taken = scanTriangle(this.frame, outline, 0, corner - 3, corner, id, filter) || taken;
    }
    return taken;
  }

  private shows(p: Float64Array, a: number, b: number, c: number, faces: number): boolean {
    const area = (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[c] - p[a]) * (p[b + 1] - p[a + 1]);
    if (area < 0) return (faces & (this.mirrored ? BACK : FRONT)) !== 0;
    return area > 0 && (faces & (this.mirrored ? FRONT : BACK)) !== 0;
  }

  /** Cuts an element off at the near plane into `outline`, and gives the number of its corners. */
  private clip(at: number): number {
    const { rows, positions, arity, focal } = this;
    const { near } = this.camera;
    for (let i = 0; i < 3 * arity; i++) {
      const from = 3 * this.indices[at + ((i / 3) | 0)];
      const row = 4 * (i % 3);
      corners[i] =
        rows[row] * positions[from] +
        rows[row + 1] * positions[from + 1] +
        rows[row + 2] * positions[from + 2] +
        rows[row + 3];
    }
    let count = 0;
    // Each corner, then the place where the edge that leaves it crosses the plane.
    for (let step = 0; step < (arity === 3 ? 6 : 2 * arity - 1); step++) {
      const from = 3 * (step >> 1);
      const to = (from + 3) % 9;
      const isInside = -corners[from + 2] >= near;
      if (step & 1 ? isInside === -corners[to + 2] >= near : !isInside) continue;
      const other = step & 1 ? to : from;
      const t = step & 1 ? (-near - corners[from + 2]) / (corners[to + 2] - corners[from + 2]) : 0;
      const nearness = -1 / (corners[from + 2] + t * (corners[other + 2] - corners[from + 2]));
      const half = this.frame.size / 2;
      outline[3 * count] = half + (corners[from] + t * (corners[other] - corners[from])) * focal * nearness;
      outline[3 * count + 1] =
        SAMPLES * (half - (corners[from + 1] + t * (corners[other + 1] - corners[from + 1])) * focal * nearness) - 0.5;
      outline[3 * count++ + 2] = nearness;
    }
    return count;
  }
}

/** Turns the point or line in `outline` into a rectangle that is one pixel wide. */
function widen(count: number): number {
  if (count === 0) return 0;
  const last = 3 * (count - 1);
  const reach = count === 1 ? 0.5 : 0;
  const fromX = outline[0] - reach;
  const toX = outline[last] + reach;
  const fromY = outline[1];
  const toY = outline[last + 1];
  const fromZ = outline[2];
  const toZ = outline[last + 2];
  const down = (toY - fromY) / SAMPLES;
  const half = 0.5 / Math.sqrt((toX - fromX) ** 2 + down ** 2);
  for (let corner = 0; corner < 4; corner++) {
    const isEnd = corner === 1 || corner === 2;
    const side = corner < 2 ? half : -half;
    outline[3 * corner] = (isEnd ? toX : fromX) - down * side;
    outline[3 * corner + 1] = (isEnd ? toY : fromY) + SAMPLES * (toX - fromX) * side;
    outline[3 * corner + 2] = isEnd ? toZ : fromZ;
  }
  return 4;
}
