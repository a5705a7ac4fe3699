import type { FileReport, OutputReport, Report } from '../report.js';
import { VERSION } from '../version.js';
import type { JobResult } from './job.js';

export const TOOL = { name: 'meshwright', version: VERSION } as const;

export function fileReport(
  file: string,
  { error, findings, metrics, fields, durationMs }: JobResult,
  outputs: OutputReport[],
): FileReport {
  const status = error ? 'error' : findings.some(({ severity }) => severity === 'error') ? 'failed' : 'ok';
  const shared = { file, status, ...(error && { error }), findings, ...(metrics && { metrics }), outputs } as const;
  // A command's fields follow the shared ones, and cannot replace them.
  return { ...shared, ...fields, ...shared, durationMs };
}

export function skippedReport(file: string, maxFiles: number): FileReport {
  const message = `Not processed: the limit of ${maxFiles} files was reached.`;
  const finding = { rule: 'io/max-files', severity: 'info', message, fix: 'Raise --max-files.' } as const;
  return { file, status: 'skipped', findings: [finding], outputs: [], durationMs: 0 };
}

export function batchReport(command: string, files: FileReport[], ownOutputsIgnored: number, started: number): Report {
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
  return { schemaVersion: 1, tool: TOOL, command, ok: summary.failed + summary.errors === 0, files, summary };
}
