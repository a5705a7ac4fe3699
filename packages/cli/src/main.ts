import { causeOf, findConfig, TOOL, usageErrors } from '@meshwright/core/internal';
import { initCommand } from './builtins/init.js';
import { pluginsCommand } from './builtins/plugins.js';
import { schemaCommand } from './builtins/schema.js';
import { BUILTIN_COMMANDS, REPORT_COMMAND } from './discovery.js';
import { execute } from './execute.js';
import { printFailure } from './failure.js';
import { overview, printProblems } from './help.js';
import type { Host } from './host.js';
import { EXIT } from './outcome.js';
import { extractConfigFlag, parseInvocation } from './parse.js';
import { printable } from './print/text.js';
import { type LoadedCommand, Session } from './session.js';

const BUILTINS: Record<string, typeof initCommand> = {
  init: initCommand,
  plugins: pluginsCommand,
  schema: schemaCommand,
};

/** Runs one command line, and gives its exit code. */
export async function main(host: Host): Promise<number> {
  try {
    return await dispatch(host);
  } catch (thrown) {
    return printFailure(thrown, host);
  }
}

async function dispatch(host: Host): Promise<number> {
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
    if (name === REPORT_COMMAND.name && !(await session.ownerOf(name)))
      return await (await import('./builtins/report.js')).runReport(args, session);
    const builtin = BUILTIN_COMMANDS.find((command) => command.name === name);
    const loaded: LoadedCommand = builtin
      ? { command: BUILTINS[name](session, builtin.summary), pluginURL: '' }
      : await session.find(name);
    const invocation = parseInvocation(loaded.command, args, host);
    if (!invocation) return EXIT.ok;
    if (invocation.presentation.watch)
      return await (await import('./watch.js')).watchCommand(loaded, invocation, session, configFile);
    if (!builtin) await session.checkConfigKeys(loaded.command);
    return await execute(loaded, invocation, session);
  } finally {
    printProblems(session.catalogue, host);
  }
}
