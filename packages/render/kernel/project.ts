import { all, allX, allY, allZ, divided, minus, plus, times, timesPlus, xOf, yOf, zOf } from './lanes';
import { Draw, view } from './records';

/** Triangles that reach further than this many half views from the centre are cut, to keep their precision. */
const GUARD: f32 = 3;
const BEHIND = 16;
const PAST_GUARD = 32;
/** Of a point's bits: those that hide a triangle if all its corners have one, and those that ask for clipping. */
export const OUT_OF_SIGHT = 31;
export const NEEDS_CLIPPING = BEHIND | PAST_GUARD;

export function turn(draw: Draw, vector: v128): v128 {
  return timesPlus(draw.xAxis, allX(vector), timesPlus(draw.yAxis, allY(vector), times(draw.zAxis, allZ(vector))));
}

/** Three floats, without the start of the next vertex. */
export function vectorAt(address: usize): v128 {
  return v128.load32_lane(address + 8, v128.load64_zero(address), 2);
}

export function inCameraSpace(draw: Draw, vertex: u32): v128 {
  return plus(turn(draw, minus(vectorAt(draw.shape.positions + 12 * vertex), draw.shape.center)), draw.origin);
}

/** x and y in pixels, then nearness. */
function onScreen(position: v128): v128 {
  const half = f32(view().size) / 2;
  const focal = half / view().spread;
  const projected = divided(f32x4.replace_lane(position, 2, 1), allZ(position));
  return timesPlus(projected, f32x4(-focal, focal, -1, 0), f32x4(half, half, 0, 0));
}

/** Fills `View.points`, with a point's bits in w: one for each side of the view that it lies beyond. */
export function projectVertices(draw: Draw): void {
  const size = f32(view().size);
  const signs = f32x4(-1, -1, 1, 1);
  const edges = f32x4(1, 1, size + 1, size + 1);
  const guards = plus(edges, all((size * (GUARD - 1)) / 2));
  const behind = -view().near;
  for (let vertex = 0, count = draw.shape.vertexCount, at = view().points; vertex < count; vertex++, at += 16) {
    const position = inCameraSpace(draw, vertex);
    const point = onScreen(position);
    const outward = times(v128.shuffle<f32>(point, point, 0, 1, 0, 1), signs);
    const bits = i32x4.bitmask(f32x4.gt(outward, edges)) | (i32x4.all_true(f32x4.le(outward, guards)) ? 0 : PAST_GUARD);
    v128.store(at, i32x4.replace_lane(point, 3, zOf(position) <= behind ? bits : BEHIND));
  }
}

/** The corners of a clipped triangle or a line on the screen. Each plane can double those of a broken one. */
export const OUTLINE = memory.data(16 * 96, 16);
const SPARE = memory.data(16 * 96, 16);

function heightOver(plane: i32, position: v128): f32 {
  if (plane === 0) return -zOf(position) - view().near;
  const aside = plane < 3 ? xOf(position) : yOf(position);
  return -zOf(position) * view().spread * GUARD + (plane & 1 ? aside : -aside);
}

function clipBy(plane: i32, count: i32): i32 {
  let kept = 0;
  for (let corner = 0; corner < count; corner++) {
    const from = v128.load(OUTLINE + 16 * corner);
    const to = v128.load(OUTLINE + 16 * ((corner + 1) % count));
    const isInside = heightOver(plane, from) >= 0;
    if (isInside) v128.store(SPARE + 16 * kept++, from);
    if (isInside === heightOver(plane, to) >= 0) continue;
    // Always from the inside, so that neighbours get the same point.
    const inner = isInside ? from : to;
    const outer = isInside ? to : from;
    const share = heightOver(plane, inner) / (heightOver(plane, inner) - heightOver(plane, outer));
    v128.store(SPARE + 16 * kept++, timesPlus(minus(outer, inner), all(share), inner));
  }
  for (let corner = 0; corner < kept; corner++) v128.store(OUTLINE + 16 * corner, v128.load(SPARE + 16 * corner));
  return kept;
}

/** Fills `OUTLINE` for the element whose vertex numbers lie at `corners`, and gives the number of its corners. */
export function clip(draw: Draw, corners: usize): i32 {
  const arity = draw.shape.arity;
  let count = arity;
  for (let corner = 0; corner < count; corner++)
    v128.store(OUTLINE + 16 * corner, inCameraSpace(draw, load<u32>(corners + 4 * corner)));
  for (let plane = 0; plane < 5; plane++) {
    count = clipBy(plane, count);
    // A line crosses a plane twice, there and back.
    if (arity < 3 && count > arity) count = arity;
  }
  for (let at = OUTLINE; at < OUTLINE + 16 * count; at += 16) v128.store(at, onScreen(v128.load(at)));
  return arity < 3 && count > 0 ? widen(v128.load(OUTLINE), v128.load(OUTLINE + 16 * (count - 1))) : count;
}

/** Fills `OUTLINE` with a line, as a rectangle that is one pixel wide. */
export function widen(from: v128, to: v128): i32 {
  const across = xOf(to) - xOf(from);
  const down = yOf(to) - yOf(from);
  const half: f32 = 0.5 / sqrt(across * across + down * down);
  const aside = f32x4(-down * half, across * half, 0, 0);
  v128.store(OUTLINE, plus(from, aside));
  v128.store(OUTLINE, plus(to, aside), 16);
  v128.store(OUTLINE, minus(to, aside), 32);
  v128.store(OUTLINE, minus(from, aside), 48);
  return 4;
}
