import type { Finding } from '@meshwright/core';
import { PLAIN } from '@meshwright/render/internal';
import type { Options } from '../options.js';

export const UNCHANGED: Finding = {
  rule: 'optimize/unchanged',
  severity: 'info',
  message: 'It passes as it is, and nothing makes it smaller without showing, so the output is a copy.',
};

/** These speak of figures that the search chose, and the verdict says what matters of them. */
const OF_THE_SEARCH = ['lod/below-target', 'lod/nothing-to-do', 'compress/texture-budget', 'compress/budget-shrunk'];

/** What the steps found, with advice that holds for `optimize`. */
export function findingsOfSteps(findings: Finding[]): Finding[] {
  const isPickingLost = findings.some(({ rule }) => rule === 'lod/picking-lost');
  const fixes: Record<string, string> = {
    'lod/picking-lost': 'If your app picks parts, pass --no-bake-normals.',
    'static/names': 'Pass --keep for the nodes that an app looks up.',
  };
  return findings
    .filter(({ rule }) => !OF_THE_SEARCH.includes(rule))
    .map((own) => (isPickingLost && own.rule in fixes ? { ...own, fix: fixes[own.rule] } : own));
}

/** A file can fit and still be ruined. An error limit has settled that already. */
export function costlyFit(rmse: number, { maxVisualError }: Options): Finding[] {
  if (rmse <= PLAIN || maxVisualError !== undefined) return [];
  return [
    {
      rule: 'optimize/costly-fit',
      severity: 'warn',
      message: `It fits, but the change is plain to see, at an rmse of ${rmse.toFixed(1)}.`,
      fix: 'Look at it with "meshwright view", and raise the budget. --max-visual-error withholds such a file.',
    },
  ];
}
