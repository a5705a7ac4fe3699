import type { vec3 } from '@gltf-transform/core';
import { axisScales, multiply, sum } from '@meshwright/core/internal';
import { cross, lengthOf, minus, scaled, transformed, vectorAt } from '@meshwright/render/internal';
import type { Geometry } from '../content/geometry.js';
import { partition } from '../lists.js';
import type { Part } from '../scene/parts.js';
import { boxOf, longestSide, type Matrix, transformVector } from '../vectors.js';

/** `u' = a·u + b·v + c`, and `v' = d·u + e·v + f`. */
export type UVMap = [a: number, b: number, c: number, d: number, e: number, f: number];

export interface UVBox {
  min: [number, number];
  max: [number, number];
}

/** Works in place. */
export function mapUVs(uvs: Float64Array, [a, b, c, d, e, f]: UVMap): Float64Array {
  for (let at = 0; at < uvs.length; at += 2) {
    const u = uvs[at];
    uvs[at] = a * u + b * uvs[at + 1] + c;
    uvs[at + 1] = d * u + e * uvs[at + 1] + f;
  }
  return uvs;
}

export function reachOf(geometries: readonly Geometry[], semantic: string, map: UVMap): UVBox {
  const reach: UVBox = { min: [Infinity, Infinity], max: [-Infinity, -Infinity] };
  for (const geometry of geometries) {
    const uvs = mapUVs(geometry.values(semantic), map);
    for (let at = 0; at < uvs.length; at++) {
      reach.min[at & 1] = Math.min(reach.min[at & 1], uvs[at]);
      reach.max[at & 1] = Math.max(reach.max[at & 1], uvs[at]);
    }
  }
  return reach;
}

const worldOf = ({ frame, matrices }: Part): Matrix => multiply(frame.world, matrices[0]);

/** Roughly the longest side. */
export function sizeOfScene(parts: readonly Part[]): number {
  const corners = parts.flatMap((part) => {
    const [world, { centroid, extent }] = [worldOf(part), part.geometry.surface];
    const radius = (extent * Math.max(...axisScales(world))) / 2;
    return [-radius, radius].flatMap((offset) => transformed(world, centroid).map((value) => value + offset));
  });
  return longestSide(boxOf(corners));
}

/** The pixels across a model that is seen whole, halved for surfaces that are seen at a slant. */
const VIEW_PIXELS = 200;
/** The share of a material's pixels that may sample beyond each side of its footprint. */
const STRAY_SHARE = 0.01;
const MAX_SAMPLED_TRIANGLES = 4096;

/**
 * A pixel samples as far around a triangle as the UVs change across that pixel: through mipmaps, and because
 * multisampling shades edge pixels at their centre. On thin or distant parts that is far more than any fixed gutter.
 */
export function footprintOf(parts: readonly Part[], semantic: string, map: UVMap, sceneSize: number): UVBox {
  const pixel = sceneSize / VIEW_PIXELS;
  const total = sum(new Set(parts.map(({ geometry }) => geometry)), ({ surface }) => surface.corners.length / 3);
  const stride = Math.ceil(total / MAX_SAMPLED_TRIANGLES);
  const samples: { weight: number; ends: number[] }[] = [];
  for (const copies of partition(parts, ({ geometry }) => geometry)) {
    const [{ geometry }, world] = [copies[0], worldOf(copies[0])];
    const [positions, uvs] = [geometry.values('POSITION'), mapUVs(geometry.values(semantic), map)];
    const { corners } = geometry.surface;
    const placeOf = (corner: number): vec3 => transformVector(world, vectorAt(positions, 3 * corners[corner]));
    for (let at = 0; at < corners.length; at += 3 * stride) {
      const first = minus(placeOf(at + 1), placeOf(at));
      const second = minus(placeOf(at + 2), placeOf(at));
      const twiceArea = lengthOf(cross(first, second));
      if (twiceArea === 0) continue;
      const ends: number[] = [];
      for (let axis = 0; axis < 2; axis++) {
        const p = uvs[2 * corners[at] + axis];
        const q = uvs[2 * corners[at + 1] + axis];
        const r = uvs[2 * corners[at + 2] + axis];
        const spread = (pixel * lengthOf(minus(scaled(second, q - p), scaled(first, r - p)))) / twiceArea;
        ends.push(spread - Math.min(p, q, r), spread + Math.max(p, q, r));
      }
      samples.push({ weight: twiceArea * copies.length, ends });
    }
  }
  const allowed = STRAY_SHARE * sum(samples, ({ weight }) => weight);
  const [left, right, top, bottom] = [0, 1, 2, 3].map((side) => {
    let beyond = 0;
    for (const { weight, ends } of samples.sort((one, other) => other.ends[side] - one.ends[side])) {
      beyond += weight;
      if (beyond > allowed) return ends[side];
    }
    return -Infinity;
  });
  return { min: [-left, -top], max: [right, bottom] };
}
