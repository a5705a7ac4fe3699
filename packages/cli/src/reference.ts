import type { Command } from '@meshwright/core/internal';
import { findBuiltin } from './builtins/index.js';
import { REPORT_COMMAND } from './discovery.js';
import type { Host } from './host.js';
import { Session } from './session.js';
import { type Usage, usageOf } from './usage.js';

export interface DescribedCommand extends Usage {
  command: Command;
}

export async function describeCommand(name: string, session: Session): Promise<DescribedCommand> {
  const builtin = await findBuiltin(name, session);
  const command = builtin ?? (await session.find(name)).command;
  return { command, ...usageOf(command, command.kind === 'file' || builtin?.name === REPORT_COMMAND.name) };
}

/** Every installed command with its flags. The tables of the manual are made from it. */
export async function describeCommands(host: Host): Promise<DescribedCommand[]> {
  const session = new Session(host, undefined);
  return Promise.all((await session.listCommands()).map(({ name }) => describeCommand(name, session)));
}
