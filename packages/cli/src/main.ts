import { causeOf, findConfig, TOOL, usageErrors } from '@meshwright/core/internal';
import { findBuiltin } from './builtins/index.js';
import { runReport } from './builtins/report.js';
import { answerShell } from './completion/answer.js';
import { QUERY } from './completion/scripts.js';
import { REPORT_COMMAND } from './discovery.js';
import { execute } from './execute.js';
import { printFailure } from './failure.js';
import { overview, printProblems } from './help.js';
import type { Host } from './host.js';
import { EXIT } from './outcome.js';
import { extractConfigFlag, parseInvocation } from './parse.js';
import { printable } from './print/text.js';
import { type LoadedCommand, Session } from './session.js';
import { watchCommand } from './watch.js';

// For the manual's generator and its tests. No published subpath leads here.
export { parseInvocation } from './parse.js';
export { describeCommands } from './reference.js';

/** Runs one command line, and gives its exit code. */
export async function main(host: Host): Promise<number> {
  try {
    return await dispatch(host);
  } catch (thrown) {
    return printFailure(thrown, host);
  }
}

async function dispatch(host: Host): Promise<number> {
  if (host.args[0] === QUERY) return answerShell(host.args.slice(1), host);
  const { config: configFile, rest } = extractConfigFlag(host.args);
  const [name, ...args] = rest[0] === 'help' ? [...rest.slice(1, 2), '--help'] : rest;
  if (name === '--version' || name === '-V') {
    host.stdout.write(`${TOOL.version}\n`);
    return EXIT.ok;
  }
  const wantsHelp = [name, ...args].some((arg) => arg === '--help' || arg === '-h');
  const config = await findConfig(host.cwd, configFile).catch((error: unknown) => {
    // The help is how one finds out what to correct.
    if (!wantsHelp) throw error;
    host.stderr.write(`warning: ${printable(causeOf(error))}\n`);
    return undefined;
  });
  const session = new Session(host, config);
  try {
    if (name === undefined || name === '--help' || name === '-h') {
      (name ? host.stdout : host.stderr).write(overview(session.catalogue));
      return name ? EXIT.ok : EXIT.usage;
    }
    if (name.startsWith('-'))
      throw usageErrors.usage(`The command comes first, before ${name}. "meshwright --help" lists them.`);
    const builtin = await findBuiltin(name, session);
    if (builtin?.name === REPORT_COMMAND.name) return await runReport(args, session);
    const loaded: LoadedCommand = builtin ? { command: builtin, pluginURL: '' } : await session.find(name);
    const invocation = parseInvocation(loaded.command, args, host);
    if (!invocation) return EXIT.ok;
    if (invocation.presentation.watch) return await watchCommand(loaded, invocation, session, configFile);
    if (!builtin) await session.checkConfigKeys(loaded.command);
    return await execute(loaded, invocation, session);
  } finally {
    printProblems(session.catalogue, host);
  }
}
