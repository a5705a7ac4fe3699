import type { CommandContext } from './batch-hooks.js';
import type { LoadedConfig } from './config/layers.js';
import type { FileCommand } from './plugin.js';

export interface InstalledCommand {
  command: FileCommand;
  /** The module that workers import it from. */
  pluginURL: string;
}

/** What the CLI gives a first-party command that keeps running, such as a server. */
export interface HostContext extends CommandContext {
  env: Record<string, string | undefined>;
  config: LoadedConfig | undefined;
  /** Imports every plugin, and gives their per-file commands. */
  commands(): Promise<InstalledCommand[]>;
  /** A line on stdout: on stderr under `--json`, and nowhere under `--quiet`. */
  print(line: string): void;
  /** A line on stderr. */
  warn(line: string): void;
  /** From this call on, the first SIGINT, SIGTERM or SIGHUP aborts the signal, and only a second ends the process. */
  stopSignal(): AbortSignal;
}

export const hostContextOf = (context: CommandContext): HostContext => context as HostContext;
