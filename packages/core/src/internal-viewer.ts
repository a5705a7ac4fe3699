export { imageFault } from './images/header.js';
export { openModel } from './open-model.js';
export { decodeText } from './read/container.js';
export { diskResolver, readModelFile } from './read/disk.js';

/** Imported on use, as only commands that write or serve a model need it. */
export const loadGLBWriter = (): Promise<typeof import('./write/glb.js')> => import('./write/glb.js');
