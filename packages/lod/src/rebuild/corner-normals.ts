import type { mat4 } from '@gltf-transform/core';
import { determinant } from '@meshwright/core/internal';
import type { WorkingMesh } from '../collapse/working-mesh.js';
import type { Part } from '../scene/parts.js';
import { faceNormal, triangleOf } from '../surface/surface.js';

const MIN_FACET_COSINE = 0.95;

/** Whether each triangle has one normal for all its corners. One normal for all triangles is a style, as on grass. */
function isFlatShaded({ primitive, corners, vertices }: Part): boolean {
  const normals = primitive.getAttribute('NORMAL')?.getArray();
  if (!normals) return false;
  let varies = false;
  for (let corner = 0; corner < corners.length; corner++) {
    const own = 3 * vertices[corners[corner]];
    const first = 3 * vertices[corners[3 * triangleOf(corner)]];
    for (let axis = 0; axis < 3; axis++) {
      if (Math.abs(normals[own + axis] - normals[first + axis]) > 1e-4) return false;
      varies ||= Math.abs(normals[own + axis] - normals[3 * vertices[0] + axis]) > 1e-4;
    }
  }
  return varies;
}

/**
 * A function that writes the final normals of a triangle's three corners. A flat-shaded part stays flat-shaded: each
 * triangle takes the normal of its new face, unless that has turned so far that the old shading is the truer one.
 */
export function cornerNormals(mesh: WorkingMesh): (triangle: number, out: Float32Array) => void {
  const { wedges, fits, stride } = mesh.normals;
  const { parts, partOf, looks } = mesh.surface;
  const flat = parts.map(isFlatShaded);
  const face = new Float64Array(3);
  return (triangle, out) => {
    const part = partOf[triangle];
    for (let corner = 0; corner < 3; corner++) {
      const at = stride * wedges[3 * triangle + corner] + 1;
      for (let axis = 0; axis < 3; axis++) out[3 * corner + axis] = fits[at + 4 * axis] / looks[part].normalWeight;
    }
    if (!flat[part]) return;
    faceNormal(mesh.positions, mesh.points, triangle, face);
    toLocalNormal(parts[part].body.toUnit, face);
    let agreement = 0;
    for (let axis = 0; axis < 3; axis++) {
      out[axis] = (out[axis] + out[3 + axis] + out[6 + axis]) / 3;
      agreement += out[axis] * face[axis];
    }
    for (let axis = 0; axis < 3; axis++)
      out[axis] = out[3 + axis] = out[6 + axis] = agreement > MIN_FACET_COSINE ? face[axis] : out[axis];
  };
}

/** A mirror turns the winding, and so the normal that comes from it. */
function toLocalNormal(toUnit: Readonly<mat4>, normal: Float64Array): void {
  const x = toUnit[0] * normal[0] + toUnit[1] * normal[1] + toUnit[2] * normal[2];
  const y = toUnit[4] * normal[0] + toUnit[5] * normal[1] + toUnit[6] * normal[2];
  const z = toUnit[8] * normal[0] + toUnit[9] * normal[1] + toUnit[10] * normal[2];
  const scale = Math.sign(determinant(toUnit)) / Math.sqrt(x * x + y * y + z * z);
  normal[0] = x * scale;
  normal[1] = y * scale;
  normal[2] = z * scale;
}
