// What the first-party packages share. No published subpath leads here, so it may change in any release.
import type { Document } from '@gltf-transform/core';
import type { Pixels } from '@meshwright/core/internal';
import type { Box } from './scene/box.js';
import type { Inspector } from './score/blame.js';
import type { Reference, ViewOptions } from './score/reference.js';
import type { SurfaceDistance } from './surface/distance.js';

export { type VisualOptions, visualOptions } from './options.js';
export { prepareReference } from './prepare.js';
export type { Track } from './scene/clips.js';
export type { Tally } from './score/blame.js';
export type { Score, ScoreOptions } from './score/reference.js';
export { cross, dot, lengthOf, minus, scaled, transformed, vectorAt } from './vector.js';
export { describeVisual, formatVisual, HARD_TO_SEE, PLAIN } from './words.js';
export type { Inspector, Reference, SurfaceDistance, ViewOptions };

/** Undefined when one of the two draws nothing. */
export async function surfaceDistance(a: Document, b: Document): Promise<SurfaceDistance | undefined> {
  const { Stage, buildSurface, distanceBetween } = await import('./renderer.js');
  const [from, to] = [a, b].map((document) =>
    buildSurface(new Stage(document, () => ({ srgb: false, levels: [] })).draws()),
  );
  return from && to ? distanceBetween(from, to) : undefined;
}

export async function inspect(reference: Reference, size: number, views: number): Promise<Inspector> {
  return new (await import('./renderer.js')).Inspector(reference, size, views);
}

export const loadClipTools = (): Promise<Pick<typeof import('./renderer.js'), 'readClip' | 'sampleTrack'>> =>
  import('./renderer.js');

/** Around the vertices of the default scene at rest. */
export async function drawnBox(document: Document): Promise<Box> {
  const { Stage, boundsOf } = await import('./renderer.js');
  return boundsOf(new Stage(document, () => ({ srgb: false, levels: [] })).draws());
}

/** One of the mip levels that an engine would make. */
export async function mipLevel(pixels: Pixels, srgb: boolean, level: number): Promise<Pixels> {
  const { buildLevels, levelOf } = await import('./renderer.js');
  const { width, height, texels } = buildLevels(levelOf(pixels), srgb)[level];
  return { width, height, data: new Uint8Array(texels.buffer, texels.byteOffset, texels.byteLength) };
}
