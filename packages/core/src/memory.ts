const COLLECT_ABOVE_BYTES = 2 ** 30;

/**
 * Frees the working arrays of a finished phase before the next adds its own, as V8 would get to them too late. It acts
 * only in a worker that has grown large.
 */
export function collectGarbage(): void {
  if (globalThis.gc && process.memoryUsage.rss() > COLLECT_ABOVE_BYTES) globalThis.gc();
}
