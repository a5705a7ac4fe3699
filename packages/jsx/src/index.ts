import {
  definePlugin,
  type Input,
  type Plugin,
  type Report,
  type RunOptions,
  runCommand,
  type z,
} from '@meshwright/core';
import { jsxCommand } from './command.js';
import type { JSXFields } from './fields.js';

export type JSXOptions = z.input<typeof jsxCommand.options>;
export type JSXReport = Report<JSXFields>;

/**
 * Does what `meshwright jsx` does, on paths or on the bytes of one model, and gives the report. The component is
 * `files[n].code`. It reads no config.
 */
export function generateJSX(input: Input, options?: JSXOptions & Omit<RunOptions, 'format'>): Promise<JSXReport> {
  return runCommand(jsxCommand, import.meta.url, input, options as JSXOptions & RunOptions);
}

const plugin: Plugin = definePlugin({ name: '@meshwright/jsx', commands: [jsxCommand] });

export default plugin;
