import type { Surface } from '../surface/surface.js';
import { X } from '../x.js';
import { byPoint, type Evidence, pointAreas } from './evidence.js';
import { localRatio, totalOf } from './local-ratio.js';

/** For each point, how much more a change shows there than the costs assume. */
export function weighPoints(surface: Surface, evidence: Evidence): Float32Array {
  const seen = byPoint(surface, evidence.seen);
  const areas = pointAreas(surface);
  const isDrawn = (point: number): boolean => surface.parts[surface.origins[2 * point]].body.copies > 0;
  for (let point = 0; point < areas.length; point++) if (!isDrawn(point)) areas[point] = 0;
  const exposure = localRatio(surface, seen, areas, X('D1', 20));
  // 1 is the exposure of the usual pixel.
  const usual = totalOf(seen.map((pixels, point) => pixels * exposure[point])) / totalOf(seen) || 1;
  const floor = evidence.hasRooms ? X('FR', 0.5) : X('FL', 0.1);
  const drawn = byPoint(surface, evidence.drawn);
  const expected = byPoint(surface, evidence.expected).map((price, point) => price * exposure[point]);
  const surprise = localRatio(surface, drawn, expected, (X('D2', 100) * totalOf(drawn)) / totalOf(seen));
  const power = X('P', 1);
  return exposure.map((own, point) => {
    if (!isDrawn(point)) return 1;
    const shown = own / usual;
    return (
      shown * Math.min(16, Math.max(X('MIN', 0.1), surprise[point])) ** power +
      floor * Math.max(0, 1 - shown) ** X('FP', 2)
    );
  });
}
