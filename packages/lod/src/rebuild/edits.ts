import type { Primitive, TypedArray } from '@gltf-transform/core';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import type { WorkingMesh } from '../collapse/working-mesh.js';
import { materialsOf } from '../scene/look.js';
import { squaredDistance } from '../surface/surface.js';
import type { Anchors } from './anchors.js';
import { AttributeBuilder, type NewAttribute } from './attributes.js';
import { cornerNormals } from './corner-normals.js';
import { DeformationWriter } from './deformation.js';
import { type Remains, VertexCollector } from './vertices.js';

/** New data for the primitives that share one geometry. */
export interface Edit {
  sharers: readonly Primitive[];
  indices: TypedArray;
  vertexCount: number;
  attributes: NewAttribute[];
}

/** A primitive that did not change has none, and so keeps its accessors. */
export async function listEdits(mesh: WorkingMesh, anchors: Anchors | null): Promise<Edit[]> {
  await MeshoptEncoder.ready;
  const { parts } = mesh.surface;
  const collector = new VertexCollector(mesh, cornerNormals(mesh));
  const builder = new AttributeBuilder(mesh, anchors && new DeformationWriter(mesh, anchors));
  return parts.flatMap(({ primitive, sharers }, index) => {
    if (!hasChanged(mesh, index)) return [];
    const collected = collector.collect(index, primitive.getAttribute('NORMAL')?.getElementSize() === 3);
    // Blended triangles are drawn in their order, so it must stay.
    const isBlended = materialsOf(sharers).some((material) => material?.getAlphaMode() === 'BLEND');
    const remains = isBlended ? collected : orderForCache(collected);
    const indices = (
      remains.corners.length <= 0xffff ? Uint16Array.from(remains.indices) : remains.indices
    ) as TypedArray;
    return { sharers, indices, vertexCount: remains.corners.length, attributes: builder.build(index, remains) };
  });
}

function hasChanged({ surface, partSizes, points, positions }: WorkingMesh, index: number): boolean {
  const { hold, givenTriangles, firstTriangle } = surface.parts[index];
  if (hold || partSizes[index] === 0) return false;
  if (partSizes[index] !== givenTriangles) return true;
  for (let corner = 3 * firstTriangle; corner < 3 * (firstTriangle + givenTriangles); corner++) {
    if (squaredDistance(positions, 3 * points[corner], surface.positions, 3 * surface.points[corner]) > 0) return true;
  }
  return false;
}

function orderForCache({ indices, corners, normals }: Remains): Remains {
  const [placeOf] = MeshoptEncoder.reorderMesh(indices, true, false);
  const ordered = { indices, corners: new Uint32Array(corners.length), normals: new Float32Array(normals.length) };
  for (let vertex = 0; vertex < corners.length; vertex++) {
    ordered.corners[placeOf[vertex]] = corners[vertex];
    for (let axis = 0; axis < 3 && normals.length > 0; axis++)
      ordered.normals[3 * placeOf[vertex] + axis] = normals[3 * vertex + axis];
  }
  return ordered;
}
