import { Chalk, type ChalkInstance } from 'chalk';
import type { Host, Stream } from '../host.js';

export function colorsFor(stream: Stream, { env }: Host): ChalkInstance {
  const wanted = env.FORCE_COLOR ? env.FORCE_COLOR !== '0' : stream.isTTY && env.TERM !== 'dumb';
  return new Chalk({ level: wanted && !env.NO_COLOR ? 1 : 0 });
}

/** A pipe has no width, unless the shell passes one on. */
export function widthOf(stream: Stream, { env }: Host): number {
  return stream.columns || Number(env.COLUMNS) || Infinity;
}
