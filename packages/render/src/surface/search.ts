// biome-ignore-all lint/complexity/useMathMinMax: in hot loops a comparison is quicker, and it passes over NaN.
import type { vec3 } from '@gltf-transform/core';
import { HIDES_FROM_BEHIND, HIDES_FROM_FRONT, loadTriangle, type Surface, triangle } from './surface.js';

/** The result of the latest search. `second` and `third` are those corners' weights, and only `findNearest` sets them. */
export const found = { triangle: 0, distance: 0.5, second: 0.5, third: 0.5, isFront: false };

/** The place that `findNearest` starts from. */
export const target = new Float64Array(3);

/** Deeper than the 30 bits of the curve and the halving of equal codes can go. */
const stack = new Int32Array(128);
const ray = new Float64Array(9);

const share = (value: number): number => (value > 0 ? (value < 1 ? value : 1) : 0);

/** Keeps the loaded triangle in `found` if it is nearer. The distance there is squared. */
function tryNearer(index: number): void {
  const x = target[0] - triangle[0];
  const y = target[1] - triangle[1];
  const z = target[2] - triangle[2];
  const aa = triangle[3] * triangle[3] + triangle[4] * triangle[4] + triangle[5] * triangle[5];
  const ab = triangle[3] * triangle[6] + triangle[4] * triangle[7] + triangle[5] * triangle[8];
  const bb = triangle[6] * triangle[6] + triangle[7] * triangle[7] + triangle[8] * triangle[8];
  const onA = x * triangle[3] + y * triangle[4] + z * triangle[5];
  const onB = x * triangle[6] + y * triangle[7] + z * triangle[8];
  const area = aa * bb - ab * ab;
  let second = (bb * onA - ab * onB) / area;
  let third = (aa * onB - ab * onA) / area;
  const isAbove = area > 1e-12 * aa * bb && second >= 0 && third >= 0 && second + third <= 1;
  // The foot of the target if it is on the triangle, and otherwise the nearest place on each edge.
  for (let edge = isAbove ? 3 : 0; edge < (isAbove ? 4 : 3); edge++) {
    if (edge < 3) {
      third = edge === 0 ? 0 : share(edge === 1 ? onB / bb : (onB - onA + aa - ab) / (aa + bb - 2 * ab));
      second = edge === 0 ? share(onA / aa) : edge === 1 ? 0 : 1 - third;
    }
    const dx = x - second * triangle[3] - third * triangle[6];
    const dy = y - second * triangle[4] - third * triangle[7];
    const dz = z - second * triangle[5] - third * triangle[8];
    const squared = dx * dx + dy * dy + dz * dz;
    if (!(squared < found.distance)) continue;
    found.distance = squared;
    found.triangle = index;
    found.second = second;
    found.third = third;
  }
}

function squaredGap(boxes: Float32Array, at: number): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const below = boxes[at + axis] - target[axis];
    const above = target[axis] - boxes[at + 3 + axis];
    const gap = below > 0 ? below : above > 0 ? above : 0;
    sum += gap * gap;
  }
  return sum;
}

/** Finds the place on a surface that is nearest to `target`, or any place that is within `enough`. */
export function findNearest({ positions, corners, tree: { boxes, links, order } }: Surface, enough: number): void {
  // Searches come in runs of neighbours, so the last result is a good start.
  const latest = found.triangle < order.length ? found.triangle : 0;
  found.distance = Infinity;
  loadTriangle(positions, corners, latest);
  tryNearer(latest);
  stack[0] = 0;
  for (let depth = 1; depth > 0 && found.distance > enough * enough; ) {
    const node = stack[--depth];
    if (squaredGap(boxes, 6 * node) >= found.distance) continue;
    const first = links[2 * node];
    const count = links[2 * node + 1];
    for (let at = first; at < first + count; at++) {
      loadTriangle(positions, corners, order[at]);
      tryNearer(order[at]);
    }
    if (count > 0) continue;
    const nearer = squaredGap(boxes, 6 * first) <= squaredGap(boxes, 6 * first + 6) ? 0 : 1;
    stack[depth++] = first + 1 - nearer;
    stack[depth++] = first + nearer;
  }
  found.distance = Math.sqrt(found.distance);
}

function meetsBox(boxes: Float32Array, at: number): boolean {
  let enter = 0;
  let leave = found.distance;
  for (let axis = 0; axis < 3; axis++) {
    const low = (boxes[at + axis] - ray[axis]) * ray[6 + axis];
    const high = (boxes[at + 3 + axis] - ray[axis]) * ray[6 + axis];
    const first = low < high ? low : high;
    const last = low < high ? high : low;
    if (first > enter) enter = first;
    if (last < leave) leave = last;
  }
  return enter <= leave;
}

function tryHit(index: number, sides: number): void {
  const slope = ray[3] * triangle[9] + ray[4] * triangle[10] + ray[5] * triangle[11];
  if ((sides & (slope < 0 ? HIDES_FROM_FRONT : HIDES_FROM_BEHIND)) === 0) return;
  const x = triangle[0] - ray[0];
  const y = triangle[1] - ray[1];
  const z = triangle[2] - ray[2];
  const distance = (x * triangle[9] + y * triangle[10] + z * triangle[11]) / slope;
  if (!(distance > 0 && distance < found.distance)) return;
  const turnX = y * ray[5] - z * ray[4];
  const turnY = z * ray[3] - x * ray[5];
  const turnZ = x * ray[4] - y * ray[3];
  const second = (turnX * triangle[6] + turnY * triangle[7] + turnZ * triangle[8]) / slope;
  const third = -(turnX * triangle[3] + turnY * triangle[4] + turnZ * triangle[5]) / slope;
  if (!(second >= 0 && third >= 0 && second + third <= 1)) return;
  found.distance = distance;
  found.triangle = index;
  found.isFront = slope < 0;
}

/**
 * How far a ray gets, up to `limit`, in lengths of `direction`. Any face stops a body; sight passes through what does
 * not hide.
 */
export function castRay(surface: Surface, from: vec3, direction: vec3, limit: number, of: 'body' | 'sight'): number {
  const { positions, corners, hides } = surface;
  const { boxes, links, order } = surface.tree;
  for (let axis = 0; axis < 3; axis++) {
    ray[axis] = from[axis];
    ray[3 + axis] = direction[axis];
    ray[6 + axis] = 1 / direction[axis];
  }
  found.distance = limit;
  stack[0] = 0;
  for (let depth = 1; depth > 0; ) {
    const node = stack[--depth];
    if (!meetsBox(boxes, 6 * node)) continue;
    const first = links[2 * node];
    const count = links[2 * node + 1];
    for (let at = first; at < first + count; at++) {
      loadTriangle(positions, corners, order[at]);
      tryHit(order[at], of === 'sight' ? hides[order[at]] : HIDES_FROM_FRONT | HIDES_FROM_BEHIND);
    }
    if (count > 0) continue;
    stack[depth++] = first;
    stack[depth++] = first + 1;
  }
  return found.distance;
}
