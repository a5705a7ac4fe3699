import path from 'node:path';
import type { BatchContext, FileReport, Metrics } from '@meshwright/core';
import { pathMatcher, plural, sum } from '@meshwright/core/internal';
import { BUDGET_WORDS, overBudget } from '../rules/budgets.js';
import type { Hit } from '../rules/check.js';
import type { FileShare } from './fields.js';
import type { AuditSettings } from './options.js';

const KEYS = ['bytes', 'triangles', 'drawCalls', 'gpuBytes'] as const;

export interface Counted {
  file: FileReport & { metrics: Metrics };
  share: Pick<FileShare, 'resources'>;
}

export type Totals = Pick<Metrics, (typeof KEYS)[number]>;

/** A resource that several models point to is downloaded once, but uploaded for each. */
export function totalsOf(members: readonly Counted[]): Totals {
  const totals = Object.fromEntries(KEYS.map((key) => [key, sum(members, ({ file }) => file.metrics[key])])) as Totals;
  const resources = members.flatMap(({ share }) => share.resources);
  totals.bytes -= sum(resources, ([, bytes]) => bytes) - sum(new Map(resources).values(), (bytes) => bytes);
  return totals;
}

export function checkTotals(
  audited: readonly Counted[],
  whole: Totals,
  { total, totals }: AuditSettings,
  { cwd, configFolder }: BatchContext,
): Hit[] {
  return [{ ...total, files: undefined }, ...totals].flatMap(({ files, ...limits }) => {
    const globs = files === undefined ? undefined : [files].flat();
    const matches = globs && pathMatcher(globs, configFolder);
    const members = audited.filter(({ file }) => matches?.(path.resolve(cwd, file.file)) ?? true);
    const measured = globs ? totalsOf(members) : whole;
    return KEYS.flatMap((key) => {
      const limit = limits[key] ?? Infinity;
      if (measured[key] <= limit) return [];
      const over = overBudget(key, measured[key], limit);
      const { file } = members.reduce((most, own) => (own.file.metrics[key] > most.file.metrics[key] ? own : most));
      const set = `${plural(members.length, 'file')}${globs ? ` in ${globs.join(', ')}` : ''}`;
      return {
        ...over,
        message: `The total of ${set} is ${over.message} The costliest is ${file.file}, with ${BUDGET_WORDS[key](file.metrics[key])}.`,
        file: file.file,
        subject: [key, ...(globs ?? [])].join(' '),
      };
    });
  });
}

/** A glob with a typo would otherwise be a gate that always holds. */
export function uncheckedTotals(
  audited: readonly Counted[],
  { total, totals }: AuditSettings,
  context: BatchContext,
): string[] {
  if (context.isShard && Object.keys(total).length + totals.length > 0)
    return ['These totals are of one shard. "meshwright report" checks those of the whole.'];
  return totals.flatMap(({ files }) => {
    const globs = [files ?? '**'].flat();
    const matches = pathMatcher(globs, context.configFolder);
    if (audited.some(({ file }) => matches(path.resolve(context.cwd, file.file)))) return [];
    return `No audited file is in ${globs.join(', ')}, so its total was not checked.`;
  });
}
