export { defaultRows } from './default-rows.js';
export { decodeStoredLevels } from './images/decode.js';
export type { Decoded } from './read/origin.js';
