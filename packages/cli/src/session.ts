import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { CommandContext } from '@meshwright/core';
import {
  type Command,
  causeOf,
  checkSectionNames,
  type InstalledCommand,
  type LoadedConfig,
  loadPlugin,
  nearest,
  quote,
  usageErrors,
  type Watch,
} from '@meshwright/core/internal';
import { Catalogue, type CommandManifest, type FoundPlugin } from './discovery.js';
import type { Host } from './host.js';

export interface LoadedCommand {
  command: Command;
  pluginURL: string;
}

/** The config and the plugins of one call. A plugin is imported only when one of its commands is needed. */
export class Session {
  readonly catalogue: Catalogue;

  constructor(
    readonly host: Host,
    readonly config: LoadedConfig | undefined,
    readonly watch?: Watch,
  ) {
    this.catalogue = new Catalogue(host.packagesFolder, host.cwd);
    if (config) this.catalogue.addListed((config.values.plugins ?? []) as string[], path.dirname(config.file));
  }

  async ownerOf(name: string): Promise<FoundPlugin | undefined> {
    const owner = (): FoundPlugin | undefined =>
      this.catalogue.plugins.find(({ commands }) => commands?.some((command) => command.name === name));
    if (!owner()) await this.openLocalFiles();
    return owner();
  }

  async find(name: string): Promise<LoadedCommand> {
    const plugin = await this.ownerOf(name);
    if (!plugin) {
      const names = this.catalogue.allCommands().map((command) => command.name);
      throw usageErrors.usage(
        `Unknown command ${quote(name)}. Did you mean "${nearest(name, names)}"? The commands are ${names.join(', ')}.`,
      );
    }
    return (await this.load(plugin)).find(({ command }) => command.name === name) as LoadedCommand;
  }

  /** All commands, also those of local files, which have to be imported to tell. */
  async listCommands(): Promise<CommandManifest[]> {
    await this.openLocalFiles();
    return this.catalogue.allCommands();
  }

  /** Imports every plugin. Those that fail become problems of the catalogue, and lose their commands. */
  async loadAll(): Promise<LoadedCommand[]> {
    await this.openLocalFiles();
    const loaded: LoadedCommand[] = [];
    for (const plugin of this.catalogue.plugins) {
      if (plugin.commands?.length) await this.tolerating(plugin, async () => loaded.push(...(await this.load(plugin))));
    }
    return loaded;
  }

  async fileCommands(): Promise<InstalledCommand[]> {
    return (await this.loadAll()).filter((loaded): loaded is InstalledCommand => loaded.command.kind === 'file');
  }

  /** Imports the project's plugins that add rules or reporters, or else ours. One that fails becomes a problem of the catalogue. */
  async addOns(firstParty = false): ReturnType<CommandContext['plugins']> {
    const loaded: Awaited<ReturnType<CommandContext['plugins']>> = [];
    for (const found of this.catalogue.plugins.filter(({ hasAddOns }) => hasAddOns)) {
      if ((found.source === 'first-party') !== firstParty) continue;
      const url = pathToFileURL(found.entry).href;
      await this.tolerating(found, async () => loaded.push({ url, plugin: await loadPlugin(url, found.name) }));
    }
    return loaded;
  }

  /** A key that no manifest explains may be the section of a local file's command. */
  async checkConfigKeys(running: Command): Promise<void> {
    const check = (): void => this.config && checkSectionNames(this.config, [...this.catalogue.declaredNames], running);
    try {
      check();
    } catch {
      await this.openLocalFiles();
      check();
    }
  }

  private async load({ name, entry, commands: declared }: FoundPlugin): Promise<LoadedCommand[]> {
    const pluginURL = pathToFileURL(entry).href;
    const { commands } = await loadPlugin(pluginURL, name);
    return (declared ?? []).map((manifest) => {
      const command = commands.find((candidate) => candidate.name === manifest.name);
      if (!command)
        throw usageErrors.brokenPlugin(name, `its package.json declares "${manifest.name}", which it does not export`);
      return { command, pluginURL };
    });
  }

  private async openLocalFiles(): Promise<void> {
    for (const plugin of this.catalogue.plugins.filter(({ commands }) => !commands)) {
      await this.tolerating(plugin, async () =>
        this.catalogue.claim(plugin, (await loadPlugin(pathToFileURL(plugin.entry).href, plugin.name)).commands),
      );
    }
  }

  private async tolerating(plugin: FoundPlugin, work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      Object.assign(plugin, { commands: [], hasAddOns: false });
      this.catalogue.problems.push(causeOf(error));
    }
  }
}
