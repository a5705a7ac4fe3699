import type { PlainCommand } from '@meshwright/core';
import { BUILTIN_COMMANDS, COMPLETION_COMMAND, REPORT_COMMAND } from '../discovery.js';
import type { Session } from '../session.js';
import { completionCommand } from './completion.js';
import { initCommand } from './init.js';
import { pluginsCommand } from './plugins.js';
import { reportCommand } from './report.js';
import { schemaCommand } from './schema.js';

const RESERVED: Record<string, typeof initCommand> = {
  init: initCommand,
  plugins: pluginsCommand,
  schema: schemaCommand,
};

/** The built-in command of this name, unless the name is one that a plugin may take, and has taken. */
export async function findBuiltin(name: string, session: Session): Promise<PlainCommand | undefined> {
  const reserved = BUILTIN_COMMANDS.find((command) => command.name === name);
  if (reserved) return RESERVED[name](session, reserved.summary);
  if (![REPORT_COMMAND.name, COMPLETION_COMMAND.name].includes(name) || (await session.ownerOf(name))) return undefined;
  return name === REPORT_COMMAND.name ? reportCommand(await session.fileCommands()) : completionCommand();
}
