import type { Finding } from '@meshwright/core';
import { formatShare } from '@meshwright/core/internal';
import { type Box, isEmpty, sphereAround } from '../scene/box.js';
import { minus } from '../vector.js';

/** The boxes around the two models at rest. */
export interface BoundsChange {
  before: Box;
  after: Box;
  /** The farthest that a side of the box moved, in scene units. */
  change: number;
}

/** As a share of the diagonal. The views are framed on the first model, so what grows beyond it can leave them. */
const NOTABLE = 0.05;

export function boundsChange(before: Box, after: Box): BoundsChange | undefined {
  if (isEmpty(before) || isEmpty(after)) return undefined;
  const shifts = [...minus(after.min, before.min), ...minus(after.max, before.max)];
  return { before, after, change: Number(Math.max(...shifts.map(Math.abs)).toPrecision(4)) };
}

export function boundsFindings(bounds: BoundsChange | undefined): Finding[] {
  const share = bounds ? bounds.change / (2 * sphereAround(bounds.before).radius) : 0;
  if (!(share > NOTABLE && share < Infinity)) return [];
  const message = `A side of the bounding box moved by ${formatShare(share)} of its diagonal.`;
  return [{ rule: 'compare/bounds', severity: 'warn', message }];
}
