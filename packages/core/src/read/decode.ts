import type { GLTF, TypedArray } from '@gltf-transform/core';
import { surveyExtensions } from '../carry/survey.js';
import { decodeDraco } from '../codecs/draco-decode.js';
import { decodeViews } from '../codecs/meshopt.js';
import { fileErrors } from '../errors.js';
import { restartIndexOf } from '../facts/restarts.js';
import { COMPONENT_COUNTS, readAccessor } from './accessors.js';
import type { Decoded } from './origin.js';
import type { Source } from './source.js';

export async function decodeSource(source: Source): Promise<Decoded> {
  const { json } = source;
  const survey = surveyExtensions(json);
  if (survey.storage && json.extensionsRequired?.includes(survey.storage)) {
    throw fileErrors.unsafeExtension(survey.storage, 'it stores binary data in a way of its own');
  }
  const views = await decodeViews(source);
  const draco = await decodeDraco(json, views);
  return {
    source,
    survey,
    views,
    valuesOf: (index) => draco.get(index)?.slice() ?? readAccessor(json, views, index),
    isDraco: (index) => draco.has(index),
  };
}

/** Refuses a primitive that would read past the end of a vertex attribute. */
export function checkVertexRanges({ source: { json }, survey }: Decoded, values: TypedArray[]): void {
  const accessors = json.accessors as GLTF.IAccessor[];
  const restarts = survey.names.has('KHR_mesh_primitive_restart');
  const largest = new Map<string, number>();
  json.meshes?.forEach((mesh, meshIndex) => {
    mesh.primitives.forEach(({ attributes, indices, mode = 4, targets = [] }, index) => {
      const where = `/meshes/${meshIndex}/primitives/${index}`;
      if (attributes.POSITION === undefined) return;
      if (accessors[attributes.POSITION].type !== 'VEC3')
        throw fileErrors.invalid(where, 'has positions that are not VEC3');
      let last = values[attributes.POSITION].length / 3 - 1;
      if (indices !== undefined) {
        if (accessors[indices].type !== 'SCALAR' || ![5121, 5123, 5125].includes(accessors[indices].componentType)) {
          throw fileErrors.invalid(where, 'has indices that are not unsigned integers');
        }
        const restart = restarts ? restartIndexOf(mode, values[indices]) : -1;
        const key = `${indices} ${restart}`;
        last = largest.get(key) ?? largestIndex(values[indices], restart);
        largest.set(key, last);
      }
      for (const [semantic, accessor] of [attributes, ...targets].flatMap((set) => Object.entries(set))) {
        const count = values[accessor].length / COMPONENT_COUNTS[accessors[accessor].type];
        if (last >= count) throw fileErrors.outOfRange(`${where}/indices`, last, count, `vertices in ${semantic}`);
      }
    });
  });
}

function largestIndex(indices: TypedArray, restart: number): number {
  let largest = -1;
  for (let i = 0; i < indices.length; i++) if (indices[i] > largest && indices[i] !== restart) largest = indices[i];
  return largest;
}
