import { sum } from '@meshwright/core/internal';
import { maxOf } from '../lists.js';

export interface Size {
  width: number;
  height: number;
}

export interface Packing extends Size {
  /** For each rectangle, or null where it did not fit. */
  corners: ([x: number, y: number] | null)[];
}

/** Puts each rectangle, in the given order, as low as it can lie. */
export function pack(rectangles: readonly Size[], limit: Size): Packing {
  let skyline = [{ x: 0, y: 0 }];
  const packing: Packing = { width: 0, height: 0, corners: [] };
  for (const { width, height } of rectangles) {
    let best: [number, number] | null = null;
    for (let first = 0; first < skyline.length && skyline[first].x + width <= limit.width; first++) {
      const { x } = skyline[first];
      let y = 0;
      for (let at = first; at < skyline.length && skyline[at].x < x + width; at++) y = Math.max(y, skyline[at].y);
      if (y + height <= limit.height && (!best || y < best[1])) best = [x, y];
    }
    packing.corners.push(best);
    if (!best) continue;
    const [left, right, top] = [best[0], best[0] + width, best[1] + height];
    const beyond = { x: right, y: skyline.findLast(({ x }) => x <= right)?.y ?? 0 };
    skyline = [
      ...skyline.filter(({ x }) => x < left),
      { x: left, y: top },
      beyond,
      ...skyline.filter(({ x }) => x > right),
    ];
    packing.width = Math.max(packing.width, right);
    packing.height = Math.max(packing.height, top);
  }
  return packing;
}

const WIDTHS_TRIED = 24;

/** The smallest of several packings that hold all rectangles. */
export function packTightly(rectangles: readonly Size[], maxSide: number, isSquare: boolean): Packing | null {
  const area = sum(rectangles, ({ width, height }) => width * height);
  const narrowest = Math.max(
    area / maxSide,
    maxOf(rectangles, ({ width }) => width),
  );
  const widest = Math.min(
    maxSide,
    sum(rectangles, ({ width }) => width),
  );
  let best: Packing | null = null;
  for (let step = 0; step <= WIDTHS_TRIED && narrowest <= widest; step++) {
    const width = Math.round(narrowest * (widest / narrowest) ** (step / WIDTHS_TRIED));
    const packing = pack(rectangles, { width, height: maxSide });
    if (isSquare) packing.width = packing.height = Math.max(packing.width, packing.height);
    if (!packing.corners.includes(null) && (!best || costOf(packing) < costOf(best))) best = packing;
  }
  return best;
}

/** Of two with one area, the squarer has more mipmap levels that keep its tiles apart. */
const costOf = ({ width, height }: Size): number => width * height + width + height;
