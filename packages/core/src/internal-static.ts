export type { DracoSteps } from './codecs/draco-steps.js';
export { instancingOf, isSheared } from './facts/matrix.js';
export { findPinned, type Pinned } from './facts/pinned.js';
export { type Storage, storageOf } from './facts/storage.js';
export { readImageHeader } from './images/header.js';
export { countDrawCalls } from './metrics/draw-calls.js';

/** Imported on use, as only commands that write need it. */
export const encodeDocument: typeof import('./write/encode.js').encodeDocument = async (...given) =>
  (await import('./write/encode.js')).encodeDocument(...given);
