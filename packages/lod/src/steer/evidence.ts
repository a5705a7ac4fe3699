import type { Document, Primitive } from '@gltf-transform/core';
import { findRoot } from '@meshwright/core/internal';
import type { Tally } from '@meshwright/render/internal';
import type { WorkingMesh } from '../collapse/working-mesh.js';
import type { Part } from '../scene/parts.js';
import { faceNormal, type Geometry } from '../surface/surface.js';

/** A figure for each vertex of each part, for one copy. Points are numbered anew in each pass, and vertices are not. */
export type ByVertex = Float32Array[];

/** What pictures have shown of a scene. */
export interface Evidence {
  /** Pixels of the outside views. */
  seen: ByVertex;
  /** The squared error that earlier passes drew, and the price that they had expected. */
  drawn: ByVertex;
  expected: ByVertex;
  /** The model can be entered, so what no outside view shows may still be looked at. */
  hasRooms: boolean;
}

export const emptyByVertex = (parts: readonly Part[]): ByVertex =>
  parts.map(({ vertices }) => new Float32Array(vertices.length));

/** Adds the renderer's figures, which go by triangle. */
export function addTallies(
  sums: ByVertex,
  tallies: readonly Tally[],
  parts: readonly Part[],
  document: Document,
): ByVertex {
  const nodes = document.getRoot().listNodes();
  const indices = new Map(parts.flatMap(({ sharers }, index) => sharers.map((sharer) => [sharer, index])));
  const lists = new Map(parts.flatMap(({ body }) => body.meshes).map((mesh) => [mesh, [] as Primitive[]]));
  for (const [mesh, list] of lists) for (const primitive of mesh.listPrimitives()) list.push(primitive);
  for (const { node, primitive, values } of tallies) {
    const mesh = nodes[node].getMesh();
    const own = mesh && lists.get(mesh)?.[primitive];
    const index = own ? indices.get(own) : undefined;
    if (index === undefined) continue;
    const { corners, body } = parts[index];
    const share = 1 / (3 * Math.max(1, body.copies));
    for (let at = 0; at < corners.length; at++) sums[index][corners[at]] += share * values[(at / 3) | 0];
  }
  return sums;
}

export function pointAreas({ positions, points, locked }: Geometry): Float32Array {
  const [areas, normal] = [new Float32Array(locked.length), new Float64Array(3)];
  for (let triangle = 0; 3 * triangle < points.length; triangle++) {
    const third = faceNormal(positions, points, triangle, normal) / 3;
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) areas[points[corner]] += third;
  }
  return areas;
}

/** Spreads the price that each remaining point has run up over the area that was merged into it. */
export function addPrices(sums: ByVertex, { surface, mergedInto, prices }: WorkingMesh): void {
  const { positions, points, parts } = surface;
  const [merged, normal] = [new Float64Array(prices.length), new Float64Array(3)];
  pointAreas(surface).forEach((area, point) => {
    merged[findRoot(mergedInto, point)] += area;
  });
  parts.forEach(({ corners, firstTriangle }, index) => {
    for (let at = 0, third = 0; at < corners.length; at++) {
      if (at % 3 === 0) third = faceNormal(positions, points, firstTriangle + at / 3, normal) / 3;
      const root = findRoot(mergedInto, points[3 * firstTriangle + at]);
      if (third > 0) sums[index][corners[at]] += (prices[root] * third) / merged[root];
    }
  });
}

export function byPoint({ parts, points, locked }: Geometry, values: ByVertex): Float32Array {
  const sums = new Float32Array(locked.length);
  parts.forEach(({ corners, firstTriangle }, index) => {
    const left = values[index].slice();
    for (let at = 0; at < corners.length; at++) {
      sums[points[3 * firstTriangle + at]] += left[corners[at]];
      left[corners[at]] = 0;
    }
  });
  return sums;
}
