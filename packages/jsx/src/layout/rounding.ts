import { eulerOf, type Placement } from '../loaded/placement.js';
import type { Slack } from './slack.js';

/** A placement as code. What the default would give is absent. */
export interface Pose {
  position?: string;
  rotation?: string;
  /** In place of `rotation`, for a quaternion that is not of unit length and so also stretches. */
  quaternion?: string;
  scale?: string;
}

const MAX_DIGITS = 60;
/** The parts of a half turn that read better as a fraction. */
const DIVISORS = [1, 2, 3, 4, 5, 6, 8, 9, 10, 12];

/** The value with the fewest fraction digits, from `digits` up, that stays within `slack`. */
export function round(value: number, digits: number, slack: number): number {
  for (let count = digits; count < MAX_DIGITS; count++) {
    const rounded = Number(value.toFixed(count)) + 0;
    if (Math.abs(rounded - value) <= slack) return rounded;
  }
  return value;
}

export const list = (values: readonly (number | string)[]): string => `[${values.join(', ')}]`;

export function angleOf(radians: number, digits: number, slack: number): string {
  const size = Math.abs(radians);
  const divisor = DIVISORS.find((own) => Math.abs(Math.PI / own - size) <= Math.min(slack, 1e-5));
  if (!divisor) return String(round(radians, digits, slack));
  return `${radians < 0 ? '-' : ''}Math.PI${divisor > 1 ? ` / ${divisor}` : ''}`;
}

/** `noise` is the slack under which a change counts as none. A larger one is never rounded away, whatever `slack` allows. */
export function poseOf({ position, quaternion, scale }: Placement, digits: number, slack: Slack, noise: Slack): Pose {
  const within = (values: readonly number[], rest: number, allowed: number, least: number): number | undefined => {
    const change = Math.max(...values.map((value) => Math.abs(value - rest)));
    return change <= least ? undefined : Math.min(allowed, change / 4);
  };
  const pose: Pose = {};
  const shift = within(position, 0, slack.distance, noise.distance);
  if (shift !== undefined) pose.position = list(position.map((value) => round(value, digits, shift)));

  if (Math.abs(Math.hypot(...quaternion) - 1) > 4 * noise.share) {
    pose.quaternion = list(quaternion.map((value) => round(value, digits, slack.share / 4)));
  } else {
    const angles = eulerOf(quaternion, noise.share);
    const turn = within(angles, 0, slack.share, noise.share);
    if (turn !== undefined) pose.rotation = list(angles.map((angle) => angleOf(angle, digits, turn)));
  }

  const stretch = within(scale, 1, Infinity, noise.share);
  if (stretch !== undefined) {
    const rounded = scale.map((value) => round(value, digits, Math.min(stretch, slack.share * Math.abs(value))));
    pose.scale = new Set(rounded).size === 1 ? String(rounded[0]) : list(rounded);
  }
  return pose;
}
