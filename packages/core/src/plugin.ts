import type { Document } from '@gltf-transform/core';
import type { z } from 'zod';
import type { FileReport, Finding, Metrics } from './report.js';

/** One input, in memory. */
export interface Model {
  /** Its path as the report shows it. */
  readonly name: string;
  readonly metrics: Metrics;
  /** A fresh `Document` of the input on each call. Geometry is decoded on the first. */
  createDocument(): Promise<Document>;
}

export interface Output {
  /** Goes between the input's name and its extension, such as `_simplified`. */
  suffix: string;
  document: Document;
}

export interface FileResult<Fields> {
  findings?: Finding[];
  outputs?: Output[];
  /** The command's own report fields. A function gets the metrics of the outputs as they were encoded. */
  fields?: Fields | ((outputs: Metrics[]) => Fields);
}

/** Cells of the terminal table by column title. */
export type TableRow = Record<string, string | number>;

interface CommandBase<Schema extends z.ZodObject> {
  name: string;
  summary: string;
  /** Command lines for `--help`, without the leading `meshwright`. */
  examples?: string[];
  /** Each option with its default and a `.describe()` line. Flags, config keys and JSON Schema come from it. */
  options: Schema;
  /** Groups of options that exclude each other. Setting one drops the other groups' values of lower precedence. */
  exclusive?: string[][];
}

/** A command that works on each model by itself. It never touches the disk, the console or `process`. */
export interface FileCommand<Schema extends z.ZodObject = z.ZodObject, Fields extends object = object>
  extends CommandBase<Schema> {
  kind: 'file';
  /** The suffixes of its outputs, so that a scan can skip them. `#` stands for a number. */
  suffixes?: string[];
  run(model: Model, options: z.output<Schema> & { keep: string[] }): FileResult<Fields> | Promise<FileResult<Fields>>;
  /** The table rows of one processed file, in place of the default ones. */
  rows?(file: FileReport<Fields>): TableRow[];
}

export interface PlainResult {
  /** False makes the exit code 1. */
  ok?: boolean;
  /** Printed without `--json`. */
  text: string;
  /** Printed with `--json`. */
  data?: object;
}

/** A command that runs once, on its arguments. */
export interface PlainCommand<Schema extends z.ZodObject = z.ZodObject> extends CommandBase<Schema> {
  kind: 'plain';
  /** Its arguments for `--help` and the parser, such as `<before> <after>` or `[names...]`. */
  arguments?: string;
  run(args: string[], options: z.output<Schema>, context: { cwd: string }): PlainResult | Promise<PlainResult>;
}

export type Command = FileCommand | PlainCommand;

export interface Plugin {
  apiVersion: 1;
  name: string;
  commands: Command[];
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

export function definePlugin(plugin: Omit<Plugin, 'apiVersion'>): Plugin {
  return { ...plugin, apiVersion: 1 };
}
