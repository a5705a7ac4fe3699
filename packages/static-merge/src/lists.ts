import { groupBy } from '@meshwright/core/internal';

/** The lists of items with equal keys, in the order of their first items. */
export const partition = <Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[][] => [
  ...groupBy(items, keyOf).values(),
];

export function remember<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as Value;
}

/** Gives equal keys equal numbers, counting from 0. */
export function numbering<Key>(): (key: Key) => number {
  const numbers = new Map<Key, number>();
  return (key) => remember(numbers, key, () => numbers.size);
}

export const maxOf = <Item>(items: readonly Item[], measure: (item: Item) => number): number =>
  items.reduce((max, item) => Math.max(max, measure(item)), -Infinity);

export const minOf = <Item>(items: readonly Item[], measure: (item: Item) => number): number =>
  -maxOf(items, (item) => -measure(item));
