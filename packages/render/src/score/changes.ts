import type { vec3 } from '@gltf-transform/core';
import type { Camera } from '../raster/camera.js';
import { findNearest, found, target } from '../surface/search.js';
import { radiusOf, type Site, siteAt, sitesOnEverything } from '../surface/sites.js';
import type { Surface } from '../surface/surface.js';
import { roughTexel } from '../texture/map.js';
import { DECODE_STEPS, TO_LINEAR } from '../texture/srgb.js';
import { along, dot, lengthOf, minus } from '../vector.js';
import { CLOSE_SPREAD, cameraAt, findVantage } from './vantage.js';

const SITES = 900;
const MAX_PARTS = 4000;
const VIEWS = 2;
/** The sites that changed most, whose surroundings are weighed. */
const SUSPECTS = 48;
/** Textures are compared at about this size. */
const COLOR_SIDE = 128;

/** A site of the reference, with what a candidate is held against. */
export interface Landmark extends Site {
  color: vec3;
  /** The radius of a close-up of it: its whole part, if that is small. */
  reach: number;
}

export function findLandmarks(surface: Surface): Landmark[] {
  return sitesOnEverything(surface, SITES, MAX_PARTS).map((site) =>
    Object.assign(site, {
      color: colorAt(site),
      reach: Math.max(surface.radius / 500, Math.min(1.3 * radiusOf(site.draw), surface.radius / 4)),
    }),
  );
}

/** The base colour, roughly as the eye spaces it. */
function colorAt({ draw: { part, shape }, element, second, third }: Site): vec3 {
  const { color, colorMap } = part.look;
  const { corners, uvs } = part.geometry;
  const valueIn = (values: Float32Array | undefined, size: number, offset: number, absent: number): number => {
    if (!values) return absent;
    const at = (corner: number): number => values[size * corners[3 * element + corner] + offset];
    return at(0) * (1 - second - third) + at(1) * second + at(2) * third;
  };
  const [u, v] = [0, 1].map((axis) => valueIn(uvs[colorMap?.uvSet ?? 0], 2, axis, 0));
  const texel = colorMap ? roughTexel(colorMap, u, v, COLOR_SIDE) : -1;
  const shown = (channel: number): number => {
    const mapped = TO_LINEAR[((texel >> (8 * channel)) & 255) * DECODE_STEPS];
    return Math.sqrt(Math.max(0, color[channel] * mapped * valueIn(shape.colors, 4, channel, 1)));
  };
  return [shown(0), shown(1), shown(2)];
}

/** From 0 to about 1: how far the surface has moved there, changed its colour or turned. */
function changeAt(landmark: Landmark, shift: vec3, candidate: Surface): number {
  target.set(along(landmark.position, shift, 1));
  findNearest(candidate, 1e-5 * landmark.reach);
  const moved = Math.min(1, (5 * found.distance) / landmark.reach);
  const other = siteAt(candidate, found.triangle, found.second, found.third);
  const cosine = dot(other.normal, landmark.normal);
  const turned = 1 - (other.draw.part.look.doubleSided ? Math.abs(cosine) : cosine);
  return moved + lengthOf(minus(colorAt(other), landmark.color)) + 0.15 * turned || 0;
}

/** Cameras on the places of the reference where the candidate differs most, for their size. */
export function changeCameras(reference: Surface, landmarks: readonly Landmark[], candidate: Surface | null): Camera[] {
  const shift = minus(reference.origin, candidate?.origin ?? reference.origin);
  const changes = landmarks.map((landmark) => ({
    landmark,
    change: candidate ? changeAt(landmark, shift, candidate) : 1,
  }));
  const suspectsOfDraw = new Map<object, number>();
  const suspects = changes
    .toSorted((a, b) => b.change - a.change)
    // One part that cannot be seen must not crowd out all others.
    .filter(({ landmark: { draw } }) => {
      suspectsOfDraw.set(draw, (suspectsOfDraw.get(draw) ?? 0) + 1);
      return (suspectsOfDraw.get(draw) ?? 0) <= SUSPECTS / Math.min(4, reference.draws.length);
    })
    .slice(0, SUSPECTS)
    .map(({ landmark }) => {
      const around = changes.filter((other) => isWithin(other.landmark, landmark, landmark.reach));
      return { landmark, change: around.reduce((sum, { change }) => sum + change, 0) / (around.length + 2) };
    })
    .sort((a, b) => b.change - a.change);

  const chosen: { landmark: Landmark; camera: Camera }[] = [];
  for (const { landmark } of suspects) {
    if (chosen.length === VIEWS) break;
    if (chosen.some((other) => isWithin(landmark, other.landmark, other.landmark.reach))) continue;
    const vantage = findVantage(reference, landmark, landmark.reach / CLOSE_SPREAD, landmark.reach / 3);
    if (vantage) chosen.push({ landmark, camera: cameraAt(reference, vantage) });
  }
  return chosen.map(({ camera }) => camera);
}

function isWithin({ position: a }: Site, { position: b }: Site, reach: number): boolean {
  const x = a[0] - b[0];
  const y = a[1] - b[1];
  const z = a[2] - b[2];
  return x * x + y * y + z * z <= reach * reach;
}
