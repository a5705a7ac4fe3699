import type { Accessor, Primitive } from '@gltf-transform/core';
import type { SceneFacts } from '@meshwright/core';
import { type Attribute, attributeOf, countTriangles, listCorners } from './attributes.js';
import type { Body } from './bodies.js';

/** Why a primitive is left as it is. */
export type Hold = 'small' | 'kept' | 'extension' | 'not-finite';

/** A triangle primitive. */
export interface Part {
  primitive: Primitive;
  /** It, and the primitives of the body's other meshes that have the same accessors. */
  sharers: Primitive[];
  body: Body;
  /** A JSON pointer to it. */
  where: string;
  hold?: Hold;
  /** Its triangles as given, degenerate ones included. */
  givenTriangles: number;
  positions: Attribute;
  /** The accessor's vertices that it uses. */
  vertices: Uint32Array;
  /** Three entries of `vertices` for each triangle. Once it is in a surface, only for those with three points. */
  corners: Uint32Array;
  /** Where its triangles start in the surface. */
  firstTriangle: number;
}

export function listParts(bodies: readonly Body[], facts: SceneFacts, minTriangles: number): Part[] {
  const parts: Part[] = [];
  let slots = new Int32Array(0);
  for (const body of bodies) {
    const lists = body.meshes.map((mesh) => mesh.listPrimitives());
    lists[0].forEach((primitive, index) => {
      const givenTriangles = countTriangles(primitive);
      if (givenTriangles === 0) return;
      const positions = attributeOf(primitive.getAttribute('POSITION') as Accessor);
      if (slots.length < positions.values.length / 3) slots = new Int32Array((2 * positions.values.length) / 3);
      const corners = listCorners(primitive);
      const vertices = compact(corners, slots);
      const where = `/meshes/${body.meshIndex}/primitives/${index}`;
      const sharers = lists.map((primitives) => primitives[index]);
      const part: Part = {
        primitive,
        sharers,
        body,
        where,
        hold: undefined,
        givenTriangles,
        positions,
        vertices,
        corners,
        firstTriangle: 0,
      };
      if (!hasFinitePositions(part))
        Object.assign(part, { hold: 'not-finite', vertices: new Uint32Array(0), corners: new Uint32Array(0) });
      else if (body.kept) part.hold = 'kept';
      else if (givenTriangles < minTriangles) part.hold = 'small';
      else if (facts.boundPrimitives.has(primitive)) part.hold = 'extension';
      parts.push(part);
    });
  }
  return parts;
}

/** Renumbers `corners` by first use, and lists the old numbers. `slots` is all zero before and after. */
function compact(corners: Uint32Array, slots: Int32Array): Uint32Array {
  const used = new Uint32Array(Math.min(corners.length, slots.length + 1));
  let count = 0;
  for (let corner = 0; corner < corners.length; corner++) {
    const vertex = Math.min(corners[corner], slots.length);
    if (!slots[vertex]) {
      used[count++] = vertex;
      slots[vertex] = count;
    }
    corners[corner] = slots[vertex] - 1;
  }
  for (let i = 0; i < count; i++) slots[used[i]] = 0;
  return used.slice(0, count);
}

/** Also false where an index names no vertex, as one that restarts a strip does. */
function hasFinitePositions({ vertices, positions: { values } }: Part): boolean {
  for (let i = 0; i < vertices.length; i++) {
    const at = 3 * vertices[i];
    if (!Number.isFinite(values[at] + values[at + 1] + values[at + 2])) return false;
  }
  return true;
}
