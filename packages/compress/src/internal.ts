// What `optimize` needs beside the public transforms. No published subpath leads here.
import type { Document } from '@gltf-transform/core';
import type { Finding } from '@meshwright/core';

export { setupNotes } from './command.js';
export { loadsCodec, loadsExtension } from './engines.js';
export { geometryShape, textureShape } from './options.js';
export { PRESETS } from './presets.js';
export { codecOf, loaderSetupOf, wholeGLBOf } from './report/describe.js';
export type { LoaderStep } from './report/fields.js';
export { ImageMemory, imageMemories } from './textures/memory.js';
export { detailSides } from './textures/sides.js';

/** Makes what came out of Draco valid as plain glTF. */
export async function mendDecoded(document: Document): Promise<Finding[]> {
  return (await import('./geometry/mend.js')).mendDecoded(document);
}
