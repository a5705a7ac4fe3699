import type { GLTF } from '@gltf-transform/core';
import { toLinear, toSRGB } from '@meshwright/core/internal';
import type { LightDef } from '../loaded/object.js';
import { propsOf } from '../print/element.js';
import { angleOf, list, round } from './rounding.js';

const SHARE = 1e-6;

export const figure = (value: unknown): number => round(Number(value), 0, SHARE * Math.abs(Number(value)));

export function lightProps({ type, color, intensity, range, spot }: LightDef): string[] {
  const { innerConeAngle = 0, outerConeAngle = Math.PI / 4 } = spot ?? {};
  return [
    ...colorProps(color),
    ...propsOf({
      intensity: intensity === undefined ? undefined : figure(intensity),
      distance: range && type !== 'directional' ? figure(range) : undefined,
      ...(type === 'spot' && {
        angle: angleOf(Number(outerConeAngle), 0, SHARE),
        penumbra: round(1 - innerConeAngle / outerConeAngle, 0, SHARE),
      }),
    }),
  ];
}

/** A hex colour where one was picked, and else the linear values. */
function colorProps(color: number[] = [1, 1, 1]): string[] {
  if (color.every((value) => value === 1)) return [];
  const levels = color.map((value) => Math.round(255 * toSRGB(Math.min(1, Math.max(0, value)))));
  if (levels.some((level, at) => !(Math.abs(toLinear(level / 255) - color[at]) < 1e-4)))
    return propsOf({ color: list(color.map(figure)) });
  return [`color="#${levels.map((level) => level.toString(16).padStart(2, '0')).join('')}"`];
}

/** The projection, under the names that three.js and OGL share, with three.js's defaults. */
export function lensOf({ type, perspective, orthographic }: GLTF.ICamera): Record<string, number | undefined> {
  if (type === 'perspective') {
    const { yfov, aspectRatio, znear, zfar } = perspective as GLTF.ICameraPerspective;
    const aspect = aspectRatio ? figure(aspectRatio) : undefined;
    return { fov: figure((yfov * 180) / Math.PI), aspect, near: figure(znear || 1), far: figure(zfar || 2e6) };
  }
  const { xmag, ymag, znear, zfar } = orthographic as GLTF.ICameraOrthographic;
  const [right, top] = [figure(xmag), figure(ymag)];
  return { left: -right, right, top, bottom: -top, near: figure(znear), far: figure(zfar) };
}

/** Unless it is `manual`, the canvas decides a camera's shape. */
export function cameraProps(camera: GLTF.ICamera): string[] {
  const lens = lensOf(camera);
  return ['makeDefault={false}', ...(lens.fov === undefined || lens.aspect ? ['manual'] : []), ...propsOf(lens)];
}
