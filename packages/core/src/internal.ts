// What the first-party packages share. No published subpath leads here, so it may change in any release.
export { isModelName } from './batch/own-outputs.js';
export { TOOL } from './batch/reports.js';
export { runBatch } from './batch/run-batch.js';
export { writeWhole } from './batch/write-files.js';
export { checkSectionNames, type LoadedConfig } from './config/layers.js';
export { configSchema } from './config/shape.js';

export { causeOf, quote, usageErrors } from './errors.js';
export { keyframesOf } from './facts/keyframes.js';
export { axisScales, determinant, IDENTITY, instanceMatrices, multiply } from './facts/matrix.js';
export { formatBytes, formatCount, formatShare, plural } from './format.js';
export { decodeImage, type Pixels } from './images/decode.js';
export * from './internal-render.js';
export { loadPlugin } from './load-plugin.js';
export { collectGarbage } from './memory.js';
export { triangleCount } from './metrics/drawn.js';
export { type Stored, storedOf } from './open-model.js';
export { checkKeys, FROM_CODE, type Provenance } from './options/check.js';
export { hinted, hintsOf } from './options/hints.js';
export { nearest } from './options/nearest.js';
export { resolveOptions, shapeOf } from './options/resolve.js';
export { relativePath } from './paths.js';
export type { Command } from './plugin.js';
export { reaches, SEVERITY_RANK } from './severity.js';

/** Imported on use, as cosmiconfig is slow to load and workers never need it. */
export const loadConfig: typeof import('./config/load.js').loadConfig = async (cwd, given) =>
  (await import('./config/load.js')).loadConfig(cwd, given);
