import { distance } from 'fastest-levenshtein';

const fold = (text: string): string => text.toLowerCase().replace(/[-_]/g, '');

/** The candidate that is the fewest edits away, whatever the case and the dashes. Swapped letters win a tie. */
export function nearest(word: string, candidates: readonly string[]): string {
  const letters = (text: string): string => [...fold(text)].sort().join('');
  const score = (candidate: string): number =>
    distance(fold(word), fold(candidate)) - (letters(word) === letters(candidate) ? 0.5 : 0);
  return candidates.reduce((best, candidate) => (score(candidate) < score(best) ? candidate : best));
}

/** ` Did you mean "…"?`, or nothing when even the nearest is another word. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  const [best, given] = [nearest(word, candidates), fold(word)];
  const isNear =
    fold(best).includes(given) || 2 * distance(given, fold(best)) <= Math.max(given.length, fold(best).length);
  return isNear && best !== word ? ` Did you mean "${best}"?` : '';
}
