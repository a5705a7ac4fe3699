import { quote, usageErrors } from '../errors.js';
import type { ShardRecord } from './record.js';
import type { Part, StoredReport } from './stored-report.js';

const MAX_LISTED = 10;

/** Throws unless the reports are all shards of one batch, or else ordinary reports of one command on different files. */
export function checkParts(parts: readonly Part[]): void {
  const [first] = parts;
  const agree = (value: (report: StoredReport) => unknown, problem: (a: unknown, b: unknown) => string): void => {
    const other = parts.find(({ report }) => value(report) !== value(first.report));
    if (other)
      throw usageErrors.usage(`${first.label} and ${other.label} ${problem(value(first.report), value(other.report))}`);
  };
  agree(
    ({ command }) => command,
    (a, b) => `are of different commands, ${quote(a)} and ${quote(b)}. Merge those of one command.`,
  );
  agree(
    ({ shard }) => Boolean(shard),
    () => 'are a shard and a whole report. Merge the shards by themselves first.',
  );
  if (first.report.shard) {
    agree(
      ({ shard }) => shard?.count,
      (a, b) => `are of different splits, into ${a} and ${b}. Remove the reports of the earlier run.`,
    );
    agree(
      ({ tool }) => tool.version,
      (a, b) => `come from different versions, ${quote(a)} and ${quote(b)}. Run all shards with one.`,
    );
    agree(
      ({ shard }) => shard?.batch,
      () => 'are of different sets of files. Run all shards with the same paths, from the same folder of one checkout.',
    );
    agree(
      ({ shard }) => shard?.settings,
      () => 'were made with different options. Run all shards with the same flags and config.',
    );
    checkShards(parts);
  }
  checkFilesDiffer(parts);
}

function checkShards(parts: readonly Part[]): void {
  const { count, total } = parts[0].report.shard as ShardRecord;
  const labels = new Map<number, string>();
  const places = new Set<number>();
  for (const { label, report } of parts) {
    const { index, places: own, resume } = report.shard as ShardRecord;
    if (labels.has(index))
      throw usageErrors.usage(`${labels.get(index)} and ${label} are both shard ${index}/${count}. Give each once.`);
    if (index > count || [own, resume?.entries ?? own].some(({ length }) => length !== report.files.length))
      throw usageErrors.usage(`${label}: Its "shard" does not match its files. Run that shard again.`);
    labels.set(index, label);
    for (const place of own) if (place < total) places.add(place);
  }
  const missing: string[] = [];
  for (let index = 1; index <= count && missing.length <= MAX_LISTED; index++)
    if (!labels.has(index)) missing.push(missing.length < MAX_LISTED ? `${index}/${count}` : '…');
  if (missing.length > 0) {
    const which = missing.length > 1 ? `Shards ${missing.join(', ')} are` : `Shard ${missing[0]} is`;
    throw usageErrors.usage(`${which} missing. Give the reports of all ${count} shards.`);
  }
  if (places.size !== total || parts.reduce((sum, { report }) => sum + report.files.length, 0) !== total) {
    throw usageErrors.usage(
      'The shards split the files differently, as their sizes differed between the runs. Run all on one checkout.',
    );
  }
}

function checkFilesDiffer(parts: readonly Part[]): void {
  const owners = new Map<string, Part>();
  for (const part of parts) {
    for (const { file } of part.report.files) {
      const owner = owners.get(file) ?? part;
      if (owner !== part)
        throw usageErrors.usage(`${owner.label} and ${part.label} both hold ${quote(file)}. Give each file once.`);
      owners.set(file, part);
    }
  }
}
