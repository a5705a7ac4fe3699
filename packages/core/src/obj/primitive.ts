import type { GLTF } from '@gltf-transform/core';
import { TripleTable } from '../triple-table.js';
import type { Builder } from './builder.js';
import { List } from './list.js';
import { type Batch, LINES, type Obj, TRIANGLES } from './parse.js';
import { triangulate } from './polygon.js';

/** `origin` is taken off the positions. `needsUVs` gives them to a textured primitive that has none, as glTF asks. */
export function buildPrimitive(
  obj: Obj,
  batch: Batch,
  origin: number[],
  needsUVs: boolean,
  builder: Builder,
): GLTF.IMeshPrimitive {
  const { values: drawn, length } = drawnCorners(obj, batch);
  const corners = obj.corners.values;
  const vertices = new TripleTable(length);
  let [hasUVs, hasNormals] = [needsUVs, true];
  for (let index = 0; index < length; index++) {
    const at = 3 * drawn[index];
    drawn[index] = vertices.idOf(corners[at], corners[at + 1], corners[at + 2]);
    hasUVs ||= corners[at + 1] >= 0;
    hasNormals &&= corners[at + 2] >= 0;
  }
  const { keys, count } = vertices;
  const gather = (size: number, part: number, valueAt: (at: number, axis: number) => number): Float32Array => {
    const values = new Float32Array(size * count);
    for (let vertex = 0; vertex < count; vertex++) {
      const from = size * keys[3 * vertex + part];
      if (from >= 0) for (let axis = 0; axis < size; axis++) values[size * vertex + axis] = valueAt(from + axis, axis);
    }
    return values;
  };

  const positions = gather(3, 0, (at, axis) => obj.positions.values[at] - origin[axis]);
  const attributes: Record<string, number> = { POSITION: builder.accessor(positions, 3, boundsOf(positions)) };
  const add = (name: string, size: 2 | 3, part: number, from: Float32Array): void => {
    attributes[name] = builder.accessor(
      gather(size, part, (at) => from[at]),
      size,
    );
  };
  if (hasNormals) add('NORMAL', 3, 2, obj.normals.values);
  if (hasUVs) add('TEXCOORD_0', 2, 1, obj.uvs.values);
  if (obj.colors.length > 0) {
    const colors = gather(3, 0, (at) => (at < obj.colors.length ? obj.colors.values[at] : -1));
    if (colors.some((value) => value >= 0)) attributes.COLOR_0 = builder.accessor(colors.map(Math.abs), 3);
  }
  const indices = new (count < 65536 ? Uint16Array : Uint32Array)(drawn.subarray(0, length));
  return { attributes, mode: batch.mode, ...(!obj.isCloud && { indices: builder.accessor(indices, 1) }) };
}

function drawnCorners(obj: Obj, { mode, elements }: Batch): List<Int32Array> {
  const drawn = new List(Int32Array);
  for (let index = 0; index < elements.length; index++) {
    const start = obj.starts.values[elements.values[index]];
    const end = obj.starts.values[elements.values[index] + 1];
    if (mode === TRIANGLES) {
      triangulate(obj, start, end, drawn);
      continue;
    }
    for (let corner = start; corner < end; corner++) {
      drawn.push(corner);
      if (mode === LINES && corner > start && corner + 1 < end) drawn.push(corner);
    }
  }
  return drawn;
}

export function boundsOf(positions: Float32Array | Float64Array): { min: number[]; max: number[] } {
  const [min, max] = [Array.from(positions.subarray(0, 3)), Array.from(positions.subarray(0, 3))];
  for (let at = 3; at < positions.length; at++) {
    min[at % 3] = Math.min(min[at % 3], positions[at]);
    max[at % 3] = Math.max(max[at % 3], positions[at]);
  }
  return { min, max };
}
