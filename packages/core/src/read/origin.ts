import type { Document, Primitive, ReaderContext, TypedArray } from '@gltf-transform/core';
import type { Survey } from '../carry/survey.js';
import type { Source } from './source.js';

/** A source with its codecs undone. */
export interface Decoded {
  source: Source;
  survey: Survey;
  views: Uint8Array[];
  /** A fresh copy of an accessor's values. */
  valuesOf(accessor: number): TypedArray;
  isDraco(accessor: number): boolean;
}

/** Ties a `Document` to the file that it came from, so that what the library does not model is not lost. */
export interface Origin extends Decoded {
  /** The properties in the order of the source's lists. */
  context: ReaderContext;
  /** The source's JSON object for each property. */
  defs: Map<object, object>;
  /** Primitives that the source stored with Draco. */
  dracoPrimitives: Set<Primitive>;
}

/** Documents that a program read by itself have no entry. */
export const origins = new WeakMap<Document, Origin>();
