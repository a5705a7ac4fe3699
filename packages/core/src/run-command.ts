import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as z from 'zod';
import { batchContext, type Surroundings } from './batch/context.js';
import { runBatch } from './batch/run-batch.js';
import { runInMemory } from './batch/run-in-memory.js';
import { OutputWriter } from './batch/write-files.js';
import type { CommandContext } from './batch-hooks.js';
import { usageErrors } from './errors.js';
import type { LimitOptions } from './limits/options.js';
import { loadPlugin } from './load-plugin.js';
import { FROM_CODE } from './options/check.js';
import type { CommonOptions, RunnerOptions } from './options/common.js';
import { type OptionsResolver, resolveOptions } from './options/resolve.js';
import { relativePath } from './paths.js';
import type { FileCommand } from './plugin.js';
import type { ResourceResolver } from './read/resources.js';
import type { Report } from './report.js';

/** Files, folders and globs, or the bytes of one model. */
export type Input = string | readonly string[] | Uint8Array | ArrayBuffer;

export interface RunOptions extends CommonOptions, RunnerOptions, LimitOptions {
  /** Paths are relative to this folder. The default is the working directory. */
  cwd?: string;
  /** For bytes: the file name that the report and the outputs use. The default is `model.glb`. */
  name?: string;
  /** For bytes: supplies external buffers and images. */
  resolve?: ResourceResolver;
  /** Paths or file URLs of plugin modules that add rules. */
  plugins?: readonly (string | URL)[];
}

/**
 * Runs a per-file command from code. `pluginURL` is the module whose default export is the plugin that holds the
 * command; workers import it. Wrong options reject; a bad model is an entry of the report.
 */
export async function runCommand<Schema extends z.ZodObject, Fields extends object>(
  command: FileCommand<Schema, Fields>,
  pluginURL: string,
  input: Input | readonly [before: Input, after: Input],
  options?: z.input<Schema> & RunOptions,
): Promise<Report<Fields>> {
  const { cwd = process.cwd(), name, resolve, ...rest }: RunOptions = options ?? {};
  // A command's own option of that name comes first.
  const { plugins = [], ...others } = rest;
  const given = 'plugins' in command.options.shape ? rest : others;
  const optionsFor = resolveOptions(command, given, FROM_CODE);
  const surroundings = { cwd, plugins: () => importAddOns(plugins, cwd) };
  const operands: unknown[] = [input].flat();
  const isPath = (operand: unknown): operand is string => typeof operand === 'string';
  if (
    operands.length === (command.compares ? 2 : 1) &&
    operands.some(isBytes) &&
    operands.every((own) => isBytes(own) || isPath(own))
  ) {
    const [model, reference] = operands.toReversed().map((own, side): Operand => {
      if (isPath(own)) return { file: path.resolve(cwd, own), name: relativePath(cwd, path.resolve(cwd, own)) };
      const label = side === 0 ? (name ?? 'model.glb') : 'reference.glb';
      return { file: label, name: label, bytes: own instanceof Uint8Array ? own : new Uint8Array(own) };
    });
    return runOnBytes(command, { model, reference, resolve }, optionsFor, surroundings) as Promise<Report<Fields>>;
  }
  if (!operands.every(isPath)) {
    const expected = command.compares ? 'two models, each a path or bytes' : 'a path, a list of paths, or bytes';
    throw usageErrors.usage(`The input must be ${expected}.`);
  }
  if (name || resolve)
    throw usageErrors.usage('"name" and "resolve" are for bytes. Pass the bytes, or leave them out.');
  return runBatch({ ...surroundings, command, pluginURL, paths: operands, optionsFor, env: process.env }) as Promise<
    Report<Fields>
  >;
}

const isBytes = (value: unknown): value is Uint8Array | ArrayBuffer =>
  value instanceof Uint8Array || value instanceof ArrayBuffer;

export function importAddOns(modules: readonly (string | URL)[], cwd: string): ReturnType<CommandContext['plugins']> {
  return Promise.all(
    modules.map(String).map(async (given) => {
      const url = given.startsWith('file:') ? given : pathToFileURL(path.resolve(cwd, given)).href;
      return { url, plugin: await loadPlugin(url, given) };
    }),
  );
}

/** A model that is read from `file` unless it has `bytes`. */
interface Operand {
  file: string;
  name: string;
  bytes?: Uint8Array;
}

async function runOnBytes(
  command: FileCommand,
  { model, reference, resolve }: { model: Operand; reference?: Operand; resolve?: ResourceResolver },
  optionsFor: OptionsResolver,
  surroundings: Surroundings,
): Promise<Report> {
  const options = optionsFor();
  const { write, force, queue, shard } = options.common;
  if (write) throw usageErrors.usage('"write" needs paths. For bytes, save "outputs[].data" yourself.');
  if (queue) throw usageErrors.usage('"queue" needs paths that its workers can read. Save the bytes first.');
  if (shard) throw usageErrors.usage('"shard" needs paths, as bytes are one model. Leave it out.');
  const context = batchContext(surroundings, false, new OutputWriter([], surroundings.cwd, force));
  const inMemory = { bytes: model.bytes, referenceBytes: reference?.bytes, resolve };
  return runInMemory(command, { ...model, reference }, options, context, async (job) =>
    (await import('./batch/run-job.js')).runJob(command, job, inMemory),
  );
}
