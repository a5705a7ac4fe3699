import path from 'node:path';
import type { BatchContext, BatchHooks, BatchResult, FileReport, Report } from '@meshwright/core';
import { causeOf, parseJSON, reaches, relativePath, sum, usageErrors } from '@meshwright/core/internal';
import { parseCommerceProfile } from '../commerce/profile.js';
import { PROFILES } from '../profiles.js';
import { RULES, type RuleId } from '../rules/catalogue.js';
import type { AuditFinding, Hit } from '../rules/check.js';
import { groupHits } from '../rules/group.js';
import { copyFinder } from './across-files.js';
import { type Baseline, openBaseline } from './baseline.js';
import type { AuditFields, BatchInput, FileShare } from './fields.js';
import { allRules, checkRuleIds, chosenLevels, levelIn } from './levels.js';
import type { AuditSettings } from './options.js';
import { rank, scoreOf } from './score.js';
import { type Counted, checkTotals, type Totals, totalsOf, uncheckedTotals } from './totals.js';

function readCommerceProfile(given: string, context: BatchContext): BatchInput['commerce'][string] {
  const label = relativePath(context.cwd, path.resolve(context.cwd, given));
  const text = context.readText(given);
  if (text === null) throw usageErrors.config(label, 'There is no such commerce profile. Check the path.');
  let json: unknown;
  try {
    json = parseJSON(text);
  } catch (error) {
    throw usageErrors.config(
      label,
      `It is not valid JSON (${causeOf(error)}). Correct it, or export the profile again.`,
    );
  }
  return parseCommerceProfile(json, label);
}

export async function beginAudit(settings: AuditSettings, context: BatchContext): Promise<BatchHooks<AuditFields>> {
  const { baseline: file, updateBaseline, tolerance } = settings;
  if (updateBaseline && file === undefined)
    throw usageErrors.usage('--update-baseline needs the file to save. Add --baseline <file>.');
  if (updateBaseline && context.isShard)
    throw usageErrors.usage('--update-baseline needs all the files in one run. Leave --shard out.');
  const baseline = file === undefined ? undefined : openBaseline(file, updateBaseline, tolerance, context);
  const plugins = (await context.plugins()).filter(({ plugin }) => plugin.rules?.length);
  const rules = allRules(plugins);
  const input: BatchInput = { ruleModules: plugins.map(({ url }) => url), commerce: {}, comparesFiles: false };
  let count = 0;
  return {
    input,
    checkOptions(options) {
      const { commerce, ...own } = options as AuditSettings;
      checkRuleIds(Object.keys(chosenLevels(own)), rules);
      if (commerce !== undefined) input.commerce[commerce] ??= readCommerceProfile(commerce, context);
      input.comparesFiles = ++count > 1;
    },
    finish: (files, shares) => finishAudit(files, shares as FileShare[], settings, context, baseline),
    combine: (files, reports) => combineAudits(files, reports, settings, context, baseline),
  };
}

const findingsOf = (id: RuleId, hits: Hit[], { levels, scale }: Pick<FileShare, 'levels' | 'scale'>): AuditFinding[] =>
  groupHits(id, { ...RULES[id], level: levelIn(levels, id) ?? RULES[id].level }, hits, scale, '');

const isOpen = ({ baseline }: AuditFinding): boolean => baseline !== 'known';

function finishAudit(
  files: FileReport<AuditFields>[],
  shares: (FileShare | undefined)[],
  settings: AuditSettings,
  context: BatchContext,
  baseline: Baseline | undefined,
): BatchResult {
  const audited = files
    .map((file, index) => ({ file, share: shares[index] }))
    .filter(({ file, share }) => share && !file.error) as (Counted & { share: FileShare })[];
  const findCopies = copyFinder();
  for (const { file, share } of audited) {
    const levelled = file.findings.flatMap((finding) => {
      const severity = levelIn(share.levels, finding.rule) ?? finding.severity;
      return severity === 'off' ? [] : { ...finding, severity };
    });
    const copies = findingsOf('data/duplicate-across-files', findCopies(file.file, share.contents), share);
    const findings = rank([...levelled, ...copies], share.scale);
    baseline?.judge(file.file, findings);
    const status = reaches(findings.filter(isOpen), share.failOn) ? 'failed' : 'ok';
    Object.assign(file, { findings, status }, scoreOf(findings));
  }
  const result = judgeTotals(audited, totalsOf(audited), settings, context, baseline);
  return { ...result, notes: [...(result.notes ?? []), ...(baseline?.close() ?? [])] };
}

/** A finished report does not list its files' resources, so one that two reports share counts twice. */
function combineAudits(
  files: FileReport<AuditFields>[],
  reports: (Report & { totals?: Totals })[],
  settings: AuditSettings,
  context: BatchContext,
  baseline: Baseline | undefined,
): BatchResult {
  const audited = files.flatMap((file) => (file.metrics && !file.error ? { file, share: { resources: [] } } : []));
  const totals = { ...totalsOf(audited as Counted[]), bytes: sum(reports, (report) => report.totals?.bytes ?? 0) };
  return judgeTotals(audited as Counted[], totals, settings, context, baseline);
}

function judgeTotals(
  audited: readonly Counted[],
  totals: Totals,
  settings: AuditSettings,
  context: BatchContext,
  baseline: Baseline | undefined,
): BatchResult {
  const whole = { levels: chosenLevels(settings), scale: PROFILES[settings.profile].budgets };
  const findings = findingsOf('budget/total', checkTotals(audited, totals, settings, context), whole);
  baseline?.judge(null, findings);
  return {
    findings,
    failed: reaches(findings.filter(isOpen), settings.failOn),
    fields: { totals },
    notes: uncheckedTotals(audited, settings, context),
  };
}
