import type { Document, Material, Texture } from '@gltf-transform/core';
import type { SceneFacts } from '@meshwright/core';
import { transformPoint } from '../scene/affine.js';
import { type Attribute, attributeOf } from '../scene/attributes.js';
import { placeBodies } from '../scene/bodies.js';
import { materialsOf } from '../scene/look.js';
import { listParts, type Part } from '../scene/parts.js';
import { faceNormal } from '../surface/surface.js';

/** This share of a primitive's area may be stretched further, so that slivers and an underside do not decide. */
const IGNORED_SHARE = 0.2;

/** For each texture, its copies for each scene unit where it is stretched most. */
export function lowestDensities(document: Document, facts: SceneFacts): Map<Texture, number> {
  const { bodies, size } = placeBodies(document, facts);
  const lowest = new Map<Texture, number>();
  for (const part of listParts(bodies, facts, 0)) {
    const ofSet = new Map<number, number>();
    const uses = materialsOf(part.sharers).flatMap((material) => facts.textureUses.get(material as Material) ?? []);
    for (const { texture, uvSet, uvScale } of uses) {
      const uvs = part.primitive.getAttribute(`TEXCOORD_${uvSet}`);
      if (!ofSet.has(uvSet)) ofSet.set(uvSet, uvs ? lowDensity(part, attributeOf(uvs)) / size : 0);
      lowest.set(texture, Math.min(lowest.get(texture) ?? Infinity, uvScale * (ofSet.get(uvSet) as number)));
    }
  }
  return lowest;
}

/** UV units for each unit of length in unit space. */
function lowDensity({ vertices, corners, positions, body }: Part, uvs: Attribute): number {
  const [placed, flat] = [new Float64Array(3 * vertices.length), new Float64Array(3 * vertices.length)];
  vertices.forEach((vertex, at) => {
    const [x, y, z] = [0, 1, 2].map((axis) => positions.values[3 * vertex + axis] * positions.scale);
    transformPoint(body.toUnit, x, y, z, placed, 3 * at);
    for (let axis = 0; axis < 2; axis++) flat[3 * at + axis] = uvs.values[uvs.size * vertex + axis] * uvs.scale;
  });
  const normal = new Float64Array(3);
  const areas = new Float64Array(corners.length / 3).map((_, at) => faceNormal(placed, corners, at, normal));
  const densities = areas.map((area, at) => Math.sqrt(faceNormal(flat, corners, at, normal) / area) || 0);
  let left = IGNORED_SHARE * areas.reduce((sum, area) => sum + area, 0);
  for (const at of Uint32Array.from(areas.keys()).sort((a, b) => densities[a] - densities[b] || 0)) {
    left -= areas[at];
    if (left < 0) return densities[at];
  }
  return Infinity;
}
