import { writeSync } from 'node:fs';
import path from 'node:path';
import { Catalogue, configMayListPlugins } from './discovery.js';
import { overview, printProblems } from './help.js';
import type { Host } from './host.js';

// Built as CommonJS with its imports inside, as starting the ES module loader would take longer than the help does.

let stopping: AbortController | undefined;

const host: Host = {
  args: process.argv.slice(2),
  cwd: process.cwd(),
  env: process.env,
  // Node sets up each stream on first use, which is slow.
  get stdout() {
    return process.stdout;
  },
  get stderr() {
    return process.stderr;
  },
  stopSignal() {
    stopping ??= new AbortController();
    return stopping.signal;
  },
  packagesFolder: path.join(__dirname, '../..'),
};

/** A reader that leaves early, as `head` does, must not stop the work. */
function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error;
}

if (['--help', '-h'].includes(host.args.join(' ')) && !configMayListPlugins(host.cwd)) {
  const catalogue = new Catalogue(host.packagesFolder, host.cwd);
  try {
    writeSync(1, overview(catalogue));
  } catch (error) {
    ignoreClosedPipe(error as NodeJS.ErrnoException);
  }
  if (catalogue.problems.length > 0) printProblems(catalogue, host);
} else {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', ignoreClosedPipe);
  // What a config or a plugin logs must not end up inside the JSON.
  globalThis.console = new console.Console(process.stderr);
  // With a handler, a signal waits for the write in progress, which leaves a whole file or none.
  for (const [signal, code] of [
    ['SIGHUP', 129],
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ] as const) {
    process.on(signal, () => (stopping?.signal.aborted === false ? stopping.abort() : process.exit(code)));
  }
  import('./main.js').then(async ({ main }) => {
    process.exitCode = await main(host);
  });
}
