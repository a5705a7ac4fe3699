import type { Cost } from '@meshwright/core';
import { groupBy } from '@meshwright/core/internal';

/** A node, mesh, material, texture or clip, as far as telling it from others goes. */
export interface Entry {
  index: number;
  /** Empty when it has none. */
  name: string;
  /** Its name, or something to call it by. */
  label: string;
  /** Its content by aspect, with what it points to given as that item's identity. */
  aspects: Record<string, string>;
  /** Where it is used: its parent's path, or the names of its users. */
  place: string;
  /** Tells apart entries of equal content, such as a node's transform and children. */
  hint?: string;
  cost: Cost;
}

export interface Matching {
  pairs: [before: Entry, after: Entry][];
  removed: Entry[];
  added: Entry[];
  /** The same text on both sides for the two entries of a pair. */
  identities: [before: string[], after: string[]];
}

/** Pairs entries by ever weaker likeness, never by their numbers, which any export may shuffle. */
export function match(before: readonly Entry[], after: readonly Entry[]): Matching {
  const contents = new Map(
    [...before, ...after].map((entry) => [entry, JSON.stringify(Object.entries(entry.aspects).sort())]),
  );
  const content = (entry: Entry): string => contents.get(entry) as string;
  const sides = [before, after].map((side) => groupBy(side, content));
  const isUnique = (entry: Entry): boolean =>
    Object.values(entry.aspects).some(Boolean) && sides.every((side) => side.get(content(entry))?.length === 1);
  const likenesses: ((entry: Entry) => unknown[] | false)[] = [
    (entry) => [entry.name, entry.place, content(entry), entry.hint],
    (entry) => entry.name !== '' && [entry.name, content(entry), entry.hint],
    (entry) => [entry.name, entry.place, content(entry)],
    (entry) => entry.name !== '' && [entry.name, entry.place],
    (entry) => entry.name !== '' && [entry.name],
    (entry) => [entry.place, content(entry), entry.hint],
    (entry) => [content(entry), entry.hint],
    (entry) => isUnique(entry) && [content(entry)],
    (entry) => entry.name === '' && [entry.place, entry.hint],
    (entry) => entry.name === '' && [entry.place],
  ];
  const [removed, added] = [new Set(before), new Set(after)];
  const pairs: Matching['pairs'] = [];
  for (const likeness of likenesses) {
    const keyOf = (entry: Entry): string => JSON.stringify(likeness(entry));
    const candidates = groupBy(added, keyOf);
    for (const [key, group] of groupBy(removed, keyOf)) {
      const others = key === 'false' ? [] : (candidates.get(key) ?? []);
      group.slice(0, others.length).forEach((entry, at) => {
        pairs.push([entry, others[at]]);
        removed.delete(entry);
        added.delete(others[at]);
      });
    }
  }
  const identities: Matching['identities'] = [
    before.map(({ index }) => `${index}`),
    after.map(({ index }) => `+${index}`),
  ];
  for (const [old, entry] of pairs) identities[1][entry.index] = identities[0][old.index];
  return {
    pairs: pairs.sort(([, a], [, b]) => a.index - b.index),
    removed: [...removed],
    added: [...added],
    identities,
  };
}
