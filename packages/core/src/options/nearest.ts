import { closest } from 'fastest-levenshtein';

/** The candidate that is the fewest edits away, whatever the case and the dashes. */
export function nearest(word: string, candidates: readonly string[]): string {
  const fold = (text: string): string => text.toLowerCase().replace(/[-_]/g, '');
  const folded = candidates.map(fold);
  return candidates[folded.indexOf(closest(fold(word), folded))];
}
