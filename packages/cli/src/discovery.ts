import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

// `--help` runs this file, so it imports nothing that is slow to load.

export interface CommandManifest {
  name: string;
  summary: string;
  suffixes?: string[];
}

export interface FoundPlugin {
  name: string;
  version?: string;
  source: 'first-party' | 'dependency' | 'config';
  /** The absolute path of its module. */
  entry: string;
  /** Null for a local file, which has no manifest and must be imported to tell. */
  commands: CommandManifest[] | null;
  /** Whether it may add rules or reporters. */
  hasAddOns: boolean;
}

export const BUILTIN_COMMANDS: CommandManifest[] = [
  { name: 'init', summary: 'Create a config file' },
  { name: 'plugins', summary: 'List the plugins and check that they load' },
  { name: 'schema', summary: 'Print the JSON Schema of the config' },
];

/** Built in too, but a plugin's command of this name comes first. */
export const REPORT_COMMAND: CommandManifest = {
  name: 'report',
  summary: 'Merge saved reports, and print them in any format',
};

/** The same. */
export const COMPLETION_COMMAND: CommandManifest = {
  name: 'completion',
  summary: 'Print a completion script for bash, zsh or fish',
};

const API_VERSION = 1;
const PLUGIN_NAME = /^(@meshwright\/|(@[^/]+\/)?meshwright-plugin-)/;
const COMMAND_NAME = /^[a-z][a-z\d-]*$/;

interface PackageJSON {
  name?: string;
  version?: string;
  dependencies?: object;
  devDependencies?: object;
  optionalDependencies?: object;
  meshwright?: {
    apiVersion?: number;
    entry?: string;
    commands?: CommandManifest[];
    rules?: unknown;
    reporters?: unknown;
  };
}

export function ancestorsOf(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}

const hasPackageJSON = (folder: string): boolean => existsSync(path.join(folder, 'package.json'));

/** The plugins that are at hand, known from `package.json` files alone. */
export class Catalogue {
  readonly plugins: FoundPlugin[] = [];
  /** Broken plugins and clashes of names, one line each. */
  readonly problems: string[] = [];
  /** The command names in every manifest, so that a broken plugin's config section is no error. */
  readonly declaredNames = new Set<string>();
  private readonly owners = new Map(
    [...BUILTIN_COMMANDS.map(({ name }) => name), 'help'].map((name) => [name, 'meshwright itself']),
  );
  private readonly seen = new Set<string>();

  constructor(packagesFolder: string, cwd: string) {
    for (const name of readdirSync(packagesFolder).sort()) {
      if (hasPackageJSON(path.join(packagesFolder, name)))
        this.addPackage(path.join(packagesFolder, name), name, 'first-party');
    }
    const project = ancestorsOf(cwd).find(hasPackageJSON);
    if (!project) return;
    const { dependencies, devDependencies, optionalDependencies } = this.readPackage(project) ?? {};
    for (const name of Object.keys({ ...dependencies, ...devDependencies, ...optionalDependencies }).sort()) {
      if (PLUGIN_NAME.test(name)) this.addInstalled(name, project, 'dependency');
    }
  }

  /** Adds a config's `plugins` list. */
  addListed(specifiers: readonly string[], configFolder: string): void {
    for (const name of specifiers) {
      const local = path.resolve(configFolder, name);
      const isPath = name.startsWith('.') || path.isAbsolute(name) || (/\.[cm]?[jt]s$/.test(name) && existsSync(local));
      if (!isPath) this.addInstalled(name, configFolder, 'config');
      else if (hasPackageJSON(local)) this.addPackage(local, name, 'config');
      else if (existsSync(local))
        this.plugins.push({ name, source: 'config', entry: local, commands: null, hasAddOns: true });
      else this.problems.push(`The plugin ${name} does not exist. Correct the config's "plugins".`);
    }
  }

  /** Gives a plugin those of its commands whose names are free. The first plugin to claim a name keeps it. */
  claim(plugin: FoundPlugin, commands: readonly CommandManifest[]): void {
    plugin.commands = commands.filter(({ name }) => {
      this.declaredNames.add(name);
      const owner = this.owners.get(name);
      if (owner)
        this.problems.push(`The command "${name}" of ${plugin.name} clashes with that of ${owner}, and is ignored.`);
      else this.owners.set(name, plugin.name);
      return !owner;
    });
  }

  commands(): CommandManifest[] {
    return this.plugins.flatMap(({ commands }) => commands ?? []);
  }

  allCommands(): CommandManifest[] {
    const unclaimed = [REPORT_COMMAND, COMPLETION_COMMAND].filter(({ name }) => !this.owners.has(name));
    return [...this.commands(), ...unclaimed, ...BUILTIN_COMMANDS];
  }

  private addInstalled(name: string, from: string, source: FoundPlugin['source']): void {
    if (this.seen.has(name)) return;
    this.seen.add(name);
    const folder = ancestorsOf(from)
      .map((ancestor) => path.join(ancestor, 'node_modules', name))
      .find(hasPackageJSON);
    if (folder) this.addPackage(folder, name, source);
    else this.problems.push(`The plugin ${name} is not installed. Run "npm install ${name}".`);
  }

  private addPackage(folder: string, label: string, source: FoundPlugin['source']): void {
    const json = this.readPackage(folder);
    if (!json) return;
    const { name = label, version, meshwright: manifest } = json;
    if (!manifest && name.startsWith('@meshwright/')) return;
    const hasAddOns = Boolean(manifest?.rules || manifest?.reporters);
    const { apiVersion, entry, commands = hasAddOns ? [] : undefined } = manifest ?? {};
    for (const command of Array.isArray(commands) ? commands : []) this.declaredNames.add(String(command?.name));
    const isCommand = (command: CommandManifest): boolean =>
      COMMAND_NAME.test(command?.name ?? '') && typeof command.summary === 'string';
    if (apiVersion !== undefined && apiVersion !== API_VERSION) {
      this.problems.push(
        `The plugin ${name} needs API version ${apiVersion}, and this is ${API_VERSION}. Update one of the two.`,
      );
    } else if (!apiVersion || typeof entry !== 'string' || !Array.isArray(commands) || !commands.every(isCommand)) {
      this.problems.push(
        `The plugin ${name} is broken: its package.json needs "meshwright" with apiVersion, entry and commands.`,
      );
    } else {
      const plugin: FoundPlugin = {
        name,
        version,
        source,
        entry: path.resolve(folder, entry),
        commands: [],
        hasAddOns,
      };
      this.plugins.push(plugin);
      this.claim(plugin, commands);
    }
  }

  private readPackage(folder: string): PackageJSON | undefined {
    const file = path.join(folder, 'package.json');
    try {
      return JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')) ?? {};
    } catch {
      this.problems.push(`${file} is not valid JSON, so it was not searched for plugins.`);
      return undefined;
    }
  }
}

/** False when it is sure, without loading a config, that none names a plugin. */
export function configMayListPlugins(cwd: string): boolean {
  for (const folder of ancestorsOf(cwd)) {
    const mayList = (name: string): boolean =>
      /\.[cm]?[jt]s$/.test(name) || /plugins|\$import|\0/.test(readFileSync(path.join(folder, name), 'latin1'));
    try {
      if (readdirSync(folder).some((name) => /^(meshwright\.config\.|\.meshwrightrc)/.test(name) && mayList(name)))
        return true;
      if (hasPackageJSON(folder))
        return /"meshwright"\s*:\s*\{/.test(readFileSync(path.join(folder, 'package.json'), 'latin1'));
    } catch {
      return true;
    }
  }
  return false;
}
