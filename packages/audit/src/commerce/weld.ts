import { TripleTable } from '@meshwright/core/internal';

/** The Auditor's precision: five decimals. */
const STEPS = 1e5;

/** For each point of two or three coordinates, a number that it shares with those in the same place. */
export function weld(points: Float64Array, size: 2 | 3): Uint32Array {
  const table = new TripleTable(points.length / size);
  const cell = (at: number): number => Math.round(points[at] * STEPS) | 0;
  return new Uint32Array(points.length / size).map((_, point) =>
    table.idOf(cell(size * point), cell(size * point + 1), size === 3 ? cell(3 * point + 2) : 0),
  );
}
