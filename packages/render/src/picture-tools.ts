// What the HTML report draws with.
export { HEAT, tilePixels } from './compare/sheets.js';
export { directionOf } from './raster/camera.js';
export { photograph } from './raster/photograph.js';
export type { Picture } from './raster/picture.js';
export { Subject } from './scene/subject.js';
export { differenceOf, rmseOf } from './score/difference.js';
export { Reference, type ViewScore } from './score/reference.js';
export { frameTightly } from './snapshot/framing.js';
export { straighten } from './snapshot/portrait.js';
