import type { Surface } from '../surface/surface.js';
import { byPoint, type Evidence, pointAreas } from './evidence.js';
import { localRatio, totalOf } from './local-ratio.js';

/** The pixels from which a place's own exposure, and its own error, count as much as those of its surroundings. */
const EXPOSURE_DOUBT = 20;
const ERROR_DOUBT = 200;
/** The limits on the ratio of drawn to expected error. */
const [LEAST_SURPRISE, MOST_SURPRISE] = [0.4, 16];
/** The weight of what no outside view shows: in a model that can be entered, and in a solid one. */
const HIDDEN_IN_ROOMS = 0.5;
const HIDDEN = 0.15;

/** For each point, how much more a change shows there than the costs assume. */
export function weighPoints(surface: Surface, evidence: Evidence): Float32Array {
  const seen = byPoint(surface, evidence.seen);
  const areas = pointAreas(surface);
  // Pictures of a few poses say little about a part that a clip scales up.
  const isDrawn = (point: number): boolean => {
    const { copies, grows } = surface.parts[surface.origins[2 * point]].body;
    return copies > 0 && !grows;
  };
  for (let point = 0; point < areas.length; point++) if (!isDrawn(point)) areas[point] = seen[point] = 0;
  const exposure = localRatio(surface, seen, areas, EXPOSURE_DOUBT);
  // 1 is the exposure of the usual pixel.
  const usual = totalOf(seen.map((pixels, point) => pixels * exposure[point])) / totalOf(seen) || 1;
  const floor = evidence.hasRooms ? HIDDEN_IN_ROOMS : HIDDEN;
  const drawn = byPoint(surface, evidence.drawn);
  const expected = byPoint(surface, evidence.expected).map((price, point) => price * exposure[point]);
  const surprise = localRatio(surface, drawn, expected, (ERROR_DOUBT * totalOf(drawn)) / totalOf(seen));
  return exposure.map((own, point) => {
    if (!isDrawn(point)) return 1;
    const shown = own / usual;
    return (
      shown * Math.min(MOST_SURPRISE, Math.max(LEAST_SURPRISE, surprise[point])) + floor * Math.max(0, 1 - shown) ** 2
    );
  });
}
