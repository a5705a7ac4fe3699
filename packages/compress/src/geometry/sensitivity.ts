import type { Primitive } from '@gltf-transform/core';
import { primitivesOf, readFloats, sum } from '@meshwright/core/internal';
import { materialsOf, type Scenery } from '../scene/scenery.js';
import { infoOf, isPointSampled } from '../scene/slots.js';
import { areaOf, trianglesOf } from '../scene/triangles.js';

/** The outline for each unit of surface, in scene sizes, up to which the tolerance alone is enough. */
const USUAL_OUTLINE = 30;
/** An unfiltered texture has an edge at every texel, and counts as this much outline. */
const POINT_SAMPLED_OUTLINE = 8 * USUAL_OUTLINE;
const MAX_SENSITIVITY = 8;
const [IMAGE_BYTES_PER_VERTEX, FEW_VERTICES] = [64, 512];
/** Silhouette for each unit of a surface's bending. */
const SILHOUETTE_SHARE = 0.3;

/**
 * How many times more than usual a shift of vertices shows. It shows along creases, borders and silhouettes, of which
 * grass and wire have far more than a statue.
 */
export function sensitivityOf({ placings, facts, size }: Scenery): number {
  let [outline, area] = [0, 0];
  for (const [mesh, { matrices, scale }] of placings) {
    for (const primitive of matrices.length > 0 ? mesh.listPrimitives() : []) {
      const own = measureOutline(primitive);
      const surface = matrices.length * own.area * (scale / size) ** 2;
      const isGrainy = materialsOf(primitive).some((material) =>
        facts.textureUses.get(material)?.some(({ slot }) => isPointSampled(infoOf(material, slot))),
      );
      outline += (matrices.length * own.outline * scale) / size + (isGrainy ? POINT_SAMPLED_OUTLINE * surface : 0);
      area += surface;
    }
  }
  // Points and lines are all outline.
  return area > 0 ? Math.max(1, Math.min(MAX_SENSITIVITY, outline / area / USUAL_OUTLINE)) : 2 * MAX_SENSITIVITY;
}

/** How many times finer than needed vertices can be stored at no cost to speak of, as the images are most of the file. */
export function spareOf({ document }: Scenery): number {
  const imageBytes = sum(document.getRoot().listTextures(), (texture) => texture.getImage()?.length ?? 0);
  const vertices = sum(
    new Set(primitivesOf(document).map((primitive) => primitive.getAttribute('POSITION'))),
    (positions) => positions?.getCount() ?? 0,
  );
  return imageBytes > 0
    ? Math.max(1, Math.min(MAX_SENSITIVITY, Math.max(imageBytes / IMAGE_BYTES_PER_VERTEX, FEW_VERTICES) / vertices))
    : 1;
}

function measureOutline(primitive: Primitive): { outline: number; area: number } {
  const [located, turned, corners] = [
    primitive.getAttribute('POSITION'),
    primitive.getAttribute('NORMAL'),
    trianglesOf(primitive),
  ];
  if (!located || !corners) return { outline: 0, area: 0 };
  const sums = neighbourSums(corners, located.getCount());
  return sumOutline(corners, sums, readFloats(located, 3), turned && readFloats(turned, 3));
}

/** Around an inner vertex each neighbour comes once before it and once after, so only border vertices keep a sum. */
function neighbourSums(corners: Uint32Array, count: number): Int32Array {
  const sums = new Int32Array(count);
  for (let at = 0; at < corners.length; at += 3) {
    sums[corners[at]] += corners[at + 1] - corners[at + 2];
    sums[corners[at + 1]] += corners[at + 2] - corners[at];
    sums[corners[at + 2]] += corners[at] - corners[at + 1];
  }
  return sums;
}

function sumOutline(
  corners: Uint32Array,
  sums: Int32Array,
  positions: Float32Array,
  normals: Float32Array | null,
): { outline: number; area: number } {
  let outline = 0;
  let area = 0;
  for (let first = 0; first < corners.length; first += 3) {
    const own = areaOf(positions, corners[first], corners[first + 1], corners[first + 2]);
    if (!(own > 0)) continue;
    let squaredBend = 0;
    for (let at = first, from = corners[first + 2]; at < first + 3; from = corners[at++]) {
      const squaredLength = squaredDistance(positions, from, corners[at]);
      if (sums[from] !== 0 && sums[corners[at]] !== 0) outline += Math.sqrt(squaredLength) / 4;
      if (normals) squaredBend = Math.max(squaredBend, squaredDistance(normals, from, corners[at]) / squaredLength);
    }
    outline += SILHOUETTE_SHARE * own * Math.sqrt(squaredBend) || 0;
    area += own;
  }
  return { outline, area };
}

function squaredDistance(values: Float32Array, a: number, b: number): number {
  const x = values[3 * a] - values[3 * b];
  const y = values[3 * a + 1] - values[3 * b + 1];
  const z = values[3 * a + 2] - values[3 * b + 2];
  return x * x + y * y + z * z;
}
