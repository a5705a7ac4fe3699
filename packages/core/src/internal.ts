// What the first-party packages share. No published subpath leads here, so it may change in any release.
export { isModelName } from './batch/own-outputs.js';
export { TOOL } from './batch/reports.js';
export { runBatch } from './batch/run-batch.js';
export { writeWhole } from './batch/write-files.js';
export { DRACO, dracoOf, GEOMETRY_CODECS, imageOf, MESHOPT_NAMES, meshoptOf } from './codecs/names.js';
export { checkSectionNames, type LoadedConfig } from './config/layers.js';
export { configSchema } from './config/shape.js';
export { causeOf, quote, usageErrors } from './errors.js';
export { keyframesOf } from './facts/keyframes.js';
export { axisScales, determinant, IDENTITY, instanceMatrices, multiply } from './facts/matrix.js';
export { formatBytes, formatCount, formatShare, plural } from './format.js';
export { pathMatcher } from './glob.js';
export { decodeImage, type Pixels } from './images/decode.js';
export * from './internal-formats.js';
export { forEachExtension, isIndex, isObject, type JSONObject } from './json.js';
export { loadPlugin } from './load-plugin.js';
export { collectGarbage } from './memory.js';
export { type Calls, callsOf, countDrawCalls } from './metrics/draw-calls.js';
export { cornersOf, type Draw, listDraws, triangleCount } from './metrics/drawn.js';
export { measure } from './metrics/measure.js';
export { type Devices, listUploads, slotsOf, type Upload } from './metrics/uploads.js';
export { type Stored, storedOf } from './open-model.js';
export { checkKeys, FROM_CODE, type Provenance } from './options/check.js';
export { hinted, hintsOf } from './options/hints.js';
export { nearest } from './options/nearest.js';
export { resolveOptions, shapeOf } from './options/resolve.js';
export { relativePath } from './paths.js';
export type { Command } from './plugin.js';
export { bytesOf, COMPONENT_COUNTS, elementBytes, readAccessor } from './read/accessors.js';
export { reaches, SEVERITY_RANK } from './severity.js';
export { isColorSlot } from './texture-slots.js';

/** Imported on use, as cosmiconfig is slow to load and workers never need it. */
export const loadConfig: typeof import('./config/load.js').loadConfig = async (cwd, given) =>
  (await import('./config/load.js')).loadConfig(cwd, given);
export { spellingsOf } from './read/resources.js';
