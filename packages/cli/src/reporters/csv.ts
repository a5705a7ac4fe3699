import type { FileReport, Report } from '@meshwright/core';
import { printable } from '../print/text.js';

export const CSV_START = 'file,status,errors,warnings,';

type Cells = Record<string, string | number>;

/** A spreadsheet would run text that starts as a formula does. */
function cell(value: string | number = ''): string {
  if (typeof value === 'number') return String(value);
  const text = printable(value).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The plain values of an object. A list of three numbers, such as a size, gives three. */
function flat(values: object = {}, prefix = ''): Cells {
  const entries = Object.entries(values).flatMap(([key, value]: [string, unknown]) => {
    if (typeof value === 'number' || typeof value === 'string') return [[prefix + key, value]];
    const isVector = Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);
    return isVector ? value.map((part, axis) => [`${prefix}${key}${'XYZ'[axis]}`, part]) : [];
  });
  return Object.fromEntries(entries);
}

function rowsOf(report: FileReport & { visual?: object; delta?: object; measured?: object; gpu?: object }): Cells[] {
  const { file, status, error, findings, metrics, outputs, visual, delta, durationMs: _, ...fields } = report;
  const count = (level: string): number => findings.filter(({ severity }) => severity === level).length;
  const row = {
    file,
    status,
    errors: count('error'),
    warnings: count('warn'),
    rules: [...new Set(findings.map(({ rule }) => rule))].join(' '),
    problem: error?.message ?? '',
    ...flat(fields),
    ...flat(metrics),
    ...flat(visual, 'visual.'),
    ...flat(delta, 'delta.'),
    ...flat(report.measured, 'measured.'),
    ...flat(report.gpu, 'gpu.'),
  };
  if (outputs.length === 0) return [row];
  return outputs.map((own) => ({
    ...row,
    output: own.path,
    ...flat(own.metrics, 'output.'),
    ...flat(own.visual, 'output.'),
  }));
}

/** RFC 4180: a row for each model, or for each of its outputs, with figures as plain numbers. */
export function renderCSV({ files, findings = [], ok }: Report): string {
  const whole: FileReport = { file: '(all files)', status: ok ? 'ok' : 'failed', findings, outputs: [], durationMs: 0 };
  const rows = (findings.length > 0 ? [...files, whole] : files).flatMap(rowsOf);
  const titles = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  return [titles, ...rows.map((row) => titles.map((title) => row[title]))]
    .map((cells) => `${cells.map((value) => cell(value)).join(',')}\r\n`)
    .join('');
}
