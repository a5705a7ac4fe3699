import { definePlugin, type Input, type Plugin, type Report, type RunOptions, runCommand } from '@meshwright/core';
import { type CompareFields, compareCommand } from './compare/command.js';
import type { CompareOptions, SnapshotOptions } from './options.js';
import { snapshotCommand } from './snapshot/command.js';

export type { CompareOptions, SnapshotOptions } from './options.js';
export { type VisualPlan, withVisualCheck } from './visual-check.js';

export type CompareReport = Report<CompareFields>;

type OneInput = Exclude<Input, readonly string[]>;

/** Does what `meshwright compare` does, on two files, two folders or the bytes of two models. It reads no config. */
export function compareModels(
  before: OneInput,
  after: OneInput,
  options?: CompareOptions & RunOptions,
): Promise<CompareReport> {
  return runCommand(compareCommand, import.meta.url, [before, after], options);
}

/** Does what `meshwright snapshot` does. For bytes, the PNG is `files[0].outputs[0].data`. It reads no config. */
export function snapshotModels(input: Input, options?: SnapshotOptions & RunOptions): Promise<Report> {
  return runCommand(snapshotCommand, import.meta.url, input, options);
}

const plugin: Plugin = definePlugin({ name: '@meshwright/render', commands: [compareCommand, snapshotCommand] });

export default plugin;
