import { formatCount, plural } from '@meshwright/core/internal';
import type { Range } from './profile.js';

export interface Verdict {
  passed: boolean;
  /** One figure, or the lowest and the highest. Null when the model has nothing to measure. */
  measured: number | [lowest: number, highest: number] | null;
  message: string;
  /** A JSON pointer to the worst place. */
  where?: string;
  /** Only on a failed check. */
  fix?: string;
}

/** What one image or primitive measures. */
export interface Spread {
  where: string;
  lowest: number;
  highest: number;
}

export const formatFigure = (value: number): string =>
  Math.abs(value) >= 1000 ? formatCount(value) : String(Number(value.toFixed(6)));

function allowed({ minimum, maximum }: Range): string {
  if (minimum === undefined) return `at most ${formatFigure(maximum as number)}`;
  return maximum === undefined
    ? `at least ${formatFigure(minimum)}`
    : `${formatFigure(minimum)} to ${formatFigure(maximum)}`;
}

export const nothingToMeasure = (things: string): Verdict => ({
  passed: true,
  measured: null,
  message: `The model has no ${things}.`,
});

/** `describe` makes the start of a sentence from the figure. */
export function judgeValue(value: number, limit: Range, describe: (figure: string) => string): Verdict {
  const passed = value >= (limit.minimum ?? -Infinity) && value <= (limit.maximum ?? Infinity);
  return {
    passed,
    measured: value,
    message: `${describe(formatFigure(value))}; the profile asks for ${allowed(limit)}.`,
  };
}

export function judgeSpreads(
  spreads: Spread[],
  limit: Range,
  things: string,
  describe: (figures: string) => string,
): Verdict {
  if (spreads.length === 0) return nothingToMeasure(things);
  const low = spreads.reduce((a, b) => (b.lowest < a.lowest ? b : a));
  const high = spreads.reduce((a, b) => (b.highest > a.highest ? b : a));
  const worst = high.highest > (limit.maximum ?? Infinity) ? high : low.lowest < (limit.minimum ?? -Infinity) && low;
  const figures = [...new Set([low.lowest, high.highest].map(formatFigure))].join(' to ');
  return {
    passed: !worst,
    measured: [low.lowest, high.highest],
    message: `${describe(figures)}; the profile asks for ${allowed(limit)}.`,
    ...(worst && { where: worst.where }),
  };
}

/** Passes when no place has any. `trait` follows the noun. */
export function judgeFaults(places: { where: string; count: number }[], noun: string, trait: string): Verdict {
  const total = places.reduce((sum, { count }) => sum + count, 0);
  if (total === 0) return { passed: true, measured: 0, message: `The model has no ${noun} ${trait}.` };
  const { where } = places.reduce((a, b) => (b.count > a.count ? b : a));
  return { passed: false, measured: total, message: `The model has ${plural(total, noun)} ${trait}.`, where };
}
