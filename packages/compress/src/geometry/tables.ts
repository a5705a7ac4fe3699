import type { Accessor, Primitive, PrimitiveTarget } from '@gltf-transform/core';
import { createForest, findRoot, groupBy, memoize, unite } from '@meshwright/core/internal';

/** One use of an accessor as a vertex attribute. */
export interface Binding {
  primitive: Primitive;
  holder: Primitive | PrimitiveTarget;
  semantic: string;
  accessor: Accessor;
}

/** Vertices that are numbered together, with every primitive that draws some of them. */
export interface Table {
  primitives: Primitive[];
  columns: Map<Accessor, Binding[]>;
  count: number;
}

export const bindingsOf = (primitive: Primitive): Binding[] =>
  [primitive, ...primitive.listTargets()].flatMap((holder) =>
    holder
      .listSemantics()
      .map((semantic) => ({ primitive, holder, semantic, accessor: holder.getAttribute(semantic) as Accessor })),
  );

/** Primitives that share an accessor share a table. With `apart`, as Draco needs it, only those that share them all do. */
export function findTables(primitives: readonly Primitive[], apart: boolean): Table[] {
  const forest = createForest(primitives.length);
  const firstUser = new Map<unknown, number>();
  let known = 0;
  const idOf = memoize((_: Accessor | null) => known++);
  const bindings = primitives.map(bindingsOf);
  primitives.forEach((primitive, index) => {
    const accessors = bindings[index].map(({ accessor }) => accessor);
    for (const key of apart ? [[primitive.getIndices(), ...accessors].map(idOf).join()] : accessors) {
      if (!firstUser.has(key)) firstUser.set(key, index);
      unite(forest, firstUser.get(key) as number, index);
    }
  });
  return [...groupBy(primitives.keys(), (index) => findRoot(forest, index)).values()].map((members) => {
    const columns = groupBy(
      members.flatMap((index) => bindings[index]),
      ({ accessor }) => accessor,
    );
    const counts = new Set([...columns.keys()].map((accessor) => accessor.getCount()));
    // Attributes of unequal length make no table, and a count of 0 has them left alone.
    return {
      primitives: members.map((index) => primitives[index]),
      columns,
      count: counts.size === 1 ? [...counts][0] : 0,
    };
  });
}
