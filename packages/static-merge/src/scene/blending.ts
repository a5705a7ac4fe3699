import type { vec3 } from '@gltf-transform/core';
import { cross, dot, lengthOf, minus, transformed, vectorAt } from '@meshwright/render/internal';
import { TRIANGLES } from '../content/corners.js';
import { type Box, boxOf, longestSide, perpendicularTo, unit } from '../vectors.js';
import type { Part } from './parts.js';

/** Whether blended parts of one material give the same picture in any order, from any side. */
export function orderIsIrrelevant(parts: readonly Part[]): boolean {
  const { material, textures } = parts[0].look;
  const isOneColor =
    material?.getExtension('KHR_materials_unlit') &&
    textures.length === 0 &&
    !parts.some(({ geometry }) => geometry.layout.has('COLOR_0'));
  return Boolean(isOneColor) || lieSideBySide(parts);
}

/** In one plane and without overlap, so that no ray meets two. Draco would reorder the triangles within a part. */
function lieSideBySide(parts: readonly Part[]): boolean {
  if (parts.some(({ geometry, facts }) => geometry.mode !== TRIANGLES || geometry.isDraco || facts.skinned))
    return false;
  const [{ geometry: first, matrices }] = parts;
  const positions = first.values('POSITION');
  const [a, b, c] = [0, 1, 2].map((at) => transformed(matrices[0], vectorAt(positions, 3 * first.surface.corners[at])));
  const normal = unit(cross(minus(b, a), minus(c, a)));
  if (!(lengthOf(normal) > 0)) return false;
  const across = perpendicularTo(normal);
  const axes: vec3[] = [across, cross(normal, across), normal];

  const boxes: Box[] = [];
  for (const { geometry, matrices } of parts) {
    for (const matrix of matrices) {
      const points = geometry.values('POSITION');
      for (let at = 0; at < points.length; at += 3) {
        const point = minus(transformed(matrix, vectorAt(points, at)), a);
        for (const [index, axis] of axes.entries()) points[at + index] = dot(axis, point);
      }
      const box = boxOf(points);
      if (Math.max(-box.min[2], box.max[2]) > 1e-4 * longestSide(box)) return false;
      boxes.push(box);
    }
  }
  boxes.sort((one, other) => one.min[0] - other.min[0]);
  return boxes.every((box, index) => {
    const slack = 1e-5 * longestSide(box);
    for (let next = index + 1; next < boxes.length && boxes[next].min[0] < box.max[0] - slack; next++) {
      if (boxes[next].min[1] < box.max[1] - slack && box.min[1] < boxes[next].max[1] - slack) return false;
    }
    return true;
  });
}
