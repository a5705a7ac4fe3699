import type { Document } from '@gltf-transform/core';
import type { z } from 'zod';
import type { Reporter, Rule } from './add-ons.js';
import type { BatchContext, BatchHooks, CommandContext } from './batch-hooks.js';
import type { CommonOptions } from './options/common.js';
import type { FileReport, Finding, Metrics, Report, Severity, Visual } from './report.js';

/** One input, in memory. */
export interface Model {
  /** Its path as the report shows it. */
  readonly name: string;
  readonly metrics: Metrics;
  /** For a command that `compares`: the model before, while this is the one after. */
  readonly reference?: Model;
  /** A fresh `Document` of the input on each call. Geometry is decoded on the first. */
  createDocument(): Promise<Document>;
}

export interface Output {
  /** Goes between the input's name and its extension, such as `_simplified`. */
  suffix: string;
  document: Document;
}

/** A file that is no model, such as a picture. */
export interface DataFile {
  /** Follows the input's name in place of its extension, such as `_snapshot.png`. */
  ending: string;
  data: Uint8Array;
}

/** A verdict on an output. A finding of severity `error` keeps it from being written, and fails the file. */
export interface Review {
  visual?: Visual;
  findings?: Finding[];
}

export interface EncodedOutput {
  fileName: string;
  metrics: Metrics;
  visual?: Visual;
  withheld?: true;
}

export interface FileResult<Fields> {
  findings?: Finding[];
  /** The lowest severity that fails the file. The default is `error`. */
  failOn?: Severity | 'never';
  outputs?: Output[];
  /** Outputs that are no models. The report lists them after those that are. */
  files?: DataFile[];
  /** Gets each of `outputs` as it reads back from its encoded bytes. */
  review?(encoded: Model, index: number): Review | Promise<Review>;
  /**
   * Files that describe the outputs, such as a manifest. The report lists them apart, as `attachments`.
   * `input` is the path from their folder to the input.
   */
  attachments?(outputs: readonly EncodedOutput[], input: string): DataFile[];
  /** Figures that add to the input's `metrics`. */
  metrics?: object;
  /** The command's own report fields. A function gets the metrics of the outputs as they were encoded. */
  fields?: Fields | ((outputs: Metrics[]) => Fields);
  /** Plain data for the batch's `finish`. It is not reported. */
  shared?: unknown;
}

/** Cells of the terminal table by column title. */
export type TableRow = Record<string, string | number>;

/** A further table for the terminal. */
export interface Detail {
  title: string;
  rows: TableRow[];
}

interface CommandBase<Schema extends z.ZodObject> {
  name: string;
  summary: string;
  /** Command lines for `--help`, without the leading `meshwright`. */
  examples?: string[];
  /** Each option with its default and a `.describe()` line. Flags, config keys and JSON Schema come from it. */
  options: Schema;
  /** Groups of options that exclude each other. Setting one drops the other groups' values of lower precedence. */
  exclusive?: string[][];
  /**
   * Options that it also takes from another command's config section. Its own section outranks that one. With
   * `otherOptions`, the rest that the section may hold, a mistyped key there is an error here too.
   */
  borrows?: { section: string; options: string[]; otherOptions?: string[] };
}

/** A command that works on each model by itself. It never touches the disk, the console or `process`. */
export interface FileCommand<Schema extends z.ZodObject = z.ZodObject, Fields extends object = object>
  extends CommandBase<Schema> {
  kind: 'file';
  /** The suffixes of its outputs, so that a scan can skip them. `#` stands for a number. */
  suffixes?: string[];
  /** It does little more than read files, so its workers are kept lean, and a lone file of up to 64 MiB needs none. */
  light?: boolean;
  /** It decodes many images, so its workers collect garbage less often. */
  imageHeavy?: boolean;
  /** It takes two files or two folders, and runs on each pair. See `Model.reference`. */
  compares?: boolean;
  /** Common options that mean nothing to it, such as `format`. `--help` leaves them out. */
  ignores?: string[];
  /** False when a result may differ for the same model and options, or costs less than a hash of the model. */
  cache?: boolean;
  /** Common options that follow from its own, as when naming an output file means to write it. */
  implies?(
    options: z.output<Schema>,
  ): Pick<CommonOptions, 'write' | 'force' | 'outputDir' | 'format' | 'jobs'> & { cache?: false };
  /** Runs once in the parent process, before any file, with the options that no override has changed. */
  begin?(options: z.output<Schema>, context: BatchContext): BatchHooks<Fields> | Promise<BatchHooks<Fields>>;
  run(
    model: Model,
    options: z.output<Schema> & { keep: string[] },
    batchInput?: unknown,
  ): FileResult<Fields> | Promise<FileResult<Fields>>;
  /** The table rows of one processed file, in place of the default ones. */
  rows?(file: FileReport<Fields>): TableRow[];
  /** Tables that follow the main one. `alone` is true when the batch has no other file. */
  details?(file: FileReport<Fields>, options: z.output<Schema>, alone: boolean): Detail[];
  /** Text for stdout in place of the table, such as generated code. Findings and the summary then go to stderr. */
  text?(report: Report<Fields>, options: z.output<Schema>): string | undefined;
  /** One line on what a rule of its findings checks, for reporters. */
  describeRule?(id: string): string | undefined;
}

export interface PlainResult {
  /** False makes the exit code 1. */
  ok?: boolean;
  /** Printed without `--json`, unless it is empty. */
  text: string;
  /** Printed with `--json`. */
  data?: object;
}

/** A command that runs once, on its arguments. */
export interface PlainCommand<Schema extends z.ZodObject = z.ZodObject> extends CommandBase<Schema> {
  kind: 'plain';
  /** Its arguments for `--help` and the parser, such as `<before> <after>` or `[names...]`. */
  arguments?: string;
  run(args: string[], options: z.output<Schema>, context: CommandContext): PlainResult | Promise<PlainResult>;
}

export type Command = FileCommand | PlainCommand;

export interface Plugin {
  apiVersion: 1;
  name: string;
  commands: Command[];
  rules?: Rule[];
  reporters?: Reporter[];
}

export function defineFileCommand<Schema extends z.ZodObject, Fields extends object = object>(
  command: Omit<FileCommand<Schema, Fields>, 'kind'>,
): FileCommand<Schema, Fields> {
  return { ...command, kind: 'file' };
}

export function definePlainCommand<Schema extends z.ZodObject>(
  command: Omit<PlainCommand<Schema>, 'kind'>,
): PlainCommand<Schema> {
  return { ...command, kind: 'plain' };
}

export function definePlugin({
  commands = [],
  ...rest
}: Omit<Plugin, 'apiVersion' | 'commands'> & Partial<Pick<Plugin, 'commands'>>): Plugin {
  return { ...rest, commands, apiVersion: 1 };
}
