import type { Draw } from '@meshwright/core/internal';
import { groupBy } from '@meshwright/core/internal';
import type { Matrix } from './hierarchy.js';
import type { Inventory } from './inventory.js';
import { copiesOf, isDeformed, restPositions } from './pose.js';
import { cornerVertices, denormalize } from './values.js';

export interface Bounds {
  min: [number, number, number];
  max: [number, number, number];
}

const emptyBounds = (): Bounds => ({ min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] });

/** What is not finite is passed over. */
function addPoints({ min, max }: Bounds, points: ArrayLike<number>, m: Matrix): void {
  for (let axis = 0; axis < 3; axis++) {
    const [x, y, z, offset] = [m[axis], m[4 + axis], m[8 + axis], m[12 + axis]];
    let [low, high] = [min[axis], max[axis]];
    for (let at = 0; at < points.length; at += 3) {
      const value = x * points[at] + y * points[at + 1] + z * points[at + 2] + offset;
      if (value < low && value > -Infinity) low = value;
      if (value > high && value < Infinity) high = value;
    }
    [min[axis], max[axis]] = [low, high];
  }
}

const cornersOf = ({ min, max }: Bounds): number[] =>
  Array.from({ length: 24 }, (_, at) => ((Math.floor(at / 3) >> (at % 3)) & 1 ? max : min)[at % 3]);

const keepsAxes = (m: Matrix): boolean =>
  [0, 1, 2].every((axis) => {
    const row = [m[axis], m[4 + axis], m[8 + axis]].map(Math.abs);
    return row[0] + row[1] + row[2] <= Math.max(...row) * (1 + 1e-6);
  });

function declaredBox({ accessors }: Inventory, { primitive }: Draw): Bounds | undefined {
  const accessor = accessors[primitive.attributes.POSITION];
  const ends = [accessor.min, accessor.max];
  if (!ends.every((end) => Array.isArray(end) && end.length === 3 && end.every(Number.isFinite))) return undefined;
  const [min, max] = ends.map((end) => end?.map((value) => denormalize(value, accessor)) as Bounds['min']);
  return { min, max };
}

const orNull = (bounds: Bounds): Bounds | null =>
  bounds.min.every((low, axis) => low <= bounds.max[axis]) ? bounds : null;

/** From the boxes that the JSON declares, which is all that is left when the geometry does not decode. */
export function declaredBounds(inventory: Inventory, draws: readonly Draw[] = inventory.draws): Bounds | null {
  const bounds = emptyBounds();
  for (const draw of draws) {
    const box = declaredBox(inventory, draw);
    if (box) addPoints(bounds, cornersOf(box), inventory.hierarchy.worlds[draw.node]);
  }
  return orNull(bounds);
}

/** The box around the drawn vertices at rest. They are read only where the declared boxes leave it open. */
export async function drawnBounds(inventory: Inventory): Promise<Bounds | null> {
  const { accessors, hierarchy, draws } = inventory;
  const kinds = groupBy(draws, (draw) => {
    if (draw.instanceAccessors.length > 0 || isDeformed(inventory, draw) || !declaredBox(inventory, draw))
      return 'unknown';
    const usesAll = draw.corners >= accessors[draw.primitive.attributes.POSITION].count;
    return usesAll && keepsAxes(hierarchy.worlds[draw.node]) ? 'exact' : 'enclosed';
  });
  const bounds = declaredBounds(inventory, kinds.get('exact') ?? []) ?? emptyBounds();
  const read = async (draw: Draw): Promise<void> => {
    const values = await inventory.values();
    const points = usedPoints(restPositions(inventory, values, draw), cornerVertices(draw.primitive, values));
    addCopies(bounds, points, () => copiesOf(inventory, values, draw));
  };
  for (const draw of kinds.get('unknown') ?? []) await read(draw);

  const unread = new Map(
    kinds.get('enclosed')?.map((draw) => [draw, declaredBounds(inventory, [draw]) ?? emptyBounds()]),
  );
  for (let side = 0; side < 6; side++) {
    const reach = ({ min, max }: Bounds): number => (side < 3 ? -min[side] : max[side - 3]);
    for (const [draw, box] of [...unread].sort(([, a], [, b]) => reach(b) - reach(a))) {
      if (reach(box) <= reach(bounds)) break;
      unread.delete(draw);
      await read(draw);
    }
  }
  return orNull(bounds);
}

function usedPoints(positions: Float32Array, corners: ArrayLike<number>): Float32Array {
  const isUsed = corners.length < positions.length / 3 ? undefined : new Uint8Array(positions.length / 3);
  const points = new Float32Array(Math.min(3 * corners.length, positions.length));
  let length = 0;
  for (let at = 0; at < corners.length; at++) {
    const vertex = corners[at];
    if (3 * vertex >= positions.length || isUsed?.[vertex]) continue;
    if (isUsed) isUsed[vertex] = 1;
    for (let axis = 0; axis < 3; axis++) points[length++] = positions[3 * vertex + axis];
  }
  return points.subarray(0, length);
}

/** A few outermost points of each copy go first. Then only the copies whose box still sticks out need all theirs. */
function addCopies(bounds: Bounds, points: Float32Array, copies: () => Iterable<Matrix>): void {
  const box = emptyBounds();
  const outermost = new Float32Array(18);
  for (let at = 0; at < points.length; at++) {
    const [axis, value] = [at % 3, points[at]];
    for (let end = 0; end < 2; end++) {
      if (!Number.isFinite(value) || (end ? value <= box.max[axis] : value >= box.min[axis])) continue;
      (end ? box.max : box.min)[axis] = value;
      for (let own = 0; own < 3; own++) outermost[9 * end + 3 * axis + own] = points[at - axis + own];
    }
  }
  if (!orNull(box)) return;
  for (const matrix of copies()) addPoints(bounds, outermost, matrix);
  const corners = cornersOf(box);
  for (const matrix of copies()) {
    const outer = emptyBounds();
    addPoints(outer, corners, matrix);
    if (outer.min.some((low, axis) => low < bounds.min[axis] || outer.max[axis] > bounds.max[axis]))
      addPoints(bounds, points, matrix);
  }
}
