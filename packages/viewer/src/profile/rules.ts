import type { AuditFinding } from '@meshwright/audit/internal';
import type { Metrics } from '@meshwright/core';
import { formatCount, quote } from '@meshwright/core/internal';
import type { MeasureResult, TimeBudgets } from './fields.js';

export const formatTime = (ms: number): string => `${ms < 100 ? ms.toFixed(1) : formatCount(ms)} ms`;

const BUDGETS: Record<keyof TimeBudgets, { rule: string; what: string; fix: string }> = {
  loadMs: {
    rule: 'budget/load-time',
    what: 'The load time',
    fix: 'Use smaller or fewer images, and meshopt in place of Draco. "meshwright compress" does both.',
  },
  firstFrameMs: {
    rule: 'budget/first-frame-time',
    what: 'The time to the first frame',
    fix: 'Use smaller textures, and fewer kinds of material.',
  },
  frameMs: {
    rule: 'budget/frame-time',
    what: 'The median frame time',
    fix: 'Cut draw calls with "meshwright static", or triangles with "meshwright lod".',
  },
  programs: {
    rule: 'budget/programs',
    what: 'The number of shader programs',
    fix: 'Give materials the same texture slots and extensions, so that they share a program.',
  },
};

export const RULE_SUMMARIES = new Map([
  ...Object.values(BUDGETS).map(({ rule, what }) => [rule, `${what} is within its budget`] as const),
  ['profile/count-differs', 'three.js draws what analyze counts'],
  ['profile/console-error', 'three.js loads and draws the model without an error'],
]);

export function judge(
  { measured, gpu, errors }: MeasureResult,
  budgets: Partial<TimeBudgets>,
  metrics: Metrics,
): AuditFinding[] {
  const findings: AuditFinding[] = [];
  for (const key of Object.keys(BUDGETS) as (keyof TimeBudgets)[]) {
    const [{ rule, what, fix }, limit = Infinity] = [BUDGETS[key], budgets[key]];
    if (measured[key] <= limit) continue;
    const format = key === 'programs' ? formatCount : formatTime;
    const caveat = gpu.software && key.match(/frame/i) ? ' The GPU is a software one.' : '';
    const message = `${what} is ${format(measured[key])}, over the budget of ${format(limit)}.${caveat}`;
    findings.push({ rule, severity: 'error', message, fix, measured: measured[key], limit });
  }
  for (const [key, noun] of [
    ['drawCalls', 'draw calls'],
    ['triangles', 'triangles'],
  ] as const) {
    if (measured[key] === metrics[key]) continue;
    const message = `three.js drew ${formatCount(measured[key])} ${noun}, where the file has ${formatCount(metrics[key])}. Budgets go by the file.`;
    findings.push({ rule: 'profile/count-differs', severity: 'warn', message, subject: key });
  }
  if (errors.length > 0) {
    const message = `The times may be of an incomplete model, as three.js logged ${quote(errors[0])}.`;
    const fix = 'Run "meshwright audit --engine three" on it.';
    findings.push({ rule: 'profile/console-error', severity: 'warn', message, fix, count: errors.length });
  }
  return findings;
}
