import type { Document, Primitive, Property } from '@gltf-transform/core';
import { isObject } from '@meshwright/core/internal';
import type { PartRecord, SourcePart } from '../picking.js';
import type { Part } from '../scene/parts.js';
import { ownExtras, PART_ATTRIBUTE, recordOf } from '../scene/records.js';
import type { Piece } from './pieces.js';
import { createAccessor } from './primitive.js';

export const nameOf = ({ node, mesh }: Pick<Part, 'node' | 'mesh'>): string => node.getName() || mesh.getName();

export function sourceOf(part: Part, copy: number): SourcePart {
  const earlier = recordOf(part.node)?.instances?.[copy];
  if (earlier) return earlier;
  const given = [part.primitive, part.mesh, part.node].map(ownExtras).filter((own) => own !== undefined);
  const extras = given.length > 1 && given.every(isObject) ? Object.assign({}, ...given) : given.at(-1);
  return { name: nameOf(part) || undefined, extras };
}

export function addRecord(holder: Property, record: Omit<PartRecord, 'version' | 'settled'>, settled: boolean): void {
  holder.setExtras({ ...holder.getExtras(), meshwright: { version: 1, ...record, ...(settled && { settled }) } });
}

/** The source of each stretch of a merged primitive's indices. */
export function rangesOf(pieces: readonly Piece[]): SourcePart[] {
  const parts: (SourcePart & { count: number })[] = [];
  let start = 0;
  for (const [at, { part, copy, geometry }] of pieces.entries()) {
    const { runs, corners } = geometry.surface;
    const before = pieces[at - 1];
    const continues =
      before?.part.node === part.node &&
      before.copy === copy &&
      !before.geometry.surface.runs &&
      !runs &&
      [before.part, part].every(({ primitive }) => ownExtras(primitive) === undefined);
    for (const { name, extras, count = 0 } of runs ?? [{ ...sourceOf(part, copy), count: corners.length }]) {
      if (continues) parts[parts.length - 1].count += count;
      else parts.push({ name, extras, start, count });
      start += count;
    }
  }
  return parts;
}

/** Moves the ranges into a vertex attribute, which follows the triangles wherever Draco puts them. */
export function numberVertices(document: Document, primitive: Primitive, ranges: readonly SourcePart[]): SourcePart[] {
  const indices = primitive.getIndices()?.getArray() as Uint32Array;
  const vertices = primitive.getAttribute('POSITION')?.getCount() ?? 0;
  const numbers = ranges.length > 0xffff ? new Float32Array(vertices) : new Uint16Array(vertices);
  for (const [number, { start = 0, count = 0 }] of ranges.entries())
    for (let at = start; at < start + count; at++) numbers[indices[at]] = number;
  primitive.setAttribute(PART_ATTRIBUTE, createAccessor(document, numbers, 1));
  return ranges.map(({ name, extras }) => ({ name, extras }));
}
