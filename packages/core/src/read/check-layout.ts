import type { GLTF } from '@gltf-transform/core';
import { fileErrors } from '../errors.js';
import { isIndex, isObject, type JSONObject } from '../json.js';
import { OBJECTS, REFERENCES, TEXTS, VALUES } from './layout.js';

/** One step of the layout's paths. It is an object unless it has `items` or `holds`. */
interface Place {
  members: Map<string, Place>;
  patterns: [pattern: RegExp, place: Place][];
  required: string[];
  items?: Place;
  /** `value`, `text`, or the list that it is an index into. */
  holds?: string;
}

const newPlace = (): Place => ({ members: new Map(), patterns: [], required: [] });

function addPath(place: Place, steps: string[], holds: string | undefined, depth = 0): void {
  if (depth === steps.length) place.holds ??= holds;
  else for (const step of steps[depth].split('|')) addPath(stepInto(place, step), steps, holds, depth + 1);
}

function stepInto(place: Place, step: string): Place {
  if (step === '#') {
    place.items ??= newPlace();
    return place.items;
  }
  const key = step.endsWith('!') ? step.slice(0, -1) : step;
  if (key !== step && !place.required.includes(key)) place.required.push(key);
  let member = place.members.get(key);
  if (member) return member;
  member = newPlace();
  place.members.set(key, member);
  if (key.includes('*')) place.patterns.push([new RegExp(`^${key.replace('*', '.*')}$`, 's'), member]);
  return member;
}

let root: Place | undefined;

function buildRoot(): Place {
  const top = newPlace();
  for (const [holds, paths] of Object.entries({ ...REFERENCES, value: VALUES, text: TEXTS, '': OBJECTS }))
    for (const path of paths) addPath(top, path.split('/'), holds || undefined);
  return top;
}

function lengthOf(json: unknown, list: string): number {
  const items = list.split('/').reduce((holder, key) => (holder as JSONObject | undefined)?.[key], json);
  return Array.isArray(items) ? items.length : 0;
}

/** Checks each index and each kind of value in one walk. A member that is null counts as absent, and is removed. */
export function checkLayout(json: GLTF.IGLTF): void {
  const lengths = new Map(Object.keys(REFERENCES).map((list) => [list, lengthOf(json, list)]));
  const trail: (string | number)[] = [];
  const where = (): string => `/${trail.join('/')}`.slice(0, 200);

  function visit(holder: JSONObject, key: string | number, place: Place): void {
    const { holds, items } = place;
    const value = holder[key];
    trail.push(key);
    if (holds === 'value' || holds === 'text') {
      if (typeof value === 'object' && value !== null) throw fileErrors.invalid(where(), `is not a single ${holds}`);
      if (holds === 'text' && typeof value !== 'string') holder[key] = String(value);
    } else if (holds) {
      const length = lengths.get(holds) as number;
      if (!isIndex(value) || value >= length)
        throw fileErrors.outOfRange(where(), value, length, holds.slice(holds.lastIndexOf('/') + 1));
    } else if (items) {
      if (!Array.isArray(value)) throw fileErrors.invalid(where(), 'is not a list');
      for (let at = 0; at < value.length; at++) visit(value as unknown as JSONObject, at, items);
    } else if (Array.isArray(value) && value.length === 0) {
      // Exporters in PHP and Lua cannot tell an empty object from an empty list.
      holder[key] = {};
      visitMembers({}, place);
    } else {
      if (!isObject(value)) throw fileErrors.invalid(where(), 'is not an object');
      visitMembers(value, place);
    }
    trail.pop();
  }

  function visitMembers(value: JSONObject, { members, patterns, required }: Place): void {
    for (const key in value) {
      const place = members.get(key) ?? patterns.find(([pattern]) => pattern.test(key))?.[1];
      if (!place) continue;
      // The library keeps attributes in plain objects, which have such members already.
      if (key in Object.prototype) throw fileErrors.invalid(where(), `has an attribute named "${key}"`);
      if (value[key] === null) delete value[key];
      else visit(value, key, place);
    }
    for (const key of required) if (value[key] === undefined) throw fileErrors.invalid(where(), `has no "${key}"`);
  }

  root ??= buildRoot();
  visitMembers(json as unknown as JSONObject, root);
}
