import type { Primitive, PrimitiveTarget, TypedArray } from '@gltf-transform/core';
import { IDENTITY, readFloats, runsOf, sum, triangleCount } from '@meshwright/core/internal';
import { emptyBox, include, type Sphere, sphereAround } from './box.js';

/** The attributes that a pose can change. */
export interface Vertices {
  positions: Float32Array;
  normals?: Float32Array;
  /** Four values each, as are `colors`. */
  tangents?: Float32Array;
  colors?: Float32Array;
}

export interface Shape extends Vertices {
  bounds: Sphere;
}

export interface Geometry extends Shape {
  /** Corners of an element: 1 for points, 2 for lines, 3 for triangles. */
  arity: number;
  /** Three vertex numbers for each element. Lines and points repeat their last. */
  corners: Uint32Array;
  uvs: (Float32Array | undefined)[];
  influences: { joints: Float32Array; weights: Float32Array }[];
  targets: Partial<Vertices>[];
}

const [POINTS, LINES, LINE_LOOP, LINE_STRIP, TRIANGLES, TRIANGLE_FAN] = [0, 1, 2, 3, 4, 6];

export const shapeOf = (vertices: Vertices): Shape => ({
  positions: vertices.positions,
  normals: vertices.normals,
  tangents: vertices.tangents,
  colors: vertices.colors,
  bounds: sphereAround(include(emptyBox(), vertices.positions, IDENTITY)),
});

function countElements(mode: number, count: number): number {
  if (mode >= TRIANGLES) return triangleCount(mode, count);
  return mode === LINES ? count >> 1 : mode === LINE_STRIP ? Math.max(0, count - 1) : count;
}

/** Where in the primitive's vertex order a corner of an element lies. */
function placeOf(mode: number, element: number, corner: number, count: number): number {
  if (mode === TRIANGLES) return 3 * element + corner;
  if (mode === POINTS) return element;
  if (mode === LINES) return 2 * element + Math.min(corner, 1);
  if (mode === LINE_LOOP || mode === LINE_STRIP) return (element + Math.min(corner, 1)) % count;
  if (mode === TRIANGLE_FAN) return corner === 0 ? 0 : element + corner;
  return element + (element & 1 && corner > 0 ? 3 - corner : corner);
}

function listCorners(mode: number, indices: TypedArray | undefined, vertexCount: number): Uint32Array {
  const count = indices?.length ?? vertexCount;
  const corners = new Uint32Array(3 * countElements(mode, count));
  if (mode === TRIANGLES && indices) corners.set(indices.subarray(0, corners.length));
  else {
    for (let at = 0; at < corners.length; at++) {
      const place = placeOf(mode, (at / 3) | 0, at % 3, count);
      corners[at] = indices ? indices[place] : place;
    }
  }
  return corners;
}

function cornersOf(primitive: Primitive, vertexCount: number): Uint32Array {
  const [mode, indices] = [primitive.getMode(), primitive.getIndices()?.getArray()];
  const lists = (indices ? runsOf(mode, indices) : [undefined]).map((run) => listCorners(mode, run, vertexCount));
  if (lists.length === 1) return lists[0];
  const corners = new Uint32Array(sum(lists, ({ length }) => length));
  let at = 0;
  for (const list of lists) {
    corners.set(list, at);
    at += list.length;
  }
  return corners;
}

/** When some vertices are unused, renumbers the corners and gives the old numbers of the used ones. */
function compact(corners: Uint32Array, vertexCount: number): Uint32Array | undefined {
  const renumbered = new Uint32Array(vertexCount);
  const used = new Uint32Array(Math.min(vertexCount, corners.length));
  let count = 0;
  for (let at = 0; at < corners.length; at++) {
    if (renumbered[corners[at]] !== 0) continue;
    used[count] = corners[at];
    renumbered[corners[at]] = ++count;
  }
  if (count === vertexCount) return undefined;
  for (let at = 0; at < corners.length; at++) corners[at] = renumbered[corners[at]] - 1;
  return used.subarray(0, count);
}

/** Null when the primitive draws nothing. */
export function readGeometry(primitive: Primitive): Geometry | null {
  const vertexCount = primitive.getAttribute('POSITION')?.getCount();
  if (!vertexCount) return null;
  const mode = primitive.getMode();
  const corners = cornersOf(primitive, vertexCount);
  if (corners.length === 0) return null;
  const used = compact(corners, vertexCount);
  const read = (holder: Primitive | PrimitiveTarget, name: string, size: number): Float32Array | undefined => {
    const accessor = holder.getAttribute(name);
    return accessor ? readFloats(accessor, size, used, holder === primitive ? 1 : 0) : undefined;
  };
  const verticesOf = (holder: Primitive | PrimitiveTarget): Partial<Vertices> => ({
    positions: read(holder, 'POSITION', 3),
    normals: read(holder, 'NORMAL', 3),
    tangents: read(holder, 'TANGENT', 4),
    colors: read(holder, 'COLOR_0', 4),
  });
  const uvs: Geometry['uvs'] = [];
  const influences: Geometry['influences'] = [];
  for (const name of primitive.listSemantics()) {
    const [, kind, set] = /^(TEXCOORD|JOINTS)_(\d\d?)$/.exec(name) ?? [];
    const weights = kind === 'JOINTS' && read(primitive, `WEIGHTS_${set}`, 4);
    if (kind === 'TEXCOORD') uvs[Number(set)] = read(primitive, name, 2);
    else if (weights) influences.push({ joints: read(primitive, name, 4) as Float32Array, weights });
  }
  return Object.assign(shapeOf(verticesOf(primitive) as Vertices), {
    arity: mode === POINTS ? 1 : mode < TRIANGLES ? 2 : 3,
    corners,
    uvs,
    influences,
    targets: primitive.listTargets().map(verticesOf),
  });
}
