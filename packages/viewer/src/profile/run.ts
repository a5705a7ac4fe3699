import {
  type AuditFields,
  type AuditSettings,
  auditCommand,
  auditOptions,
  BUILT_IN_RULES,
} from '@meshwright/audit/internal';
import type { BatchContext, BatchHooks, BatchResult, FileReport, FileResult, Model } from '@meshwright/core';
import { memoize } from '@meshwright/core/internal';
import { findChromium } from './chromium.js';
import type { GPU, ProfileFields } from './fields.js';
import { measureInBrowser } from './measure.js';
import type { ProfileSettings } from './options.js';
import { judge } from './rules.js';

export interface ProfileInput {
  cwd: string;
  audit: unknown;
}

/** An audit of the budgets alone. What went wrong in reading the file is kept too. */
function asAudit({ profile, budgets, total, totals, failOn }: ProfileSettings): AuditSettings {
  const others = [...BUILT_IN_RULES.keys()].filter((id) => !/^(budget|io|obj)\//.test(id));
  const rules = Object.fromEntries(others.map((id) => [id, 'off' as const]));
  return { ...auditOptions.parse({}), profile, budgets, total, totals, failOn, rules };
}

const describeGPU = ({ name, software }: GPU): string =>
  software
    ? `The GPU is a software one (${name}). Counts hold, but frame times are the CPU's: compare them only with each other.`
    : `Drawn on ${name}.`;

const withGPUs = (files: FileReport<ProfileFields>[], { notes = [], ...result }: BatchResult = {}): BatchResult => ({
  ...result,
  notes: [...notes, ...new Set(files.flatMap(({ gpu }) => (gpu ? describeGPU(gpu) : [])))],
});

export async function beginProfile(
  settings: ProfileSettings,
  context: BatchContext,
): Promise<BatchHooks<ProfileFields>> {
  const audit = (await auditCommand.begin?.(asAudit(settings), { ...context, plugins: async () => [] })) ?? {};
  const input: ProfileInput = { cwd: context.cwd, audit: audit.input };
  const checkBrowser = memoize((given?: string) => findChromium(context.cwd, given));
  return {
    input,
    // Merging reports calls `begin` too, and needs no browser.
    checkOptions: () => checkBrowser(settings.browser),
    async finish(files, shared) {
      const audited = files as FileReport<AuditFields>[];
      const result = await audit.finish?.(audited, shared);
      // A score from so few rules would not be that of `audit`.
      for (const file of audited) {
        delete file.score;
        delete file.grade;
      }
      return withGPUs(files, result);
    },
    combine: async (files, reports) => withGPUs(files, await audit.combine?.(files, reports)),
  };
}

export async function profileModel(
  model: Model,
  settings: ProfileSettings,
  input: ProfileInput,
): Promise<FileResult<ProfileFields>> {
  const { findings = [], ...audited } = await auditCommand.run(model, { ...asAudit(settings), keep: [] }, input.audit);
  const { profile, budgets, bounds } = audited.fields as AuditFields;
  const result = await measureInBrowser(model, bounds, settings, findChromium(input.cwd, settings.browser));
  return {
    findings: [...findings, ...judge(result, settings.budgets, model.metrics)],
    metrics: audited.metrics,
    shared: audited.shared,
    fields: { profile, budgets, measured: result.measured, gpu: result.gpu },
  };
}
