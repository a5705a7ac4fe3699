import type { Document } from '@gltf-transform/core';
import type { Reference, ViewOptions } from './score/reference.js';

/** Copies what it needs, so the document may change once the promise has settled. */
export async function prepareReference(document: Document, options?: ViewOptions): Promise<Reference> {
  const { Reference, Subject } = await import('./renderer.js');
  return new Reference(await Subject.of(document), options);
}
