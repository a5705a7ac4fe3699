import type { Accessor, TypedArray } from '@gltf-transform/core';
import type { WorkingMesh } from '../collapse/working-mesh.js';
import { transformPoint } from '../scene/affine.js';
import { attributeOf } from '../scene/attributes.js';
import { isSkinSemantic } from '../scene/deformation.js';
import type { Part } from '../scene/parts.js';
import { connect, rangesOf } from '../surface/pieces.js';
import { type PaintSlot, squaredDistance } from '../surface/surface.js';
import { AttributeWriter } from './attribute-writer.js';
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
  private readonly islands: Uint32Array;
  private readonly ranges: { min: Float64Array; max: Float64Array };

  constructor(private readonly mesh: WorkingMesh) {
    const { wedges, count, values, size } = mesh.surface.paint;
    const islands = connect(wedges, count);
    this.islands = islands.labels;
    this.ranges = rangesOf(values, size, islands.labels, islands.count);
  }

  build(partIndex: number, remains: Remains): NewAttribute[] {
    const part = this.mesh.surface.parts[partIndex];
    const { primitive } = part;
    const sources = remains.corners.map((corner) => part.vertices[part.corners[corner - 3 * part.firstTriangle]]);
    return [primitive, ...primitive.listTargets()].flatMap((holder, index) =>
      holder.listSemantics().map((semantic) => {
        const accessor = holder.getAttribute(semantic) as Accessor;
        const writer = new AttributeWriter(accessor, sources.length);
        const old = accessor.getArray() as TypedArray;
        for (let vertex = 0; vertex < sources.length; vertex++) writer.copy(vertex, old, sources[vertex]);
        const slot = this.mesh.surface.paintSlots[partIndex].find((paint) => paint.semantic === semantic);
        if (holder === primitive ? isSkinSemantic(semantic) : semantic === 'POSITION')
          this.copyFromPoints(writer, remains, semantic, index - 1);
        else if (holder !== primitive) return { target: index - 1, semantic, writer };
        else if (semantic === 'POSITION') this.writePositions(writer, remains, part);
        else if (semantic === 'NORMAL') writeNormals(writer, remains);
        else if (semantic === 'TANGENT') squareTangents(writer, remains, accessor, sources);
        else if (slot) this.writePaint(writer, remains, slot);
        return { target: index - 1, semantic, writer };
      }),
    );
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

  /** All vertices at a point take their skin and morphs from one vertex of the original, so no pose opens a crack. */
  private copyFromPoints(writer: AttributeWriter, { corners }: Remains, semantic: string, target: number): void {
    const { surface, points } = this.mesh;
    const arrays = new Map<Part, TypedArray | null | undefined>();
    for (let vertex = 0; vertex < corners.length; vertex++) {
      const point = points[corners[vertex]];
      const origin = surface.parts[surface.origins[2 * point]];
      if (!arrays.has(origin))
        arrays.set(
          origin,
          (origin.primitive.listTargets()[target] ?? origin.primitive).getAttribute(semantic)?.getArray(),
        );
      const from = arrays.get(origin);
      if (from) writer.copy(vertex, from, origin.vertices[surface.origins[2 * point + 1]]);
    }
  }

  /** Fitted values stay within those of their island, so that no texel or colour from elsewhere is drawn in. */
  private writePaint(writer: AttributeWriter, { corners }: Remains, { offset, size, weight }: PaintSlot): void {
    const { paint, surface } = this.mesh;
    const { min, max } = this.ranges;
    for (let vertex = 0; vertex < corners.length; vertex++) {
      const wedge = paint.wedges[corners[vertex]];
      const original = paint.size * surface.paint.wedges[corners[vertex]];
      const island = paint.size * this.islands[wedge];
      for (let at = offset; at < offset + size; at++) {
        const value = Math.min(
          max[island + at],
          Math.max(min[island + at], paint.fits[paint.stride * wedge + 1 + 4 * at]),
        );
        if (value !== surface.paint.values[original + at] && Number.isFinite(value))
          writer.set(vertex, at - offset, tidy(value / weight));
      }
    }
  }
}

/** Weighting costs the last bit, which must not push a colour or a UV past 1. */
const tidy = (value: number): number => (Math.abs(value - 1) < 3e-7 ? 1 : value);

function writeNormals(writer: AttributeWriter, { normals }: Remains): void {
  for (let at = 0; at < normals.length; at += 3)
    writer.setDirection(at / 3, normals[at], normals[at + 1], normals[at + 2]);
}

/** Turns each tangent back into the plane of its new normal. Its handedness stays. */
function squareTangents(writer: AttributeWriter, { normals }: Remains, tangents: Accessor, sources: Uint32Array): void {
  const { values, size, scale } = attributeOf(tangents);
  for (let vertex = 0; 3 * vertex < normals.length; vertex++) {
    const [nx, ny, nz] = [normals[3 * vertex], normals[3 * vertex + 1], normals[3 * vertex + 2]];
    const at = size * sources[vertex];
    const [x, y, z] = [values[at] * scale, values[at + 1] * scale, values[at + 2] * scale];
    const along = (x * nx + y * ny + z * nz) / (nx * nx + ny * ny + nz * nz) || 0;
    writer.setDirection(vertex, x - along * nx, y - along * ny, z - along * nz);
  }
}
