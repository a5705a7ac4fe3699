import { linkFans } from './fans.js';
import { faceNormal, type Geometry, nextCorner, previousCorner, triangleOf } from './surface.js';

/** Stacked copies of one triangle make fans without end. Any twin among the first will do. */
const MAX_SEARCH = 256;

/** Pairs each edge with one that runs the other way: of several, the one whose triangle continues it most smoothly. */
export function findTwins({ points, positions }: Geometry): Int32Array {
  const { first, next, sizes } = linkFans(points, positions.length / 3);
  const twins = new Int32Array(points.length).fill(-1);
  const [own, other] = [new Float64Array(3), new Float64Array(3)];
  const smoothness = (corner: number, twin: number): number => {
    faceNormal(positions, points, triangleOf(corner), own);
    faceNormal(positions, points, triangleOf(twin), other);
    return own[0] * other[0] + own[1] * other[1] + own[2] * other[2];
  };
  for (let corner = 0; corner < points.length; corner++) {
    if (twins[corner] >= 0) continue;
    let found = 0;
    const from = points[corner];
    const to = points[nextCorner(corner)];
    const aroundEnd = sizes[to] <= sizes[from];
    for (let at = first[aroundEnd ? to : from], steps = 0; at >= 0 && steps < MAX_SEARCH; at = next[at], steps++) {
      const twin = aroundEnd ? at : previousCorner(at);
      if (aroundEnd ? points[nextCorner(at)] !== from : points[twin] !== to) continue;
      if (found++ === 0 || smoothness(corner, twin) > smoothness(corner, twins[corner])) twins[corner] = twin;
    }
    if (found === 1 && twins[twins[corner]] < 0) twins[twins[corner]] = corner;
  }
  return twins;
}
