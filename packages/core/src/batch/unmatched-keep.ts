import type { GLTF } from '@gltf-transform/core';
import { quote } from '../errors.js';
import { namePattern } from '../facts/scene-facts.js';
import type { JobResult } from './job.js';

export function unmatchedKeep(keep: readonly string[], { nodes = [], meshes = [] }: GLTF.IGLTF): string[] {
  const names = [...nodes, ...meshes].map(({ name }) => String(name ?? '').normalize());
  return keep.filter((glob) => {
    const pattern = namePattern(glob);
    return !names.some((name) => pattern.test(name));
  });
}

/** A pattern is often meant for a few models of a batch, so only one that matches in none is news. */
export class KeepTally {
  private readonly hasMatched = new Map<string, boolean>();

  add(keep: readonly string[], { unmatchedKeep = [], error, findings }: JobResult): void {
    // Some commands say themselves that no pattern matches.
    if (error || findings.some(({ rule }) => rule.endsWith('/keep-unmatched'))) return;
    for (const glob of keep) this.hasMatched.set(glob, this.hasMatched.get(glob) || !unmatchedKeep.includes(glob));
  }

  notes(): string[] {
    return [...this.hasMatched]
      .flatMap(([glob, hasMatched]) =>
        hasMatched
          ? []
          : `No name of a node or mesh in any file matches --keep ${quote(glob)}. Check the spelling and the letter case.`,
      )
      .sort();
  }
}
