import type { vec3 } from '@gltf-transform/core';
import { axesOf, type Camera, spreadOf } from '../raster/camera.js';
import { castRay, found } from '../surface/search.js';
import { radiusOf, type Site } from '../surface/sites.js';
import type { Surface } from '../surface/surface.js';
import { along, scaled, unit } from '../vector.js';

/** A place to look at a site from, in its surface's own coordinates. */
export interface Vantage {
  eye: vec3;
  back: vec3;
  distance: number;
  /** It has walls on nearly all sides. */
  isIndoors: boolean;
}

export const CLOSE_SPREAD = spreadOf(60);

/** Ways to lean from the normal, to the right and up. The first that has room wins, as a slant shows more shape. */
const LEANS = [
  [0.5, 0.5],
  [-0.5, 0.5],
  [0, 0],
  [0.7, -0.7],
  [-1.5, -0.5],
  [1.5, 0.3],
];
/** Three axes, a little askew so that they run along no wall. */
const AXES = Object.values(axesOf(unit([0.11, 0.07, 1])));

/** Null when there is less room than `least` in front of the site, or only the inside of a solid. */
export function findVantage(surface: Surface, site: Site, wanted: number, least: number): Vantage | null {
  for (const side of site.draw.part.look.doubleSided ? [1, -1] : [1]) {
    const { right, up, back: normal } = axesOf(scaled(site.normal, side));
    const start = along(site.position, normal, 1e-4 * surface.radius);
    let [distance, back] = [0, normal];
    for (const [across, upward] of LEANS) {
      const direction = unit(along(along(normal, right, across), up, upward));
      const free = 0.9 * castRay(surface, start, direction, wanted / 0.9, 'body');
      if (free > 1.2 * distance) [distance, back] = [free, direction];
      if (1.2 * distance >= wanted) break;
    }
    if (distance < least) continue;
    const eye = along(start, back, distance);
    const { walls, backs, narrowest } = surveyAround(surface, eye);
    // Walls that face away are a solid's, unless they leave much room: a closed box can hold furniture too.
    const isRoomy = side === 1 && narrowest >= Math.min(0.35 * surface.radius, 6 * radiusOf(site.draw));
    if (backs <= 3 || isRoomy) return { eye, back, distance, isIndoors: walls >= 5 };
  }
  return null;
}

function surveyAround(surface: Surface, eye: vec3): { walls: number; backs: number; narrowest: number } {
  let [walls, backs, narrowest] = [0, 0, Infinity];
  for (const axis of AXES) {
    let width = 0;
    for (const sign of [1, -1]) {
      const free = castRay(surface, eye, scaled(axis, sign), Infinity, 'body');
      width += free;
      if (free < Infinity) walls++;
      if (free < Infinity && !found.isFront) backs++;
    }
    narrowest = Math.min(narrowest, width);
  }
  return { walls, backs, narrowest };
}

export const cameraAt = ({ origin, radius }: Surface, { eye, back, distance }: Vantage): Camera => ({
  eye: along(origin, eye, 1),
  ...axesOf(back),
  spread: CLOSE_SPREAD,
  near: distance / 50,
  far: distance + 3 * radius,
});
