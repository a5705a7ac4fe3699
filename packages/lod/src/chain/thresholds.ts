import type { vec3 } from '@gltf-transform/core';

export interface Bounds {
  min: vec3;
  max: vec3;
  center: vec3;
  radius: number;
}

export interface Threshold {
  screenHeight: number;
  distance: number;
}

/** Distances hold for this camera: three.js's default vertical field of view in degrees, on a 1080p screen. */
export const CAMERA = { fov: 50, height: 1080 };
/** A level without any geometric error still gives way to the original at this size, as its colours may differ. */
const MAX_SCREEN_HEIGHT = 16384;

/** The pixels that one unit spans, one unit away. */
const FOCAL_LENGTH = CAMERA.height / (2 * Math.tan((CAMERA.fov * Math.PI) / 360));

export const tidy = (value: number): number => Number(value.toPrecision(6)) + 0;

export function boundsAround({ min, max }: Pick<Bounds, 'min' | 'max'>): Bounds {
  const of = (pick: (low: number, high: number) => number): vec3 =>
    min.map((low, axis) => (low <= max[axis] ? tidy(pick(low, max[axis])) : 0)) as vec3;
  const radius = tidy(Math.hypot(...of((low, high) => high - low)) / 2);
  return { min: of(Math.min), max: of(Math.max), center: of((low, high) => (low + high) / 2), radius };
}

/** Where an error, in scene units, spans `pixelError` pixels. The height is that of the bounding sphere. */
export function thresholdOf(error: number, { radius }: Bounds, pixelError: number): Threshold {
  const exact = error > 0 ? (2 * radius * pixelError) / error : Infinity;
  const screenHeight = Math.max(1, Math.floor(Math.min(MAX_SCREEN_HEIGHT, exact)));
  return { screenHeight, distance: tidy((2 * radius * FOCAL_LENGTH) / screenHeight) };
}

/** The share of a 16:9 screen that a sphere covers. */
export function coverageOf(radius: number, distance: number): number {
  const pixels = Math.PI * ((radius * FOCAL_LENGTH) / distance) ** 2;
  return tidy(Math.min(1, pixels / ((16 / 9) * CAMERA.height ** 2)) || 0);
}

/** The side in pixels at which a level is scored. */
export const scoredSide = ({ screenHeight }: Threshold): number => Math.min(1024, Math.max(16, screenHeight));
