export { INSTANCING, listedExtensions } from './engines/loads.js';
export { ENGINE_NAMES, ENGINES, type EngineName } from './engines/names.js';
export { loadsExtension, type Support, supportOf } from './engines/support.js';
export { firstEqualRows } from './equal-rows.js';
export { hashOfTriple, TripleTable } from './triple-table.js';
