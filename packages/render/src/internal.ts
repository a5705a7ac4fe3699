// What the first-party packages share. No published subpath leads here, so it may change in any release.
import type { Document } from '@gltf-transform/core';
import type { Reference, ViewOptions } from './score/reference.js';
import type { SurfaceDistance } from './surface/distance.js';

export { type VisualOptions, visualOptions } from './options.js';
export { prepareReference } from './prepare.js';
export type { NodeError, Score, ScoreOptions } from './score/reference.js';
export { describeVisual, formatVisual } from './words.js';
export type { Reference, SurfaceDistance, ViewOptions };

/** Undefined when one of the two draws nothing. */
export async function surfaceDistance(a: Document, b: Document): Promise<SurfaceDistance | undefined> {
  const { Stage, buildSurface, distanceBetween } = await import('./renderer.js');
  const [from, to] = [a, b].map((document) =>
    buildSurface(new Stage(document, () => ({ srgb: false, levels: [] })).draws()),
  );
  return from && to ? distanceBetween(from, to) : undefined;
}
