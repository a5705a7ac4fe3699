import type { Accessor, Primitive, TypedArray } from '@gltf-transform/core';
import { AttributeWriter } from './attribute-writer.js';
import type { Edit } from './edits.js';

/** New triangles, on vertices that are each a copy of the one that `sources` names. */
export function copyEdit(sharers: readonly Primitive[], corners: Uint32Array, sources: Uint32Array): Edit {
  const attributes = [sharers[0], ...sharers[0].listTargets()].flatMap((holder, index) =>
    holder.listSemantics().map((semantic) => ({
      target: index - 1,
      semantic,
      writer: new AttributeWriter(holder.getAttribute(semantic) as Accessor, sources),
    })),
  );
  const indices = (sources.length <= 0xffff ? Uint16Array.from(corners) : corners) as TypedArray;
  return { sharers, indices, vertexCount: sources.length, attributes };
}

/** Keeps these triangles, and only the vertices that they use. */
export function subsetEdit(sharers: readonly Primitive[], corners: Uint32Array): Edit {
  const sources = corners.toSorted().filter((vertex, at, sorted) => vertex !== sorted[at - 1]);
  const placeOf = new Uint32Array(sources[sources.length - 1] + 1);
  for (let place = 0; place < sources.length; place++) placeOf[sources[place]] = place;
  return copyEdit(
    sharers,
    corners.map((vertex) => placeOf[vertex]),
    sources,
  );
}
