import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { CommandContext } from '@meshwright/core';
import {
  firstPartyFolders,
  type HostContext,
  type InstalledCommand,
  importAddOns,
  manifestIn,
} from '@meshwright/core/internal';

export interface Installed {
  /** The per-file commands by name. */
  commands: Map<string, InstalledCommand>;
  /** The plugins that add rules or reporters. */
  addOns: Awaited<ReturnType<CommandContext['plugins']>>;
}

/** The first plugin to claim a name keeps it. */
function byName(commands: InstalledCommand[]): Installed['commands'] {
  const named: Installed['commands'] = new Map();
  for (const own of commands) if (!named.has(own.command.name)) named.set(own.command.name, own);
  return named;
}

/** What the CLI has discovered. */
export async function discoveredPlugins({ commands, plugins }: HostContext): Promise<Installed> {
  return { commands: byName(await commands()), addOns: await plugins() };
}

/** The first-party plugins, and the given modules. */
export async function installedPlugins(modules: readonly (string | URL)[]): Promise<Installed> {
  const firstParty = firstPartyFolders().flatMap((folder) => {
    const { entry } = (manifestIn(folder).meshwright ?? {}) as { entry?: string };
    return entry ? pathToFileURL(path.resolve(folder, entry)) : [];
  });
  const loaded = await importAddOns([...firstParty, ...modules], process.cwd());
  const commands = loaded.flatMap(({ url, plugin }) =>
    plugin.commands.flatMap((command) => (command.kind === 'file' ? { command, pluginURL: url } : [])),
  );
  return { commands: byName(commands), addOns: loaded.filter(({ plugin }) => plugin.rules?.length) };
}
