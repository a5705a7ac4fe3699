const COLLECT_ABOVE_BYTES = 2 ** 30;

const isLarge = (): boolean => process.memoryUsage.rss() > COLLECT_ABOVE_BYTES;

/**
 * Frees the working arrays of a finished phase before the next adds its own, as V8 would get to them too late. It acts
 * only in a worker that has grown large.
 */
export function collectGarbage(): void {
  if (globalThis.gc && isLarge()) globalThis.gc();
}

const SLACK_BYTES = 16 * 2 ** 20;
let settled = 0;

/** V8 frees the buffers of finished work only once 64 MB of them have piled up. */
export function collectBuffers(): void {
  const held = (): number => process.memoryUsage().external;
  if (!globalThis.gc || held() < settled + SLACK_BYTES) return;
  globalThis.gc();
  settled = held();
}

/** For loops over a model's parts. A collection walks the whole scene, so one for each small part takes quadratic time. */
export function collectBuffersIfLarge(): void {
  if (globalThis.gc && isLarge()) collectBuffers();
}
