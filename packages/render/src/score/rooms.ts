import type { vec3 } from '@gltf-transform/core';
import type { Camera } from '../raster/camera.js';
import { castRay } from '../surface/search.js';
import { type Site, sitesOnEverything } from '../surface/sites.js';
import type { Surface } from '../surface/surface.js';
import { dot, lengthOf, minus } from '../vector.js';
import { CLOSE_SPREAD, cameraAt, findVantage, type Vantage } from './vantage.js';

const SITES = 300;
const TRIES = 24;
const MAX_VIEWS = 3;
/** A further view must show this many sites that no other does. */
const MIN_GAIN = 3;

function isSeen(surface: Surface, { position, normal, draw }: Site, eye: vec3): boolean {
  const toSite = minus(position, eye);
  if (dot(toSite, normal) >= 0 && !draw.part.look.doubleSided) return false;
  const reach = 1 - (1e-3 * surface.radius) / lengthOf(toSite);
  return castRay(surface, eye, toSite, reach, 'sight') === reach;
}

function isInView({ position }: Site, { eye, back }: Vantage): boolean {
  const fromSite = minus(eye, position);
  return dot(fromSite, back) * Math.hypot(1, CLOSE_SPREAD) > lengthOf(fromSite);
}

/** Cameras inside the model that together show most of what those outside miss. A solid object gets none. */
export function roomCameras(surface: Surface, outside: readonly Camera[]): Camera[] {
  const eyes = outside.map(({ eye }) => minus(eye, surface.origin));
  const hidden = sitesOnEverything(surface, SITES).filter((site) => !eyes.some((eye) => isSeen(surface, site, eye)));
  const stride = Math.ceil(hidden.length / TRIES);
  const options = hidden.flatMap((site, index) => {
    const vantage =
      index % stride === 0 ? findVantage(surface, site, 0.6 * surface.radius, 0.03 * surface.radius) : null;
    if (!vantage?.isIndoors) return [];
    return { vantage, sites: hidden.filter((own) => isInView(own, vantage) && isSeen(surface, own, vantage.eye)) };
  });
  const cameras: Camera[] = [];
  while (cameras.length < MAX_VIEWS) {
    const [best] = options.sort((a, b) => b.sites.length - a.sites.length);
    if (!best || best.sites.length < MIN_GAIN) break;
    cameras.push(cameraAt(surface, best.vantage));
    const shown = new Set(best.sites);
    for (const option of options) option.sites = option.sites.filter((site) => !shown.has(site));
  }
  return cameras;
}
