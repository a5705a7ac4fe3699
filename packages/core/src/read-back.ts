import type { Document } from '@gltf-transform/core';
import { openModel } from './open-model.js';

/** A document as it would be after being stored, with all that its codecs round. */
export async function readBack(document: Document): Promise<Document> {
  const { encodeDocument } = await import('./write/encode.js');
  const { data } = await encodeDocument(document, 'glb', 'stored');
  return (await openModel('stored.glb', data)).createDocument();
}
