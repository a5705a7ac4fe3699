import type { AuditVerdict } from '@meshwright/audit/gate';
import type { Cost, Detail, FileReport, Metrics, TableRow } from '@meshwright/core';
import { formatBytes, formatCount, plural } from '@meshwright/core/internal';
import type { OptimizeFields } from './fields.js';

const verdictOf = ({ passed, score }: AuditVerdict): string => `${passed ? 'pass' : 'fail'} ${score}`;

export function rows({ file, metrics, outputs, audit }: FileReport<OptimizeFields>): TableRow[] {
  if (!metrics || !audit) return [{ Model: file }];
  return outputs.map((output, level) => {
    const cell = (key: keyof Metrics, format: (amount: number) => string): string => {
      const [before, after] = [metrics, output.metrics].map((own) => format(own[key]));
      return level > 0 || before === after ? after : `${before} → ${after}`;
    };
    return {
      Model: level === 0 ? file : `  level ${level}`,
      Size: cell('bytes', formatBytes),
      Triangles: cell('triangles', formatCount),
      Calls: cell('drawCalls', formatCount),
      GPU: cell('gpuBytes', formatBytes),
      Audit: level === 0 ? `${verdictOf(audit.before)} → ${verdictOf(audit.after)}` : '',
    };
  });
}

function savedWords({ bytes, gpuBytes, triangles, drawCalls }: Cost): string {
  const signed = (amount: number | undefined, words: (amount: number) => string): string[] =>
    amount ? [`${amount < 0 ? '−' : ''}${words(Math.abs(amount))}`] : [];
  return [
    ...signed(bytes, formatBytes),
    ...signed(gpuBytes, (amount) => `${formatBytes(amount)} GPU`),
    ...signed(triangles, (amount) => plural(amount, 'triangle')),
    ...signed(drawCalls, (amount) => plural(amount, 'call')),
  ].join(', ');
}

export function details({ decisions = [] }: FileReport<OptimizeFields>, _: unknown, alone: boolean): Detail[] {
  const table = decisions.map(({ change, budget = '', saved, cost: { rmse } }) => ({
    Decision: change,
    For: budget,
    Saved: savedWords(saved),
    Cost: `${rmse <= -0.05 ? '−' : '+'}${Math.abs(rmse).toFixed(1)} rmse`,
  }));
  return alone && table.length > 0 ? [{ title: 'Decisions', rows: table }] : [];
}
