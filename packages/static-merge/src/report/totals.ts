import type { BatchResult, FileReport } from '@meshwright/core';
import { sum } from '@meshwright/core/internal';
import type { StaticFields } from '../command.js';
import type { MergeGroup } from './describe.js';
import { asDone, SAVINGS_RULE } from './findings.js';

export interface Savings {
  /** Of the input. */
  drawCalls: number;
  drawCallsAfter: number;
  drawCallsSaved: number;
  /** From 0 to 1. */
  savedShare: number;
}

/** The fields beside `files`, over all of them. */
export interface Totals {
  groups: (MergeGroup & { file: string })[];
  metrics: Savings;
  warnings: string[];
}

export function savingsOf(drawCalls: number, drawCallsAfter: number): Savings {
  const drawCallsSaved = drawCalls - drawCallsAfter;
  const savedShare = drawCalls > 0 ? Number((drawCallsSaved / drawCalls).toPrecision(6)) : 0;
  return { drawCalls, drawCallsAfter, drawCallsSaved, savedShare };
}

/** Also fills in each file's `warnings`, which take in those of reading it and of the visual check. */
export function finish(files: FileReport<StaticFields>[]): BatchResult {
  const done = files.filter(({ groups }) => groups);
  for (const file of done) {
    if (file.status === 'ok' && file.outputs[0]?.written) file.findings = file.findings.map(asDone);
    const serious = file.findings.filter(({ rule, severity }) => severity !== 'info' && rule !== SAVINGS_RULE);
    file.warnings = serious.map(({ message }) => message);
  }
  const totals: Totals = {
    groups: files.flatMap(({ file, groups = [] }) => groups.map((group) => ({ file, ...group }))),
    metrics: savingsOf(
      sum(done, ({ metrics }) => metrics?.drawCalls ?? 0),
      sum(done, ({ metrics, outputs }) => (outputs[0]?.metrics ?? metrics)?.drawCalls ?? 0),
    ),
    warnings: files.flatMap(({ file, error, warnings = [] }) =>
      error ? [error.message] : warnings.map((warning) => `${file}: ${warning}`),
    ),
  };
  return { fields: totals };
}
