import { type Accessor, Primitive } from '@gltf-transform/core';
import { type DracoSteps, firstEqualRows, memoize, readFloats } from '@meshwright/core/internal';
import { isMeshopt } from '../engines.js';
import { materialsOf } from '../scene/scenery.js';
import { indicesOf } from '../scene/triangles.js';
import { type AccessorStore, pick } from '../tidy/store.js';
import { type Column, type Rounding, roundColumns } from './columns.js';
import { lookUp, Numbering } from './numbering.js';
import { orderPoints, orderTriangles, withoutCollapsed } from './order.js';
import type { Table } from './tables.js';

/** Under meshopt, zeros cost so little that only deltas this rare are better listed one by one. */
const SPARSE_UNDER_MESHOPT = 0.01;

export interface Rebuilding extends Rounding {
  store: AccessorStore;
  /** Whether a primitive's vertices must keep their numbers. */
  isBound(primitive: Primitive): boolean;
  /** Gets the grid of each new accessor that has one. */
  steps: Map<Accessor, number>;
}

export const isTriangleList = (primitive: Primitive): boolean =>
  primitive.getMode() === Primitive.Mode.TRIANGLES &&
  ((primitive.getIndices() ?? primitive.getAttribute('POSITION'))?.getCount() ?? 1) % 3 === 0;

/** Blended triangles show in the order in which they are drawn. */
const isBlended = (primitive: Primitive): boolean =>
  materialsOf(primitive).some((material) => material.getAlphaMode() === 'BLEND');

/** Gives a table's primitives new accessors: rounded, welded and in a good order. */
export function rebuildTable(table: Table, rebuilding: Rebuilding): void {
  const { store, steps, codec } = rebuilding;
  const columns = roundColumns(table, rebuilding);
  const { order, lists } = arrange(table, columns, rebuilding);
  const count = order?.length ?? table.count;
  const made = new Map(
    [...columns].map(([accessor, column]) => [accessor, order ? pick(column, table.count, order) : column]),
  );
  // Draco reorders vertices, so only primitives that are wholly equal can share accessors.
  const scope =
    codec === 'draco'
      ? table.primitives[0].getMode() +
        store.keyOf([...made.values()].map(({ values }) => values).concat([...lists.values()]))
      : '';
  for (const [old, bindings] of table.columns) {
    const [{ holder, primitive, semantic }] = bindings;
    const role = `${scope} ${holder === primitive} ${codec === 'draco' ? semantic : semantic.split('_')[0]}`;
    const accessor = store.add(role, old.getType(), made.get(old) as Column, old);
    const { step } = columns.get(old) as Column;
    if (step) steps.set(accessor, Math.min(step, steps.get(accessor) ?? step));
    if (holder !== primitive) accessor.setSparse(!isMeshopt(codec) || isMostlyZero(accessor));
    for (const binding of bindings) binding.holder.setAttribute(binding.semantic, accessor);
  }
  for (const [primitive, indices] of lists) {
    const values = count <= 0xffff ? new Uint16Array(indices) : indices;
    primitive.setIndices(
      store.add(`${scope} indices ${primitive.getMode()}`, 'SCALAR', { values }, primitive.getIndices()),
    );
  }
}

interface Arrangement {
  /** The old number of each vertex. Absent when they stay as they are. */
  order?: Uint32Array;
  lists: Map<Primitive, Uint32Array<ArrayBuffer>>;
}

function arrange({ primitives, count }: Table, columns: Map<Accessor, Column>, rebuilding: Rebuilding): Arrangement {
  const [first] = primitives;
  const mayReorder = (primitive: Primitive): boolean =>
    rebuilding.precisionOf(primitive) !== null && !isBlended(primitive);
  const lists: Arrangement['lists'] = new Map();
  const positions = first.getAttribute('POSITION');
  if (!positions || primitives.some(rebuilding.isBound)) return { lists };
  if (primitives.some((primitive) => !primitive.getIndices() && !isTriangleList(primitive))) {
    const isCloud = primitives.length === 1 && first.getMode() === Primitive.Mode.POINTS && mayReorder(first);
    return { order: isCloud ? orderPoints(readFloats(positions, 3)) : undefined, lists };
  }
  const equals = firstEqualRows(
    [...columns.values()].map(({ values }) => values),
    count,
  );
  const [numbering, scratch] = [new Numbering(count), new Numbering(count)];
  const placesIn = memoize((own: Accessor) => firstEqualRows([(columns.get(own) as Column).values], count));
  const placesOf = (primitive: Primitive): Uint32Array => placesIn(primitive.getAttribute('POSITION') ?? positions);
  // Joints can open a triangle that has no area at rest.
  const posedPlacesOf = (primitive: Primitive): Uint32Array => {
    const moving = primitive.listSemantics().filter((semantic) => /^(POSITION|JOINTS_|WEIGHTS_)/.test(semantic));
    return firstEqualRows(
      moving.map((semantic) => (columns.get(primitive.getAttribute(semantic) as Accessor) as Column).values),
      count,
    );
  };
  for (const primitive of primitives) {
    let indices: Uint32Array = lookUp(indicesOf(primitive), equals);
    if (isTriangleList(primitive) && rebuilding.codec === 'draco' && primitive.listTargets().length === 0)
      indices = withoutCollapsed(indices, posedPlacesOf(primitive));
    else if (isTriangleList(primitive) && mayReorder(primitive))
      indices = orderTriangles(
        indices,
        placesOf(primitive),
        materialsOf(primitive).some((own) => own.getDoubleSided()),
        scratch,
      );
    lists.set(primitive, numbering.renumber(indices));
  }
  return { order: numbering.olds, lists };
}

function isMostlyZero(accessor: Accessor): boolean {
  const values = accessor.getArray() as Float32Array;
  return values.reduce((count, value) => count + Number(value !== 0), 0) <= SPARSE_UNDER_MESHOPT * values.length;
}

export function dracoStepsOf(primitive: Primitive, steps: ReadonlyMap<Accessor, number>): DracoSteps {
  return Object.fromEntries(
    primitive
      .listSemantics()
      .map((semantic) => [semantic, steps.get(primitive.getAttribute(semantic) as Accessor) ?? 0]),
  );
}
