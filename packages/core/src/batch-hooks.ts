import type { Plugin } from './plugin.js';
import type { FileReport, Finding, Report } from './report.js';

/** What a command that runs once, or a batch as a whole, may know of its surroundings. */
export interface CommandContext {
  cwd: string;
  /** The installed plugins that add rules or reporters, each with the URL that a worker can import. */
  plugins(): Promise<{ url: string; plugin: Plugin }[]>;
}

export interface BatchContext extends CommandContext {
  /** What the globs of a config are relative to. Without a config it is `cwd`. */
  configFolder: string;
  /** Whether `--write` was given. */
  write: boolean;
  /** Whether the batch is one part of a larger one. `meshwright report` then runs `finish` again, on the whole. */
  isShard?: boolean;
  exists(file: string): boolean;
  /** The text of a file that an option names, or null when there is none. */
  readText(file: string): string | null;
  /**
   * Checks a path that an option names, and gives the function that saves it. An existing file needs `--force`, unless
   * `isEarlier` knows its bytes as the command's own. An input or its resource is never replaced.
   */
  reserve(file: string, isEarlier?: (existing: Uint8Array) => boolean): (data: Uint8Array | string) => void;
}

export interface BatchResult {
  /** About the set of files, and no one of them. */
  findings?: Finding[];
  /** Makes the exit code 1. By default, a finding of severity `error` does. */
  failed?: boolean;
  /** The command's own fields, beside `files`. */
  fields?: object;
  /** Lines for the terminal, such as what was saved. */
  notes?: string[];
}

/** A command's work on a batch as a whole. It runs in the parent process. */
export interface BatchHooks<Fields = object> {
  /** Plain data that each call of `run` gets as its third argument. */
  input?: unknown;
  /** In place of `input`, for a file on disk. `folder` is where its outputs go, and `stem` how their names start. */
  inputFor?(place: { file: string; folder: string; stem: string }, options: Record<string, unknown>): unknown;
  /** Gets each file's options, overrides included, before any work. What it throws ends the call. */
  checkOptions?(options: Record<string, unknown>): void;
  /** May change the reports. `shared[n]` is what `run` returned as `shared` for `files[n]`. */
  finish?(files: FileReport<Fields>[], shared: unknown[]): BatchResult | Promise<BatchResult>;
  /** For `meshwright report` on reports that are no shards of one batch, whose files are finished already. */
  combine?(files: FileReport<Fields>[], reports: Report<Fields>[]): BatchResult | Promise<BatchResult>;
}
