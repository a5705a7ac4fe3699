import {
  definePlugin,
  type Input,
  type Plugin,
  type Report,
  type RunOptions,
  runCommand,
  type z,
} from '@meshwright/core';
import { instancingCommand, type StaticFields, staticCommand } from './command.js';
import type { Savings, Totals } from './report/totals.js';

export type { MergeResult } from './merge.js';
export type { LeftOut, MergeGroup } from './report/describe.js';
export { type InstanceCopiesOptions, instanceCopies, type MergeStaticOptions, mergeStatic } from './transform.js';

export type StaticOptions = z.input<typeof staticCommand.options>;
export type InstancingOptions = z.input<typeof instancingCommand.options>;
export type StaticReport = Report<StaticFields & { metrics: Savings }> & Totals;

/** Does what `meshwright static` does, on paths or on the bytes of one model, and gives the report. It reads no config. */
export function detectStaticMergeCandidates(input: Input, options?: StaticOptions & RunOptions): Promise<StaticReport> {
  return runCommand(staticCommand, import.meta.url, input, options) as Promise<StaticReport>;
}

/** The same for `meshwright instancing`. */
export function detectInstancingCandidates(
  input: Input,
  options?: InstancingOptions & RunOptions,
): Promise<StaticReport> {
  return runCommand(instancingCommand, import.meta.url, input, options) as Promise<StaticReport>;
}

const plugin: Plugin = definePlugin({ name: '@meshwright/static-merge', commands: [staticCommand, instancingCommand] });

export default plugin;
