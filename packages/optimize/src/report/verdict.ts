import { type AuditVerdict, BUDGET_RULES, type Budgets } from '@meshwright/audit/gate';
import type { Finding, Visual } from '@meshwright/core';
import { formatBytes, formatCount, groupBy, plural } from '@meshwright/core/internal';
import type { LeftOut } from '@meshwright/static-merge';
import { REASONS } from '@meshwright/static-merge/reasons';
import { BUDGET_KEYS, type Costs } from '../costs.js';
import type { Options } from '../options.js';
import type { Decision } from './fields.js';

type Key = keyof Budgets;

const BUDGETS: Record<Key, { flag: string; words(amount: number): string }> = {
  bytes: { flag: '--max-bytes', words: formatBytes },
  triangles: { flag: '--max-triangles', words: (amount) => plural(amount, 'triangle') },
  drawCalls: { flag: '--max-draw-calls', words: (amount) => plural(amount, 'draw call') },
  textureSize: { flag: '--max-texture-size', words: (amount) => `${formatCount(amount)} px a texture` },
  gpuBytes: { flag: '--max-gpu-bytes', words: (amount) => `${formatBytes(amount)} of GPU memory` },
};
const SHOWN_REASONS = 3;

export interface Outcome {
  costs: Costs;
  visual: Pick<Visual, 'rmse'>;
  decisions: Decision[];
  leftOut: LeftOut[];
}

export interface Verdict {
  fits: boolean;
  binding: Key[];
  /** An error among these withholds the output. */
  withholding: Finding[];
  /** What the audit still objects to, and no step can mend. */
  remaining: Finding[];
}

export function verdictOn(outcome: Outcome, after: AuditVerdict, budgets: Budgets, options: Options): Verdict {
  const { costs, visual, decisions } = outcome;
  const keyOf = (rule: string): Key | undefined => BUDGET_KEYS.find((key) => BUDGET_RULES[key] === rule);
  const nearest = `The nearest result has ${(['bytes', 'triangles', 'drawCalls'] as const).map((key) => BUDGETS[key].words(costs[key])).join(', ')} and an rmse of ${visual.rmse.toFixed(1)}.`;
  const withholding: Finding[] = [];
  const binding = new Set<Key>();
  for (const { rule, severity } of after.findings) {
    const key = keyOf(rule);
    if (!key) continue;
    if (severity === 'error') binding.add(key);
    const { flag, words } = BUDGETS[key];
    withholding.push({
      rule: 'optimize/cannot-fit',
      severity,
      message: `No result meets the budget of ${words(budgets[key])} (${rule}); the least is ${words(costs[key])}. ${causeOf(key, outcome, options)} ${nearest}`,
      fix: `Raise ${flag}, or change the model.`,
      ...(key !== 'textureSize' && { cost: { [key]: costs[key] - budgets[key] } }),
    });
  }
  const { maxVisualError = Infinity } = options;
  if (binding.size === 0 && visual.rmse > maxVisualError) {
    const key = decisions.filter(({ budget }) => budget).sort((a, b) => b.cost.rmse - a.cost.rmse)[0]?.budget;
    if (key) binding.add(key);
    const limit = `an rmse of ${maxVisualError}`;
    withholding.push({
      rule: 'optimize/cannot-fit',
      severity: 'error',
      message: key
        ? `No result meets both ${limit} and the budget of ${BUDGETS[key].words(budgets[key])} (${BUDGET_RULES[key]}), which costs most. ${nearest}`
        : `No result with these options stays within ${limit}. ${nearest}`,
      fix: `Raise ${key ? `${BUDGETS[key].flag} or ` : ''}--max-visual-error.`,
    });
  }
  const remaining = after.findings
    .filter(({ rule, severity }) => severity === 'error' && !keyOf(rule))
    .map(({ rule, severity, message, fix }) => ({
      rule,
      severity,
      message: `The output still fails the audit. ${message}`,
      fix,
    }));
  return {
    fits: withholding.every(({ severity }) => severity !== 'error'),
    binding: [...binding],
    withholding,
    remaining,
  };
}

function causeOf(key: Key, { costs, leftOut }: Outcome, { merge, keep }: Options): string {
  const kept = keep.length > 0 ? ', and nothing under --keep changes' : '';
  if (key === 'triangles') return `The simplifier can take no more without removing whole meshes${kept}.`;
  if (key === 'textureSize') return `Pixel art and unreadable images keep their size${kept}.`;
  if (key === 'gpuBytes') return `Textures take ${formatBytes(costs.textureMemory)} of that${kept}.`;
  if (key === 'bytes')
    return `Images take ${formatBytes(costs.imageBytes)} of that, geometry ${formatBytes(costs.geometryBytes)} and JSON ${formatBytes(costs.jsonBytes)}${kept}.`;
  if (merge === 'never') return 'Merging is off.';
  const reasons = [...groupBy(leftOut, ({ reason }) => reason)].sort((a, b) => b[1].length - a[1].length);
  const shown = reasons
    .slice(0, SHOWN_REASONS)
    .map(([reason, { length }]) => `${formatCount(length)} × ${REASONS[reason]}`);
  return shown.length > 0
    ? `Parts that cannot be merged: ${shown.join('; ')}.`
    : 'Every part is merged as far as it can be.';
}
