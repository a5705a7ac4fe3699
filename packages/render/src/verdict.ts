import type { Finding, Model } from '@meshwright/core';
import { storedOf } from '@meshwright/core/internal';
import type { Score } from './score/reference.js';
import { describeVisual, showsOnlyCloseUp } from './words.js';

/** A `Document` does not list the extensions that are carried through unread. */
export const extensionsOf = (model: Model): string[] => storedOf(model).source.json.extensionsUsed ?? [];

/** A score's findings, and those of the gate, if there is a `limit`. */
export function verdictOn({ visual, findings }: Score, limit: number | undefined, fix: string): Finding[] {
  const { rmse, closeRmse = 0 } = visual;
  // A model that an engine cannot load passes no gate, however small the image.
  const verdict = findings.map(
    (finding): Finding =>
      limit !== undefined && finding.rule === 'visual/broken-image' ? { ...finding, severity: 'error' } : finding,
  );
  if (limit !== undefined && rmse > limit) {
    const message = `The change is ${describeVisual(visual)}: its rmse of ${rmse} is above the limit of ${limit}.`;
    verdict.push({ rule: 'visual/max-error', severity: 'error', message, fix });
  }
  if (showsOnlyCloseUp(visual)) {
    verdict.push({
      rule: 'visual/close-up',
      severity: 'warn',
      message: `The change is hard to see from outside, but plain in close-ups (closeRmse ${closeRmse.toFixed(1)}).`,
      fix: 'Look at it with "meshwright compare --sheet".',
    });
  }
  return verdict;
}
