import path from 'node:path';
import type { FileCommand } from '@meshwright/core';
import { type Illustration, overrideGlobs, resolveOptions, runBatch } from '@meshwright/core/internal';
import { FROM_FLAGS } from './flags.js';
import { type Outcome, present } from './outcome.js';
import type { Invocation } from './parse.js';
import { Progress } from './print/progress.js';
import { printable } from './print/text.js';
import { findReporter } from './reporters/index.js';
import type { Session } from './session.js';

const LARGE_BATCH = 200;

/** Every report survives, which V8 answers by growing its young heap by tens of megabytes, for no gain in speed. */
async function keepYoungHeapSmall(): Promise<void> {
  (await import('node:v8')).setFlagsFromString('--semi-space-growth-factor=1');
}

export async function runOnFiles(
  command: FileCommand,
  pluginURL: string,
  { operands, options, presentation }: Invocation,
  session: Session,
): Promise<Outcome> {
  const { host, config, catalogue, watch } = session;
  const reporter = await findReporter(presentation.reporter, session);
  const optionsFor = resolveOptions(command, options, FROM_FLAGS, config);
  const progress = presentation.quiet ? undefined : new Progress(host.stderr);
  const illustrations = new Map<string, Illustration>();
  let cached = 0;
  const report = await runBatch({
    command,
    pluginURL,
    paths: operands,
    cwd: host.cwd,
    env: host.env,
    configFolder: config && path.dirname(config.file),
    overrides: config && overrideGlobs(config),
    plugins: () => session.addOns(),
    optionsFor,
    watch,
    cachesByDefault: true,
    otherSuffixes: catalogue.commands().flatMap(({ suffixes }) => suffixes ?? []),
    onIllustration: reporter && 'illustrated' in reporter ? (file, own) => illustrations.set(file, own) : undefined,
    notify: (line) => progress?.say(printable(line)),
    onProgress(done, total, fromCache) {
      if (done === 0 && total >= LARGE_BATCH) void keepYoungHeapSmall();
      cached = fromCache;
      progress?.update(done, total);
    },
  }).finally(() => progress?.stop());
  const finished = { report, looks: command, options: optionsFor().own, reporter, illustrations, cached };
  return present(finished, presentation, host);
}
