import type { GLTF } from '@gltf-transform/core';
import { isCarried } from '../carry/survey.js';
import { meshoptOf } from '../codecs/names.js';
import { isObject, type JSONObject } from '../json.js';
import type { Packing } from './packing.js';

/** Beyond this, the digits that a 32-bit float does without are a visible distance to an engine that has 64. */
const MAX_SHORTENED = 1024;

/** The fewest digits that give the same 32-bit float. */
function shortest(value: number): number {
  if (Number.isInteger(value)) return value;
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === Math.fround(value)) return short;
  }
  return Number(value.toPrecision(9));
}

function shortened(value: unknown): unknown {
  if (typeof value === 'number') return Math.abs(value) < MAX_SHORTENED ? shortest(value) : value;
  if (Array.isArray(value)) return value.map(shortened);
  if (!isObject(value)) return value;
  const isForeign = (key: string): boolean => key === 'extras' || (/^[A-Z0-9]+(_|$)/.test(key) && isCarried(key));
  return Object.fromEntries(Object.entries(value).map(([key, own]) => [key, isForeign(key) ? own : shortened(own)]));
}

function omit(defs: readonly (object | undefined)[] | undefined, defaults: JSONObject): void {
  for (const def of (defs ?? []) as (JSONObject | undefined)[])
    for (const key in defaults) if (def && def[key] === defaults[key]) def[key] = undefined;
}

/** Leaves out what a reader assumes anyway. */
export function compactJSON(json: GLTF.IGLTF, level: NonNullable<Packing['compact']>): void {
  omit(json.accessors, { byteOffset: 0 });
  omit(json.bufferViews, { byteOffset: 0 });
  omit(json.bufferViews?.map(meshoptOf), { byteOffset: 0 });
  omit(
    json.meshes?.flatMap(({ primitives }) => primitives),
    { mode: 4 },
  );
  omit(
    json.animations?.flatMap(({ samplers }) => samplers),
    { interpolation: 'LINEAR' },
  );
  for (const accessor of json.accessors ?? []) {
    // Loaders take a clip's length from the bounds of its times, so those stay exact.
    if (accessor.type === 'SCALAR') continue;
    accessor.min &&= accessor.min.map(shortest);
    accessor.max &&= accessor.max.map(shortest);
  }
  if (level === 'exact') return;
  json.nodes &&= shortened(json.nodes) as GLTF.INode[];
  json.materials &&= shortened(json.materials) as GLTF.IMaterial[];
}
