export { defaultRows } from './default-rows.js';
export { decodeStoredLevels } from './images/decode.js';
