import type { Accessor } from '@gltf-transform/core';
import { type Attribute, attributeOf } from '../scene/attributes.js';
import { isSkinSemantic } from '../scene/deformation.js';
import type { Look } from '../scene/look.js';
import type { Part } from '../scene/parts.js';
import { COLOR, PATTERN, PATTERN_TRUST, UNREAD, UV, UV_PER_DISTANCE } from '../weights.js';
import { LayerBuilder } from './layer-builder.js';
import { faceNormal, type Geometry, type Layer, type PaintSlot } from './surface.js';

const finite = (value: number): number => (Number.isFinite(value) ? value : 0);

/** Normals in each mesh's own space. A primitive without any is drawn flat, so it gets those of its faces. */
export function buildNormalLayer(geometry: Geometry, looks: readonly Look[]): Layer {
  const builder = new LayerBuilder(geometry, 3);
  const { row } = builder;
  const normal = new Float64Array(3);
  geometry.parts.forEach((part, index) => {
    const weight = looks[index].normalWeight;
    const accessor = part.primitive.getAttribute('NORMAL');
    const given = accessor?.getElementSize() === 3 ? attributeOf(accessor) : undefined;
    builder.addPart(part, 0.002 * weight, !given, (vertex, corner) => {
      if (!given) faceNormal(geometry.positions, geometry.points, (corner / 3) | 0, normal);
      for (let axis = 0; axis < 3; axis++)
        row[axis] = weight * (given ? finite(given.values[3 * vertex + axis] * given.scale) : normal[axis]);
    });
  });
  return builder.finish();
}

const isPaint = (semantic: string): boolean => /^(TEXCOORD|COLOR)_/.test(semantic);

/** Custom attributes may be IDs, which must never blend. */
const isCustom = (semantic: string): boolean =>
  !isPaint(semantic) && !isSkinSemantic(semantic) && !['POSITION', 'NORMAL', 'TANGENT'].includes(semantic);

/** How busy a part looks: its pixels, and over them the squared change of colour for each unit of distance. */
export interface Pattern {
  pixels: number;
  squared: number;
}

export function planPaint(geometry: Geometry, part: Part, look: Look, pattern?: Pattern): PaintSlot[] {
  let offset = 0;
  return part.primitive
    .listSemantics()
    .filter(isPaint)
    .map((semantic) => {
      const attribute = attributeOf(part.primitive.getAttribute(semantic) as Accessor);
      const uvScale = look.uvScales.get(Number(semantic.slice('TEXCOORD_'.length)));
      let weight = semantic === 'COLOR_0' ? COLOR : UNREAD;
      if (semantic.startsWith('TEXCOORD_')) {
        const byDistance = UV_PER_DISTANCE / uvDensity(geometry, part, attribute);
        weight = uvScale ? Math.min(UV * uvScale, byDistance) : UNREAD * Math.min(1, byDistance / UV);
        if (uvScale && pattern) {
          const measured = (PATTERN * Math.sqrt(pattern.squared / pattern.pixels) * byDistance) / UV_PER_DISTANCE;
          const trust = (PATTERN_TRUST * pattern.pixels) / (pattern.pixels + 50);
          if (measured < Infinity) weight *= Math.max(0.5, measured / weight) ** trust;
        }
      }
      offset += attribute.size;
      return {
        semantic,
        offset: offset - attribute.size,
        size: attribute.size,
        weight: Math.max(weight, 1e-12) || UNREAD,
      };
    });
}

/** UV units for each unit of length. */
function uvDensity(
  { positions, points }: Geometry,
  { corners, vertices, firstTriangle }: Part,
  { values, size, scale }: Attribute,
): number {
  const normal = new Float64Array(3);
  let [area, uvArea] = [0, 0];
  for (let at = 0; at < corners.length; at += 3) {
    const a = size * vertices[corners[at]];
    const b = size * vertices[corners[at + 1]];
    const c = size * vertices[corners[at + 2]];
    area += faceNormal(positions, points, firstTriangle + at / 3, normal);
    uvArea +=
      finite(
        Math.abs(
          (values[b] - values[a]) * (values[c + 1] - values[a + 1]) -
            (values[c] - values[a]) * (values[b + 1] - values[a + 1]),
        ),
      ) / 2;
  }
  return scale * Math.sqrt(uvArea / area);
}

export function buildPaintLayer(geometry: Geometry, paintSlots: readonly PaintSlot[][]): Layer {
  const builder = new LayerBuilder(
    geometry,
    paintSlots.reduce(
      (most, slots) =>
        Math.max(
          most,
          slots.reduce((sum, { size }) => sum + size, 0),
        ),
      0,
    ),
  );
  const { row } = builder;
  geometry.parts.forEach((part, index) => {
    const read = (semantic: string): Attribute => attributeOf(part.primitive.getAttribute(semantic) as Accessor);
    const slots = paintSlots[index].map((slot) => ({ slot, attribute: read(slot.semantic) }));
    const custom = part.primitive.listSemantics().filter(isCustom).map(read);
    const sameCustom = (a: number, b: number): boolean =>
      custom.every(({ values, size }) =>
        values.subarray(size * a, size * (a + 1)).every((value, at) => value === values[size * b + at]),
      );
    const tolerance = 2e-5 * Math.min(...slots.map(({ slot }) => slot.weight), 1e3);
    row.fill(0);
    const fillRow = (vertex: number): void => {
      for (const {
        slot: { offset, weight },
        attribute: { values, size, scale },
      } of slots) {
        for (let at = 0; at < size; at++) row[offset + at] = weight * scale * finite(values[size * vertex + at]);
      }
    };
    builder.addPart(part, tolerance, false, fillRow, custom.length > 0 ? sameCustom : undefined);
  });
  return builder.finish();
}
