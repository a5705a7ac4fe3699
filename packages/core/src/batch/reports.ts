import type { BatchResult } from '../batch-hooks.js';
import type { FileReport, OutputReport, Report } from '../report.js';
import { reaches } from '../severity.js';
import { VERSION } from '../version.js';
import type { JobOutput, JobResult } from './job.js';

export const TOOL = { name: 'meshwright', version: VERSION } as const;

export function outputReport({ fileName, ...output }: JobOutput, path = fileName, written = false): OutputReport {
  return { path, written: written && !output.withheld, bytes: output.metrics.bytes, ...output };
}

export function fileReport(
  file: string,
  { error, failed, findings, metrics, outputs, attachments = [], fields, durationMs }: JobResult,
  place: (output: JobOutput) => OutputReport = (output) => outputReport(output),
  reference?: string,
): FileReport {
  const shared: Omit<FileReport, 'durationMs'> = {
    file,
    ...(reference !== undefined && { reference }),
    status: error ? 'error' : failed ? 'failed' : 'ok',
    ...(error && { error }),
    findings,
    ...(metrics && { metrics }),
    outputs: outputs.map(place),
    ...(attachments.length > 0 && { attachments: attachments.map(place).map(({ metrics: _, ...rest }) => rest) }),
  };
  // A command's fields follow the shared ones, and cannot replace them.
  return { ...shared, ...fields, ...shared, durationMs };
}

export function skippedReport(file: string, maxFiles: number): FileReport {
  const message = `Not processed: the limit of ${maxFiles} files was reached.`;
  const finding = { rule: 'io/max-files', severity: 'info', message, fix: 'Raise --max-files.' } as const;
  return { file, status: 'skipped', findings: [finding], outputs: [], durationMs: 0 };
}

export function loneReport(file: string, missing: 'before' | 'after'): FileReport {
  const [rule, folder] = missing === 'after' ? ['io/only-before', 'first'] : ['io/only-after', 'second'];
  const finding = { rule, severity: 'warn', message: `Only the ${folder} folder has this model.` } as const;
  return { file, status: 'skipped', findings: [finding], outputs: [], durationMs: 0 };
}

/** For a gate: a model that the second folder lacks fails it. */
export function failMissing(files: FileReport[]): void {
  for (const file of files) {
    const [finding] = file.findings;
    if (finding?.rule === 'io/only-before')
      Object.assign(file, { status: 'failed', findings: [{ ...finding, severity: 'error' }] });
  }
}

export function batchReport(
  command: string,
  files: FileReport[],
  { findings, failed = reaches(findings ?? [], 'error'), fields, notes }: BatchResult = {},
  ownOutputsIgnored: number,
  started: number,
): Report {
  const count = (status: FileReport['status']): number => files.filter((file) => file.status === status).length;
  const outputs = files.flatMap((file) => file.outputs);
  const summary = {
    files: files.length,
    ok: count('ok'),
    failed: count('failed'),
    skipped: count('skipped'),
    errors: count('error'),
    outputs: outputs.length,
    written: outputs.filter(({ written }) => written).length,
    ownOutputsIgnored,
    durationMs: Math.round(performance.now() - started),
  };
  const ok = summary.failed + summary.errors === 0 && !failed;
  const shared = { schemaVersion: 1, tool: TOOL, command, ok, files } as const;
  return { ...shared, ...(findings && { findings }), ...(notes?.length && { notes }), ...fields, ...shared, summary };
}
