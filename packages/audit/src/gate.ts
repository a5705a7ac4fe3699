// The audit as `optimize` applies it to what it makes. No published subpath leads here.
import type { CommandContext, Model } from '@meshwright/core';
import type { AuditFields, BatchInput, FileShare } from './audit/fields.js';
import { allRules, checkRuleIds, chosenLevels, levelIn } from './audit/levels.js';
import { type AuditSettings, auditOptions } from './audit/options.js';
import { rank, scoreOf } from './audit/score.js';
import { type Budgets, PROFILES } from './profiles.js';
import type { AuditFinding } from './rules/check.js';

export { type Counted, checkTotals, totalsOf, uncheckedTotals } from './audit/totals.js';
export { PROFILE_NAMES } from './profiles.js';
export { type AuditSettings, auditOptions, type Budgets, type FileShare, PROFILES };

export const BUDGET_RULES: Record<keyof Budgets, string> = {
  bytes: 'budget/bytes',
  triangles: 'budget/triangles',
  drawCalls: 'budget/draw-calls',
  textureSize: 'budget/texture-size',
  gpuBytes: 'budget/gpu-bytes',
};

export interface AuditVerdict extends Pick<AuditFields, 'score' | 'grade'> {
  /** It has no finding of severity `error`. */
  passed: boolean;
  findings: AuditFinding[];
}

export const levelOfRule = (settings: AuditSettings, id: string): ReturnType<typeof levelIn> =>
  levelIn(chosenLevels(settings), id);

export const checkRules = (settings: AuditSettings, plugins: Awaited<ReturnType<CommandContext['plugins']>>): void =>
  checkRuleIds(Object.keys(chosenLevels(settings)), allRules(plugins));

/** A budget whose rule is off has no limit. */
export function budgetsOf(settings: AuditSettings): Budgets {
  const budgets = { ...PROFILES[settings.profile].budgets, ...settings.budgets };
  for (const [key, id] of Object.entries(BUDGET_RULES))
    if (levelOfRule(settings, id) === 'off') budgets[key as keyof Budgets] = Infinity;
  return budgets;
}

/** What `audit` says of one model by itself. */
export async function auditAlone(model: Model, settings: AuditSettings, ruleModules: string[]): Promise<AuditVerdict> {
  const batch: BatchInput = { ruleModules, commerce: {}, comparesFiles: false };
  const result = await (await import('./audit/run.js')).auditModel(model, settings, batch);
  const findings = rank(result.findings ?? [], (result.shared as FileShare).scale);
  return { passed: findings.every(({ severity }) => severity !== 'error'), ...scoreOf(findings), findings };
}
