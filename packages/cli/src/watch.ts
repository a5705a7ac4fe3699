import path from 'node:path';
import { MeshwrightError } from '@meshwright/core';
import { CONFIG_FILES, findConfig, loadWatch, plural, relativePath } from '@meshwright/core/internal';
import { ancestorsOf } from './discovery.js';
import { execute } from './execute.js';
import { printFailure } from './failure.js';
import { printProblems } from './help.js';
import type { Invocation } from './parse.js';
import { printable } from './print/text.js';
import { type LoadedCommand, Session } from './session.js';

/** Runs a per-file command again on each change, until a signal ends the process. */
export async function watchCommand(
  loaded: LoadedCommand,
  invocation: Invocation,
  first: Session,
  configFile: string | undefined,
): Promise<never> {
  const { host } = first;
  const say = (line: string): unknown => invocation.presentation.quiet || host.stderr.write(`${printable(line)}\n`);
  const watch = new (await loadWatch()).Watch();
  const configFiles = configFile
    ? [path.resolve(host.cwd, configFile)]
    : ancestorsOf(host.cwd).flatMap((folder) =>
        [...CONFIG_FILES, 'package.json'].map((name) => path.join(folder, name)),
      );
  for (let isFirst = true; ; isFirst = false) {
    watch.observe(configFiles);
    try {
      const session = new Session(host, isFirst ? first.config : await findConfig(host.cwd, configFile), watch);
      await session.checkConfigKeys(loaded.command);
      await execute(loaded, invocation, session);
      printProblems(session.catalogue, host);
    } catch (error) {
      // Wrong flags stay wrong, while a config can be mended and a folder filled.
      if (isFirst && !(error instanceof MeshwrightError && error.code === 'NO_MODELS')) throw error;
      printFailure(error, host);
    }
    say('Watching for changes. Ctrl-C stops.');
    const [file, ...others] = await watch.changes();
    const more = others.length > 0 ? ` and ${plural(others.length, 'other file')}` : '';
    say(`${relativePath(host.cwd, file)}${more} changed.`);
  }
}
