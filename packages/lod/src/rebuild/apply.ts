import { type Accessor, type Document, Primitive, PropertyType, type TypedArray } from '@gltf-transform/core';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import type { WorkingMesh } from '../collapse/working-mesh.js';
import { squaredDistance } from '../surface/surface.js';
import type { Anchors } from './anchors.js';
import { AttributeBuilder } from './attributes.js';
import { cornerNormals } from './corner-normals.js';
import { DeformationWriter } from './deformation.js';
import { type Remains, VertexCollector } from './vertices.js';

/** Puts the simplified geometry into the document. A primitive that did not change keeps its accessors. */
export async function applyToDocument(document: Document, mesh: WorkingMesh, anchors: Anchors | null): Promise<void> {
  await MeshoptEncoder.ready;
  const { parts } = mesh.surface;
  const collector = new VertexCollector(mesh, cornerNormals(mesh));
  const builder = new AttributeBuilder(mesh, anchors && new DeformationWriter(mesh, anchors));
  // A part may read skin weights from its neighbour, so all are built before any is replaced.
  const results = [...parts.keys()]
    .filter((index) => hasChanged(mesh, index))
    .map((index) => {
      const { primitive, sharers } = parts[index];
      const collected = collector.collect(index, primitive.getAttribute('NORMAL')?.getElementSize() === 3);
      // Blended triangles are drawn in their order, so it must stay.
      const remains = sharers.some((sharer) => sharer.getMaterial()?.getAlphaMode() === 'BLEND')
        ? collected
        : orderForCache(collected);
      return {
        sharers,
        indices: remains.indices,
        vertexCount: remains.corners.length,
        attributes: builder.build(index, remains),
      };
    });

  const replaced = new Set<Accessor>();
  const succeed = (old: Accessor, values: TypedArray): Accessor => {
    replaced.add(old);
    return document
      .createAccessor(old.getName(), old.getBuffer())
      .setType(old.getType())
      .setNormalized(old.getNormalized())
      .setSparse(old.getSparse())
      .setExtras(old.getExtras())
      .setArray(values);
  };
  for (const { sharers, indices, vertexCount, attributes } of results) {
    const values = vertexCount <= 0xffff ? Uint16Array.from(indices) : (indices as Uint32Array<ArrayBuffer>);
    const old = sharers[0].getIndices();
    const accessor = old
      ? succeed(old, values)
      : document.createAccessor('', attributes[0].writer.like.getBuffer()).setArray(values);
    for (const sharer of sharers) sharer.setMode(Primitive.Mode.TRIANGLES).setIndices(accessor);
    for (const { target, semantic, writer } of attributes) {
      const attribute = succeed(writer.like, writer.values);
      for (const sharer of sharers)
        (target < 0 ? sharer : sharer.listTargets()[target]).setAttribute(semantic, attribute);
    }
  }
  for (const accessor of replaced) {
    if (accessor.listParents().every(({ propertyType }) => propertyType === PropertyType.ROOT)) accessor.dispose();
  }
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
