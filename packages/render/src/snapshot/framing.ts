import type { mat4, vec3 } from '@gltf-transform/core';
import { multiply } from '@meshwright/core/internal';
import { axesOf, type Camera, frameBox, spreadOf } from '../raster/camera.js';
import { emptyBox, include, sphereAround } from '../scene/box.js';
import { boundsOf, type Draw } from '../scene/stage.js';
import { along, scaled } from '../vector.js';

const SPREAD = spreadOf(28);
/** The share of the picture's side that the model fills. */
const FILL = 0.9;

/** The nearest camera on the side `back` that shows every vertex, with the model in the middle. */
export function frameTightly(draws: readonly Draw[], back: vec3): Camera {
  const box = boundsOf(draws);
  const { radius } = sphereAround(box);
  if (!(radius > 0 && radius < Infinity)) return frameBox(box, back);
  const axes = axesOf(back);
  const slope = FILL * SPREAD;
  // Each side of the view is a plane, which is pushed in until it touches the model.
  const [across, upward] = [axes.right, axes.up].map((side) => {
    const normals = [along(side, back, slope), along(scaled(side, -1), back, slope), back];
    const rows = [0, 1, 2].flatMap((axis) => [...normals.map((normal) => normal[axis]), 0]).concat(0, 0, 0, 1) as mat4;
    const { max } = draws.reduce(
      (own, draw) => include(own, draw.shape.positions, multiply(rows, draw.matrix)),
      emptyBox(),
    );
    return { middle: (max[0] - max[1]) / 2, distance: (max[0] + max[1]) / (2 * slope), front: max[2] };
  });
  const distance = Math.max(across.distance, upward.distance, across.front + radius / 10);
  const eye = along(along(scaled(back, distance), axes.right, across.middle), axes.up, upward.middle);
  const gap = distance - across.front;
  return { eye, ...axes, spread: SPREAD, near: gap / 2, far: gap + 3 * radius };
}
