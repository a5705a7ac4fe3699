import type { FileCommand, FileReport, Report, TableRow } from '@meshwright/core';
import { formatBytes, formatCount, plural } from '@meshwright/core/internal';
import type { ChalkInstance } from 'chalk';
import type { Host } from '../host.js';
import { colorsFor, widthOf } from './colors.js';
import { renderTable } from './table.js';
import { printable } from './text.js';

/** Findings of severity `info` that a batch shows. Warnings and errors always show. */
const MAX_NOTES = 8;
const MAX_LISTED_OUTPUTS = 8;

function defaultRows({ file, metrics, outputs }: FileReport): TableRow[] {
  const before = {
    Model: file,
    Triangles: formatCount(metrics?.triangles ?? 0),
    Size: formatBytes(metrics?.bytes ?? 0),
  };
  if (outputs.length === 0) return [before];
  return outputs.map(({ metrics: after }) => ({
    Model: file,
    Triangles: `${before.Triangles} → ${formatCount(after.triangles)}`,
    Size: `${before.Size} → ${formatBytes(after.bytes)}`,
  }));
}

export function printReport(report: Report, command: FileCommand, host: Host): void {
  const colors = colorsFor(host.stdout, host);
  const processed = report.files.filter(({ status }) => status === 'ok' || status === 'failed');
  const rows = processed.flatMap((file) => command.rows?.(file) ?? defaultRows(file));
  if (rows.length > 0) host.stdout.write(renderTable(rows, widthOf(host.stdout, host), colors));
  host.stdout.write([...findingLines(processed, colors), ...summaryLines(report), ''].join('\n'));
}

export function printErrors({ files }: Report, withFindings: boolean, host: Host): void {
  const label = colorsFor(host.stderr, host).red('error:');
  for (const { file, error, findings } of files) {
    if (error) host.stderr.write(`${label} ${printable(error.message)}\n`);
    for (const { severity, message } of withFindings ? findings : []) {
      if (severity === 'error') host.stderr.write(`${label} ${printable(`${file}: ${message}`)}\n`);
    }
  }
}

function findingLines(files: readonly FileReport[], colors: ChalkInstance): string[] {
  const paint = { info: colors.cyan, warn: colors.yellow, error: colors.red };
  const lines: string[] = [];
  let notes = 0;
  for (const { file, findings } of files) {
    for (const { severity, message, fix, rule } of findings) {
      if (severity === 'info' && ++notes > MAX_NOTES) continue;
      lines.push(
        `${paint[severity](severity)} ${printable(`${file}: ${message}${fix ? ` ${fix}` : ''}`)} ${colors.dim(printable(`[${rule}]`))}`,
      );
    }
  }
  if (notes > MAX_NOTES)
    lines.push(`${paint.info('info')} ${formatCount(notes - MAX_NOTES)} more like these; --json has them all.`);
  return lines;
}

function summaryLines({ summary, files }: Report): string[] {
  const outputs = files.filter(({ error }) => !error).flatMap((file) => file.outputs);
  const counts = [
    `${plural(summary.ok, 'model')} done`,
    summary.failed > 0 && `${summary.failed} failed`,
    summary.errors > 0 && `${summary.errors} not processed`,
    summary.skipped > 0 && `${summary.skipped} skipped by --max-files`,
    summary.ownOutputsIgnored > 0 && `${plural(summary.ownOutputsIgnored, 'earlier output')} passed over`,
  ];
  const lines = [`${counts.filter(Boolean).join(', ')} in ${(summary.durationMs / 1000).toFixed(1)} s.`];
  if (outputs.length === 0) return lines;
  const listed = outputs.length > MAX_LISTED_OUTPUTS ? [] : outputs.map(({ path }) => `  ${printable(path)}`);
  const verdict = summary.written > 0 ? 'Wrote' : 'Nothing was written. Pass --write to save';
  return [...lines, `${verdict} ${plural(outputs.length, 'file')}${listed.length > 0 ? ':' : '.'}`, ...listed];
}
