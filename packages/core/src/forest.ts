/** Disjoint sets, as the parent of each item. A root is its own parent. */
export function createForest(count: number): Uint32Array {
  const parents = new Uint32Array(count);
  for (let item = 0; item < count; item++) parents[item] = item;
  return parents;
}

export function findRoot(parents: Uint32Array, item: number): number {
  let current = item;
  while (parents[current] !== current) {
    parents[current] = parents[parents[current]];
    current = parents[current];
  }
  return current;
}

export function unite(parents: Uint32Array, a: number, b: number): void {
  const first = findRoot(parents, a);
  const second = findRoot(parents, b);
  parents[Math.max(first, second)] = Math.min(first, second);
}

/** Numbers the sets from 0, and replaces each item's parent with its set's number. Gives the number of sets. */
export function labelSets(parents: Uint32Array): number {
  let count = 0;
  // `unite` keeps each parent below its children, so a parent has its label before they ask for it.
  for (let item = 0; item < parents.length; item++)
    parents[item] = parents[item] === item ? count++ : parents[parents[item]];
  return count;
}
