import {
  definePlugin,
  type Input,
  type Plugin,
  type Report,
  type RunOptions,
  runCommand,
  type z,
} from '@meshwright/core';
import { optimizeCommand } from './command.js';
import type { OptimizeFields } from './report/fields.js';

export type { Decision } from './report/fields.js';

export type OptimizeOptions = z.input<typeof optimizeCommand.options>;
export type OptimizeReport = Report<OptimizeFields>;

/** Does what `meshwright optimize` does, on paths or on the bytes of one model, and gives the report. It reads no config. */
export function optimize(input: Input, options?: OptimizeOptions & RunOptions): Promise<OptimizeReport> {
  return runCommand(optimizeCommand, import.meta.url, input, options);
}

const plugin: Plugin = definePlugin({ name: '@meshwright/optimize', commands: [optimizeCommand] });

export default plugin;
