import { MeshwrightError } from '../errors.js';
import { formatBytes, formatCount } from '../format.js';

/** What a model may ask for. The keys are those of the options. */
export const DEFAULT_LIMITS = {
  limitFileSize: 1.5e9,
  limitGeometry: 1e9,
  limitPixels: 300e6,
  limitNodes: 1e6,
  limitDepth: 1000,
  limitInstances: 5e6,
  limitTriangles: 2e9,
};

export type Limits = typeof DEFAULT_LIMITS;

const KEYS = Object.keys(DEFAULT_LIMITS) as (keyof Limits)[];

/** For what was made here, from a model that has passed its limits. */
export const NO_LIMITS = Object.fromEntries(KEYS.map((key) => [key, Infinity])) as Limits;

/** The limits among a command's options, with the default for each that is not set. */
export const limitsOf = (options: Partial<Limits> = {}): Limits =>
  Object.fromEntries(KEYS.map((key) => [key, options[key] ?? DEFAULT_LIMITS[key]])) as Limits;

const sizeOf = (bytes: number): string =>
  bytes < 1000 ? formatBytes(bytes) : `${formatBytes(bytes)} (${formatCount(bytes)} bytes)`;

/** Throws when the figure is over its limit, or over `times` the limit. `says` puts the figure into a sentence. */
export function checkLimit(
  limits: Limits,
  key: keyof Limits,
  figure: number,
  says: (figure: string) => string,
  times = 1,
): void {
  if (!(figure > limits[key] * times)) return;
  const show = key === 'limitFileSize' || key === 'limitGeometry' ? sizeOf : formatCount;
  const limit = `${times > 1 ? `${times} times ` : ''}the limit of ${show(limits[key])}`;
  const flag = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  throw new MeshwrightError('TOO_LARGE', `${says(show(figure))}, over ${limit}. If you trust it, raise --${flag}.`);
}

export const checkFileSize = (what: string, bytes: number, limits: Limits): void =>
  checkLimit(limits, 'limitFileSize', bytes, (size) => `${what} is ${size}`);
