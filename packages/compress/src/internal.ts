// What `optimize` needs beside the public transforms. No published subpath leads here.
export { setupNotes } from './command.js';
export { loadsCodec } from './engines.js';
export { geometryShape, textureShape } from './options.js';
export { PRESETS } from './presets.js';
export { codecOf, isForeignTo, loaderSetupOf, wholeGLBOf } from './report/describe.js';
export type { LoaderStep } from './report/fields.js';
export { ImageMemory, imageMemories } from './textures/memory.js';
export { detailSides } from './textures/sides.js';
