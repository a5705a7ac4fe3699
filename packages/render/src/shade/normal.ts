// biome-ignore-all lint/complexity/useMathMinMax: in hot loops a comparison is quicker, and it passes over NaN.
import { type TextureMap, texel } from '../texture/sample.js';
import { cross, type Element } from './element.js';

/** The tangent, then the bitangent. */
const basis = new Float64Array(6);

/** The unit normal at the pixel, on the side that is seen. `scale[0]` is the strength of the map. */
export function findNormal(element: Element, map: TextureMap | null, scale: Float64Array, normal: Float64Array): void {
  interpolate(element, element.normals, normal);
  if (map) {
    if (element.hasTangents) givenBasis(element, normal);
    else derivedBasis(element, map.corners, normal);
    element.read(map);
    const along = (2 * texel[0] - 1) * scale[0];
    const across = (2 * texel[1] - 1) * scale[0];
    const out = 2 * texel[2] - 1;
    for (let axis = 0; axis < 3; axis++)
      normal[axis] = basis[axis] * along + basis[3 + axis] * across + normal[axis] * out;
    normalize(normal);
  }
  if (element.facing < 0) for (let axis = 0; axis < 3; axis++) normal[axis] = -normal[axis];
}

function normalize(vector: Float64Array): void {
  const scale = 1 / Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2] + 1e-300);
  vector[0] *= scale;
  vector[1] *= scale;
  vector[2] *= scale;
}

function interpolate({ second, third }: Element, values: Float64Array, into: Float64Array): void {
  into[0] = values[0] + values[3] * second + values[6] * third;
  into[1] = values[1] + values[4] * second + values[7] * third;
  into[2] = values[2] + values[5] * second + values[8] * third;
  normalize(into);
}

function givenBasis(element: Element, normal: Float64Array): void {
  interpolate(element, element.tangents, basis);
  cross(normal, 0, basis, 0, basis, 3);
  for (let at = 3; at < 6; at++) basis[at] *= element.handedness;
}

/** The directions in which u grows and v falls, as engines find them when a mesh has no tangents. */
function derivedBasis({ positions, winding }: Element, uv: Float64Array, normal: Float64Array): void {
  for (let axis = 0; axis < 3; axis++) {
    basis[axis] = positions[6 + axis] * uv[2] - positions[3 + axis] * uv[4];
    basis[3 + axis] = positions[3 + axis] * uv[5] - positions[6 + axis] * uv[3];
  }
  cross(basis, 0, normal, 0, basis, 0);
  cross(basis, 3, normal, 0, basis, 3);
  const along = basis[0] * basis[0] + basis[1] * basis[1] + basis[2] * basis[2];
  const across = basis[3] * basis[3] + basis[4] * basis[4] + basis[5] * basis[5];
  const scale = winding / Math.sqrt((along > across ? along : across) + 1e-300);
  for (let at = 0; at < 6; at++) basis[at] *= scale;
}
