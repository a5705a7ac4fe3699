import type { Property } from '@gltf-transform/core';
import { isObject } from '@meshwright/core/internal';
import type { PartRecord } from '../picking.js';

/** Holds each vertex's place in `parts`, where Draco's reordering of triangles rules out index ranges. */
export const PART_ATTRIBUTE = '_PART';

export function recordOf(property: Property): PartRecord | undefined {
  const record = property.getExtras()?.meshwright;
  if (!isObject(record) || record.version !== 1) return undefined;
  const list = record.parts ?? record.instances;
  return Array.isArray(list) && list.every(isObject) ? (record as unknown as PartRecord) : undefined;
}

/** A property's extras without an earlier run's record. Undefined when that leaves nothing. */
export function ownExtras(property: Property): unknown {
  const extras: unknown = property.getExtras();
  if (!isObject(extras)) return extras ?? undefined;
  const { meshwright: _, ...rest } = extras;
  const own = recordOf(property) ? rest : extras;
  return Object.keys(own).length > 0 ? own : undefined;
}
