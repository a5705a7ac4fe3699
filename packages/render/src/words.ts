import type { Visual } from '@meshwright/core';

export type VisualWord = 'identical' | 'hard to see' | 'visible' | 'plain';

/** Below this, only rounding differs, and the figure shows as 0.0. */
const IDENTICAL = 0.05;
export const HARD_TO_SEE = 2;
export const PLAIN = 10;

/** The word goes by `rmse`, but a model whose close-ups differ is not called identical. */
export function describeVisual({ rmse, closeRmse = 0 }: Pick<Visual, 'rmse' | 'closeRmse'>): VisualWord {
  if (rmse < IDENTICAL && closeRmse < 10 * IDENTICAL) return 'identical';
  return rmse < HARD_TO_SEE ? 'hard to see' : rmse <= PLAIN ? 'visible' : 'plain';
}

/** As with a wrecked interior. */
export const showsOnlyCloseUp = ({ rmse, closeRmse = 0 }: Pick<Visual, 'rmse' | 'closeRmse'>): boolean =>
  rmse < HARD_TO_SEE && closeRmse > 2 * PLAIN;

export const formatVisual = (visual: Pick<Visual, 'rmse' | 'closeRmse'>): string =>
  showsOnlyCloseUp(visual)
    ? `plain close up (${visual.closeRmse?.toFixed(1)})`
    : `${describeVisual(visual)} (${visual.rmse.toFixed(1)})`;
