import type { Accessor } from '@gltf-transform/core';
import type { WorkingMesh } from '../collapse/working-mesh.js';
import { transformPoint } from '../scene/affine.js';

import { influencesOf } from '../scene/deformation.js';
import type { Part } from '../scene/parts.js';

import { type PaintSlot, squaredDistance } from '../surface/surface.js';
import { AttributeWriter } from './attribute-writer.js';
import type { DeformationWriter } from './deformation.js';
import type { Remains } from './vertices.js';

/** New values for one attribute of a primitive or of one of its morph targets. */
export interface NewAttribute {
  /** The number of the morph target, or -1. */
  target: number;
  semantic: string;
  writer: AttributeWriter;
}

/** Works out every attribute of the vertices that remain. It reads the old accessors and changes none. */
export class AttributeBuilder {
  constructor(
    private readonly mesh: WorkingMesh,
    private readonly deformation: DeformationWriter | null,
  ) {}

  build(partIndex: number, remains: Remains): NewAttribute[] {
    const part = this.mesh.surface.parts[partIndex];
    const { primitive } = part;
    const sources = remains.corners.map((corner) => part.vertices[part.corners[corner - 3 * part.firstTriangle]]);
    // Each attribute starts as a copy from the original's nearest vertex, which is final for IDs and the like.
    const attributes = [primitive, ...primitive.listTargets()].flatMap((holder, index) =>
      holder.listSemantics().map((semantic) => ({
        target: index - 1,
        semantic,
        writer: new AttributeWriter(holder.getAttribute(semantic) as Accessor, sources),
      })),
    );
    for (const { target, semantic, writer } of attributes) {
      const slot = this.mesh.surface.paintSlots[partIndex].find((paint) => paint.semantic === semantic);
      if (target >= 0) {
        if (semantic === 'POSITION') this.deformation?.writeMorph(writer, remains.corners, target);
      } else if (semantic === 'POSITION') this.writePositions(writer, remains, part);
      else if (semantic === 'NORMAL') writeNormals(writer, remains);
      else if (semantic === 'TANGENT') squareTangents(writer, remains);
      else if (slot) this.writePaint(writer, remains, slot);
    }
    const writerOf = (name: string): AttributeWriter =>
      (attributes.find(({ semantic }) => semantic === name) as NewAttribute).writer;
    const sets = influencesOf(primitive).map(({ set }) => ({
      joints: writerOf(`JOINTS_${set}`),
      weights: writerOf(`WEIGHTS_${set}`),
    }));
    if (sets.length > 0) this.deformation?.writeSkin(sets, remains.corners);
    return attributes;
  }

  private writePositions(writer: AttributeWriter, { corners }: Remains, { body }: Part): void {
    const { surface, points, positions } = this.mesh;
    const local = new Float64Array(3);
    for (let vertex = 0; vertex < corners.length; vertex++) {
      const point = points[corners[vertex]];
      const origin = surface.parts[surface.origins[2 * point]];
      const hasMoved = squaredDistance(positions, 3 * point, surface.positions, 3 * point) > 0;
      // A point that stayed keeps its exact coordinates: those that it has in this primitive, where it is locked.
      if (!hasMoved && surface.locked[point] && surface.points[corners[vertex]] === point) continue;
      if (hasMoved || origin.body !== body)
        transformPoint(
          body.fromUnit,
          positions[3 * point],
          positions[3 * point + 1],
          positions[3 * point + 2],
          local,
          0,
        );
      else {
        const from = 3 * origin.vertices[surface.origins[2 * point + 1]];
        for (let axis = 0; axis < 3; axis++)
          local[axis] = origin.positions.values[from + axis] * origin.positions.scale;
      }
      for (let axis = 0; axis < 3; axis++) writer.set(vertex, axis, local[axis]);
    }
  }

  /** Fitted values stay within those of their island, so that no texel or colour from elsewhere is drawn in. */
  private writePaint(writer: AttributeWriter, { corners }: Remains, { offset, size, weight }: PaintSlot): void {
    const { paint, surface } = this.mesh;
    const { labels, min, max } = surface.islands;
    for (let vertex = 0; vertex < corners.length; vertex++) {
      const wedge = paint.wedges[corners[vertex]];

      const island = paint.size * labels[wedge];
      for (let at = offset; at < offset + size; at++) {
        const value = Math.min(
          max[island + at],
          Math.max(min[island + at], paint.fits[paint.stride * wedge + 1 + 4 * at]),
        );
        // Weighting costs the last bit, so a value that did not change keeps its exact copy.
        if (Math.abs(value / weight - writer.get(vertex, at - offset)) > 3e-7)
          writer.set(vertex, at - offset, tidy(value / weight));
      }
    }
  }
}

/** Rounding must not push a colour or a UV past 1. */
const tidy = (value: number): number => (Math.abs(value - 1) < 3e-7 ? 1 : value);

function writeNormals(writer: AttributeWriter, { normals }: Remains): void {
  for (let at = 0; at < normals.length; at += 3)
    writer.setDirection(at / 3, normals[at], normals[at + 1], normals[at + 2]);
}

/** Turns each tangent back into the plane of its new normal. Its handedness stays. */
function squareTangents(writer: AttributeWriter, { normals }: Remains): void {
  for (let vertex = 0; 3 * vertex < normals.length; vertex++) {
    const [nx, ny, nz] = [normals[3 * vertex], normals[3 * vertex + 1], normals[3 * vertex + 2]];
    const [x, y, z] = [writer.get(vertex, 0), writer.get(vertex, 1), writer.get(vertex, 2)];
    const along = (x * nx + y * ny + z * nz) / (nx * nx + ny * ny + nz * nz) || 0;
    writer.setDirection(vertex, x - along * nx, y - along * ny, z - along * nz);
  }
}
