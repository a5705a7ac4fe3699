import { definePlugin, type Input, type Plugin, type Report, type RunOptions, runCommand } from '@meshwright/core';
import type { AnalysisFields, AnalysisMetrics } from './analyze/analysis.js';
import { type AnalyzeOptions, analyzeCommand } from './analyze/command.js';
import { auditCommand } from './audit/command.js';
import { explainCommand } from './audit/explain.js';
import type { AuditFields } from './audit/fields.js';
import type { AuditOptions } from './audit/options.js';
import type { Totals } from './audit/totals.js';
import { type DiffFields, type DiffOptions, diffCommand } from './diff/command.js';
import type { AuditFinding } from './rules/check.js';

export type { Change } from './diff/changes.js';
export type { AnalyzeOptions, AuditOptions, DiffOptions };

export type AnalyzeReport = Report<AnalysisFields & { metrics: AnalysisMetrics }>;
export type AuditReport = Report<AuditFields & { metrics: AnalysisMetrics; findings: AuditFinding[] }> & {
  totals: Totals;
};
export type DiffReport = Report<DiffFields>;

/** Does what `meshwright analyze` does, on paths or on the bytes of one model. It reads no config. */
export function analyze(input: Input, options?: AnalyzeOptions & RunOptions): Promise<AnalyzeReport> {
  return runCommand(analyzeCommand, import.meta.url, input, options) as Promise<AnalyzeReport>;
}

/** Does what `meshwright audit` does. A broken budget makes `ok` false, and does not reject. It reads no config. */
export function audit(input: Input, options?: AuditOptions & RunOptions): Promise<AuditReport> {
  return runCommand(auditCommand, import.meta.url, input, options) as Promise<AuditReport>;
}

/** Does what `meshwright diff` does, on two files, two folders or the bytes of two models. */
export function diff(before: Input, after: Input, options?: DiffOptions & RunOptions): Promise<DiffReport> {
  return runCommand(diffCommand, import.meta.url, [before, after], options);
}

const plugin: Plugin = definePlugin({
  name: '@meshwright/audit',
  commands: [analyzeCommand, auditCommand, diffCommand, explainCommand],
});

export default plugin;
