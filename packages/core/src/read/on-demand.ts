import type { TypedArray } from '@gltf-transform/core';
import { dracoOnDemand } from '../codecs/draco-decode.js';
import { decodeViews } from '../codecs/meshopt.js';
import { readAccessor } from './accessors.js';
import type { Source } from './source.js';

/** A reader of accessors for work that needs only some: a Draco primitive is decoded when it is first read. */
export async function accessorReader(source: Source): Promise<(accessor: number) => TypedArray> {
  const views = await decodeViews(source);
  const draco = await dracoOnDemand(source.json, views);
  return (index) => draco(index) ?? readAccessor(source.json, views, index);
}
