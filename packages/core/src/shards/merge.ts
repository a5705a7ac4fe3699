import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { batchContext, type Surroundings } from '../batch/context.js';
import { batchReport } from '../batch/reports.js';
import { OutputWriter } from '../batch/write-files.js';
import type { BatchContext, BatchResult } from '../batch-hooks.js';
import { sum } from '../collections.js';
import { quote, usageErrors } from '../errors.js';
import type { JSONObject } from '../json.js';
import { hintsOf } from '../options/hints.js';
import { fromTagged } from '../plain-data.js';
import type { FileCommand } from '../plugin.js';
import type { FileReport, Report } from '../report.js';
import type { StoredReport } from './stored-report.js';

export { checkParts } from './check-parts.js';
export { illustrateReport } from './illustrate-report.js';
export { readingFields, readReport } from './stored-report.js';

export interface Merge extends Surroundings {
  /** Undefined when it is not installed here. */
  command: FileCommand | undefined;
  /** The command's options as they are by default, with the config, and with the flags. */
  options: { defaults: JSONObject; configured: JSONObject; flagged: JSONObject };
}

const SHARED_KEYS = ['schemaVersion', 'tool', 'command', 'ok', 'files', 'findings', 'notes', 'summary', 'shard'];

/** One report from several that `checkParts` has passed, and the options that it was finished with. */
export async function mergeReports(
  given: readonly StoredReport[],
  merge: Merge,
): Promise<{ report: Report; options: JSONObject }> {
  const { command, cwd } = merge;
  const reports = given.toSorted((a, b) => (a.shard?.index ?? 0) - (b.shard?.index ?? 0));
  const [first] = reports;
  const resume = command && reports.every(({ shard }) => shard?.resume) ? first.shard?.resume : undefined;
  const options = layerOptions(merge, fromTagged(resume?.options ?? {}) as JSONObject);
  const surroundings = resume ? { ...merge, configFolder: path.resolve(cwd, resume.configFolder) } : merge;
  const context: BatchContext = {
    ...batchContext(surroundings, resume?.write ?? false, new OutputWriter([], cwd, false)),
    reserve(file) {
      throw usageErrors.usage(
        `Merging reports saves nothing, so it cannot make ${quote(file)}. Leave that option out.`,
      );
    },
  };
  const entries = reports
    .flatMap(({ files, shard }) => files.map((file, at) => ({ file, shard, at })))
    .sort((a, b) => (a.shard && b.shard ? a.shard.places[a.at] - b.shard.places[b.at] : byPath(a.file, b.file)));
  let files = entries.map(({ file }) => file);
  let result: BatchResult | undefined;
  const hooks = await command?.begin?.(options, context);
  if (resume) {
    const undo = entries.map(({ shard, at }) => shard?.resume?.entries[at] ?? {});
    files = files.map((file, index) => {
      const { changed, added = [] } = undo[index];
      return Object.fromEntries(Object.entries({ ...file, ...changed }).filter(([key]) => !added.includes(key)));
    }) as FileReport[];
    result = await hooks?.finish?.(
      files,
      undo.map(({ shared }) => fromTagged(shared)),
    );
  } else {
    result = joined(reports, await hooks?.combine?.(files, reports), !command || Boolean(hooks?.finish));
  }
  const ignored = reports.map(({ summary }) => summary.ownOutputsIgnored);
  const report = batchReport(first.command, files, result, first.shard ? ignored[0] : sum(ignored, Number), 0);
  report.summary.durationMs = sum(reports, ({ summary }) => summary.durationMs);
  return { report, options };
}

const byPath = (a: FileReport, b: FileReport): number => (a.file < b.file ? -1 : Number(a.file > b.file));

/** The shards' own options lie between this machine's config and its flags, which count for the whole batch alone. */
function layerOptions({ command, options: { defaults, configured, flagged } }: Merge, stored: JSONObject): JSONObject {
  const options = { ...defaults, ...stored };
  for (const [key, schema] of Object.entries(command?.options.shape ?? {})) {
    const { scope, merges } = hintsOf(schema);
    if (scope !== 'batch') continue;
    const chosen = [configured[key], stored[key], flagged[key]].filter(
      (value) => value !== undefined && !isDeepStrictEqual(value, defaults[key]),
    );
    if (chosen.length > 0) options[key] = merges ? Object.assign({}, ...chosen) : chosen.at(-1);
  }
  return options;
}

const distinct = <Value>(values: Value[]): Value[] => [
  ...new Map(values.map((value) => [JSON.stringify(value), value])).values(),
];

/** What finished reports say of their sets of files, side by side. `whole` is what the command makes of them all. */
function joined(reports: readonly Report[], whole: BatchResult | undefined, mayCheckSet: boolean): BatchResult {
  const own = reports.flatMap((report) => Object.entries(report).filter(([key]) => !SHARED_KEYS.includes(key)));
  const fields = Object.fromEntries(own);
  const differing = distinct(own.filter(([key, value]) => !isDeepStrictEqual(value, fields[key])).map(([key]) => key));
  for (const key of differing) delete fields[key];
  const dropped = differing.filter((key) => !(key in (whole?.fields ?? {})));
  const findings = distinct([...reports, whole].flatMap((part) => part?.findings ?? []));
  const notes = distinct([...reports, whole].flatMap((part) => part?.notes ?? []));
  if (reports[0].shard && !whole && mayCheckSet && reports.length > 1)
    notes.push('What concerns the set of files was worked out for each shard, and not for the whole.');
  if (dropped.length > 0) notes.push(`Left out, as it differs between the reports: ${dropped.join(', ')}.`);
  return {
    ...([...reports, whole].some((part) => part?.findings) && { findings }),
    failed: whole?.failed || reports.some(({ ok }) => !ok),
    fields: { ...fields, ...whole?.fields },
    notes,
  };
}
