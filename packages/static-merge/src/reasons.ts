// What `optimize` needs to say why draw calls remain. No published subpath leads here.
export { REASONS } from './report/reasons.js';
