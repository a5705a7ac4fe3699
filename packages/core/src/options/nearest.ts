import { distance } from 'fastest-levenshtein';

/** The candidate that is the fewest edits away, whatever the case and the dashes. Swapped letters win a tie. */
export function nearest(word: string, candidates: readonly string[]): string {
  const fold = (text: string): string => text.toLowerCase().replace(/[-_]/g, '');
  const letters = (text: string): string => [...fold(text)].sort().join('');
  const score = (candidate: string): number =>
    distance(fold(word), fold(candidate)) - (letters(word) === letters(candidate) ? 0.5 : 0);
  return candidates.reduce((best, candidate) => (score(candidate) < score(best) ? candidate : best));
}
