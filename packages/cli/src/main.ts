import { MeshwrightError } from '@meshwright/core';
import { causeOf, findConfig, TOOL, usageErrors } from '@meshwright/core/internal';
import { initCommand } from './builtins/init.js';
import { pluginsCommand } from './builtins/plugins.js';
import { schemaCommand } from './builtins/schema.js';
import { BUILTIN_COMMANDS } from './discovery.js';
import { EXIT, execute } from './execute.js';
import { overview, printProblems } from './help.js';
import type { Host } from './host.js';
import { extractConfigFlag, parseInvocation } from './parse.js';
import { colorsFor } from './print/colors.js';
import { printable, toJSON } from './print/text.js';
import { type LoadedCommand, Session } from './session.js';

const BUILTINS: Record<string, typeof initCommand> = {
  init: initCommand,
  plugins: pluginsCommand,
  schema: schemaCommand,
};
const USAGE_CODES = ['USAGE', 'INVALID_CONFIG', 'NO_MODELS', 'BROKEN_PLUGIN'];

/** Runs one command line, and gives its exit code. */
export async function main(host: Host): Promise<number> {
  try {
    return await dispatch(host);
  } catch (thrown) {
    const error = { code: thrown instanceof MeshwrightError ? thrown.code : 'UNEXPECTED', message: causeOf(thrown) };
    host.stderr.write(`${colorsFor(host.stderr, host).red('error:')} ${printable(error.message)}\n`);
    if (/(^|\0)(--json|--reporter[=\0]json)(\0|$)/.test(host.args.join('\0'))) {
      host.stdout.write(
        toJSON({ schemaVersion: 1, tool: TOOL, command: host.args[0], ok: false, error, files: [], summary: {} }),
      );
    }
    return USAGE_CODES.includes(error.code) ? EXIT.usage : EXIT.fileError;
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
    const builtin = BUILTIN_COMMANDS.find((command) => command.name === name);
    const loaded: LoadedCommand = builtin
      ? { command: BUILTINS[name](session, builtin.summary), pluginURL: '' }
      : await session.find(name);
    const invocation = parseInvocation(loaded.command, args, host);
    if (!invocation) return EXIT.ok;
    if (!builtin) await session.checkConfigKeys(loaded.command);
    return await execute(loaded, invocation, session);
  } finally {
    printProblems(session.catalogue, host);
  }
}
