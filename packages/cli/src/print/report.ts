import type { FileReport, OutputReport, Report, TableRow } from '@meshwright/core';
import { defaultRows, formatCount, plural } from '@meshwright/core/internal';
import type { Host } from '../host.js';
import type { Finished, Looks } from '../outcome.js';
import { colorsFor, widthOf } from './colors.js';
import { findingBlocks, findingLines } from './findings.js';
import { renderTable } from './table.js';
import { printable, printableLines } from './text.js';

const MAX_LISTED_OUTPUTS = 8;

export const rowsOf = (command: Looks, file: FileReport): TableRow[] => command.rows?.(file) ?? defaultRows(file);

const ownersOf = ({ files, findings = [] }: Report): Pick<FileReport, 'file' | 'findings'>[] => [
  ...files.filter(({ status, findings: [first] }) => status !== 'error' && first?.rule !== 'io/max-files'),
  { file: 'all files', findings },
];

export function printReport({ report, looks: command, options, cached = 0 }: Finished, host: Host): void {
  const text = command.text?.(report, options);
  if (text !== undefined) {
    host.stdout.write(printableLines(text));
    const lines = findingLines(ownersOf(report), colorsFor(host.stderr, host));
    host.stderr.write([...lines, ...summaryLines(report, cached), ''].join('\n'));
    return;
  }
  const [colors, width] = [colorsFor(host.stdout, host), widthOf(host.stdout, host)];
  const processed = report.files.filter(({ error, metrics }) => metrics && !error);
  const rows = processed.flatMap((file) => rowsOf(command, file));
  if (rows.length > 0) host.stdout.write(renderTable(rows, width, colors));
  const alone = report.files.length === 1;
  for (const file of processed) {
    for (const detail of command.details?.(file, options, alone) ?? []) {
      const title = colors.bold(printable(alone ? detail.title : `${file.file}: ${detail.title}`));
      if (detail.rows.length > 0) host.stdout.write(`${title}\n${renderTable(detail.rows, width, colors)}`);
    }
  }
  const owners = ownersOf(report);
  const findings = command.describeRule ? findingBlocks(owners, colors, width) : findingLines(owners, colors);
  host.stdout.write([...findings, ...summaryLines(report, cached), ''].join('\n'));
}

/** `withFindings` adds those that fail the run, for when nothing else shows them. */
export function printErrors(report: Report, withFindings: boolean, host: Host): void {
  const label = colorsFor(host.stderr, host).red('error:');
  for (const { error } of report.files) if (error) host.stderr.write(`${label} ${printable(error.message)}\n`);
  for (const { file, findings } of withFindings ? ownersOf(report) : []) {
    for (const { severity, message, baseline } of findings) {
      if (severity === 'error' && baseline !== 'known')
        host.stderr.write(`${label} ${printable(`${file}: ${message}`)}\n`);
    }
  }
}

function summaryLines({ ok, summary, files, findings = [], notes = [], shard }: Report, cached: number): string[] {
  const outputs = files
    .filter(({ error }) => !error)
    .flatMap((file) => [...file.outputs.filter(({ withheld }) => !withheld), ...(file.attachments ?? [])])
    .flatMap(({ path, sidecars = [] }: Pick<OutputReport, 'path' | 'sidecars'>) => [path, ...sidecars]);
  const hasSetFailed =
    !ok &&
    (summary.failed + summary.errors === 0 ||
      findings.some((own) => own.severity === 'error' && own.baseline !== 'known'));
  const overLimit = files.filter(({ findings }) => findings[0]?.rule === 'io/max-files').length;
  const counts = [
    `${plural(summary.ok, 'model')} ${summary.failed > 0 || hasSetFailed ? 'passed' : 'done'}`,
    summary.failed > 0 && `${summary.failed} failed`,
    hasSetFailed && 'the check of all files failed',
    summary.errors > 0 && `${summary.errors} not processed`,
    overLimit > 0 && `${overLimit} skipped by --max-files`,
    summary.skipped > overLimit && `${summary.skipped - overLimit} without a pair`,
    summary.ownOutputsIgnored > 0 && `${plural(summary.ownOutputsIgnored, 'earlier output')} passed over`,
  ];
  const seconds = (summary.durationMs / 1000).toFixed(1);
  const part = shard ? `Shard ${shard.index}/${shard.count}: ` : '';
  const reused = cached > 0 ? `, ${formatCount(cached)} from the cache` : '';
  const lines = [`${part}${counts.filter(Boolean).join(', ')} in ${seconds} s${reused}.`, ...notes.map(printable)];
  if (outputs.length === 0) return lines;
  const listed = outputs.length > MAX_LISTED_OUTPUTS ? [] : outputs.map((path) => `  ${printable(path)}`);
  const verdict = summary.written > 0 ? 'Wrote' : 'Nothing was written. Pass --write to save';
  return [...lines, `${verdict} ${plural(outputs.length, 'file')}${listed.length > 0 ? ':' : '.'}`, ...listed];
}
