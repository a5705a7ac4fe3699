import type { TrackedContext } from '../batch/context.js';
import { statOf } from '../batch/inputs.js';
import type { BatchHooks } from '../batch-hooks.js';
import { digest } from '../digest.js';
import type { JSONObject } from '../json.js';
import { hintsOf } from '../options/hints.js';
import type { ResolvedOptions } from '../options/resolve.js';
import { relativePath } from '../paths.js';
import { toTagged } from '../plain-data.js';
import type { FileCommand } from '../plugin.js';
import type { FileReport, Report } from '../report.js';
import { SHARD_VERSION, type ShardRecord, withRelativePaths } from './record.js';

interface Run {
  command: FileCommand;
  options: ResolvedOptions;
  context: TrackedContext;
  hooks: BatchHooks | undefined;
}

/** One part of a batch. The models are dealt out in turn, the largest first, so that the parts take about as long. */
export class Shard {
  private readonly index: number;
  private readonly count: number;
  private readonly owners: number[] = [];

  constructor(text: string, models: readonly string[]) {
    [this.index, this.count] = text.split('/').map(Number);
    const sizes = models.map((file) => statOf(file)?.size ?? 0);
    const order = [...models.keys()].sort((a, b) => sizes[b] - sizes[a] || a - b);
    for (const [turn, place] of order.entries()) this.owners[place] = (turn % this.count) + 1;
  }

  /** What follows the models, such as a path that matched nothing, is the first shard's. */
  has(place: number): boolean {
    return (this.owners[place] ?? 1) === this.index;
  }

  /** `conclude` finishes some of the files, and reports on them. */
  async report(
    all: FileReport[],
    shared: unknown[],
    conclude: (files: FileReport[], shared: unknown[]) => Promise<Report>,
    { command, options: { own, common }, context, hooks }: Run,
  ): Promise<Report> {
    const places = [...all.keys()].filter((place) => this.has(place));
    const [files, shares] = [places.map((place) => all[place]), places.map((place) => shared[place])];
    const options = withRelativePaths(command, own, context.cwd);
    // Each shard may name a file of its own to save.
    const compared = Object.entries(options).filter(([key]) => hintsOf(command.options.shape[key]).file !== 'write');
    const record: ShardRecord = {
      version: SHARD_VERSION,
      index: this.index,
      count: this.count,
      batch: digest(JSON.stringify(all.map(({ file }) => file.normalize()))),
      settings: digest(JSON.stringify(tryTagged([compared, common.keep, common.format, common.maxFiles]) ?? null)),
      total: all.length,
      places,
    };
    const before = files.map((file) => JSON.stringify(file));
    const tagged = tryTagged({ options, shares }) as { options: JSONObject; shares: unknown[] } | undefined;
    const report = await conclude(files, shares);
    // A `finish` that has saved a file, or that knows of each file from `inputFor`, cannot run again elsewhere.
    if (tagged && !context.used.reserve && !hooks?.inputFor) {
      record.resume = {
        options: tagged.options,
        configFolder: relativePath(context.cwd, context.configFolder),
        write: common.write,
        entries: files.map((file, at) => ({ shared: tagged.shares[at], ...undoing(JSON.parse(before[at]), file) })),
      };
    }
    return { ...report, shard: record };
  }
}

function tryTagged(value: unknown): unknown {
  try {
    return toTagged(value);
  } catch {
    // The merged report then says that the set was not checked as a whole.
    return undefined;
  }
}

function undoing(before: JSONObject, after: JSONObject): { changed?: JSONObject; added?: string[] } {
  const changed = Object.entries(before).filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(after[key]));
  const added = Object.keys(after).filter((key) => !(key in before) && after[key] !== undefined);
  return { ...(changed.length > 0 && { changed: Object.fromEntries(changed) }), ...(added.length > 0 && { added }) };
}
