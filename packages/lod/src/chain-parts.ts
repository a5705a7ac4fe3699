// What `optimize` needs to describe a chain of its own. No published subpath leads here.
export { manifestOf } from './chain/manifest.js';
export { boundsAround, scoredSide, thresholdOf } from './chain/thresholds.js';
export { levelOf } from './levels.js';
export { DEFAULT_RATIO } from './options.js';
