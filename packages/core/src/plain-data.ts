import { isObject } from './json.js';

const TAG = '$type';
const tagged = (type: string, value: unknown): object => ({ [TAG]: type, value });

/** As JSON, with tags on what JSON would lose. It throws for a function or an instance of another class. */
export function toTagged(value: unknown): unknown {
  if (typeof value === 'function' || typeof value === 'symbol')
    throw new TypeError(`A ${typeof value} is no plain data.`);
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)))
    return tagged(typeof value, String(value));
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(toTagged);
  if (value instanceof Uint8Array) return tagged('bytes', Buffer.from(value).toString('base64'));
  if (value instanceof Map) return tagged('map', toTagged([...value]));
  if (value instanceof Set) return tagged('set', toTagged([...value]));
  if (value instanceof Date) return tagged('date', value.getTime());
  if (value instanceof RegExp) return tagged('pattern', [value.source, value.flags]);
  if (Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) !== null)
    throw new TypeError(`A ${value.constructor?.name} is no plain data.`);
  const entries = Object.entries(value).map(([key, own]) => [key, toTagged(own)]);
  return TAG in value ? tagged('object', entries) : Object.fromEntries(entries);
}

const READERS: Record<string, (value: never) => unknown> = {
  number: Number,
  bigint: BigInt,
  bytes: (text: string) => Buffer.from(text, 'base64'),
  map: (entries: [unknown, unknown][]) => new Map(entries),
  set: (members: unknown[]) => new Set(members),
  date: (time: number) => new Date(time),
  pattern: ([source, flags]: string[]) => new RegExp(source, flags),
  object: Object.fromEntries,
};

export function fromTagged(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(fromTagged);
  if (!isObject(value)) return value;
  if (TAG in value) return READERS[String(value[TAG])](fromTagged(value.value) as never);
  return Object.fromEntries(Object.entries(value).map(([key, own]) => [key, fromTagged(own)]));
}
