import type { vec3 } from '@gltf-transform/core';
import { axisScales } from '@meshwright/core/internal';
import type { Draw } from '../scene/stage.js';
import { along, unit, vectorAt } from '../vector.js';
import { loadTriangle, type Surface, triangle } from './surface.js';

/** A place on a surface. */
export interface Site {
  draw: Draw;
  /** The triangle's number within the draw, and the weights of its second and third corners. */
  element: number;
  second: number;
  third: number;
  position: vec3;
  normal: vec3;
}

/** The last index from `low` to `high` whose value is at most `value`. */
function lastAtMost(sorted: ArrayLike<number>, value: number, low: number, high: number): number {
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function siteAt(surface: Surface, index: number, second: number, third: number): Site {
  const { draws, starts } = surface;
  const owner = lastAtMost(starts, index, 0, draws.length - 1);
  loadTriangle(surface.positions, surface.corners, index);
  const position = along(along(vectorAt(triangle, 0), vectorAt(triangle, 3), second), vectorAt(triangle, 6), third);
  const draw = draws[owner];
  const weights = draw.mirrored ? { second: third, third: second } : { second, third };
  return { draw, element: index - starts[owner], ...weights, position, normal: unit(vectorAt(triangle, 9)) };
}

/** The plastic number's sequence fills a square evenly, and is folded onto the triangle. */
function scattered(surface: Surface, index: number, step: number): Site {
  const [a, b] = [(0.3 + step * 0.7548776662) % 1, (0.4 + step * 0.569840291) % 1];
  return a + b > 1 ? siteAt(surface, index, 1 - a, 1 - b) : siteAt(surface, index, a, b);
}

/** Sites spread evenly over the area of a run of triangles. None if it has no area. */
export function sitesByArea(surface: Surface, count: number, start = 0, end = surface.hides.length): Site[] {
  const { areas } = surface;
  const total = areas[end] - areas[start];
  return Array.from({ length: total > 0 ? count : 0 }, (_, step) =>
    scattered(surface, lastAtMost(areas, areas[start] + (total * (step + 0.5)) / count, start, end - 1), step),
  );
}

/** About `count` sites: a third by area, a third by triangle and a third by part, so that small things get theirs. */
export function sitesOnEverything(surface: Surface, count: number, maxParts = count): Site[] {
  const { areas, starts, draws } = surface;
  const share = Math.ceil(count / 3);
  const evenly = (total: number, most: number): number[] => {
    const length = Math.min(total, most);
    return Array.from({ length }, (_, step) => Math.floor((total * (step + 0.5)) / length));
  };
  const byTriangle = evenly(areas.length - 1, share).filter((index) => areas[index + 1] > areas[index]);
  const perPart = Math.ceil(share / draws.length);
  return [
    ...sitesByArea(surface, share),
    ...byTriangle.map((index, step) => scattered(surface, index, step)),
    ...evenly(draws.length, maxParts).flatMap((draw) => sitesByArea(surface, perPart, starts[draw], starts[draw + 1])),
  ];
}

export const radiusOf = ({ shape, matrix }: Draw): number => shape.bounds.radius * Math.max(...axisScales(matrix));
