import { minus } from '../vector.js';
import { findNearest, found, target } from './search.js';
import { sitesByArea } from './sites.js';
import type { Surface } from './surface.js';

/** Between two surfaces at rest, both ways, in scene units. */
export interface SurfaceDistance {
  mean: number;
  max: number;
}

const AREA_SAMPLES = 3000;
const MAX_VERTICES = 50_000;
/** As a share of the radius: what rounding alone can do to a position. */
const ROUNDING = 1e-6;

export function distanceBetween(a: Surface, b: Surface): SurfaceDistance {
  const [there, back] = [distanceFrom(a, b), distanceFrom(b, a)];
  const round = (value: number): number => Number(value.toPrecision(4));
  return { mean: round((there.mean + back.mean) / 2), max: round(Math.max(there.max, back.max)) };
}

/** The mean is over the area, or over the vertices of a model that has none. The maximum is over both. */
function distanceFrom(from: Surface, to: Surface): SurfaceDistance {
  const shift = minus(from.origin, to.origin);
  const noise = ROUNDING * from.radius;
  let [sum, count, max] = [0, 0, 0];
  const measure = (values: ArrayLike<number>, at: number, counts: boolean): void => {
    for (let axis = 0; axis < 3; axis++) target[axis] = values[at + axis] + shift[axis];
    findNearest(to, counts || max < noise ? noise : max);
    const distance = found.distance > noise && found.distance < Infinity ? found.distance : 0;
    if (distance > max) max = distance;
    if (!counts) return;
    sum += distance;
    count++;
  };
  const sites = sitesByArea(from, AREA_SAMPLES);
  for (const { position } of sites) measure(position, 0, true);
  const stride = 3 * Math.ceil(from.positions.length / 3 / MAX_VERTICES);
  for (let at = 0; at < from.positions.length; at += stride) measure(from.positions, at, sites.length === 0);
  return { mean: sum / count, max };
}
