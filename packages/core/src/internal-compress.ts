export { mendDecoded } from './codecs/mend.js';
export { IMAGE_EXTENSIONS, QUANTIZATION, STORAGE_EXTENSIONS } from './codecs/names.js';
export { byText, groupBy, memoize, sum } from './collections.js';
export { digest } from './digest.js';
export { primitivesOf } from './facts/primitives.js';
export { createForest, findRoot, labelSets, unite } from './forest.js';
export { IMAGE_FILE_EXTENSIONS } from './images/header.js';
export { toLinear, toSRGB } from './images/srgb.js';
export { accessorsOf, instanceAttributes, trackAccessorsOf } from './metrics/accessor-users.js';
export { type ByteBreakdown, readStorage, type StoredBytes } from './metrics/stored-bytes.js';
export { byteAmount, countAmount, pixelAmount, shareAmount } from './options/amounts.js';
export { allFinite, normalizedOne, readFloats } from './read/floats.js';
export {
  type Filtered,
  fallbackImagesOf,
  inheritDef,
  isOwnDocument,
  type Layout,
  packingOf,
  sourceExtensionsOf,
  stampOf,
} from './write/packing.js';
