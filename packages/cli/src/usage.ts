import { z } from '@meshwright/core';
import { type Command, hinted, shapeOf } from '@meshwright/core/internal';
import { type Flag, flagsFor } from './flags.js';
import { REPORTER_NAMES } from './reporters/index.js';

/** What a command takes on the command line. */
export interface Usage {
  /** Such as `<before> <after>`. */
  operands: string;
  /** The flags that concern the work. */
  flags: Flag[];
  /** Those that concern the terminal. A command's own option of the same name comes first. */
  terminalFlags: Flag[];
}

const toggle = (help: string): z.ZodType => z.boolean().optional().describe(help);
const text = (help: string): z.ZodType => z.string().optional().describe(help);

export function usageOf(command: Command, givesReport = command.kind === 'file'): Usage {
  const isFree = (key: string): boolean => !(key in command.options.shape);
  const hasReporters = givesReport && isFree('reporter');
  const terminal = {
    ...(command.kind === 'file' && { watch: toggle('Run again when a model, a resource or the config changes') }),
    ...(hasReporters && {
      reporter: hinted(text(`The report's format: ${REPORTER_NAMES.join(', ')}, html, or one from a plugin`), {
        placeholder: 'name',
        suggest: async ({ plugins }) => [
          ...REPORTER_NAMES,
          'html',
          ...(await plugins()).flatMap(({ plugin }) => plugin.reporters ?? []).map(({ name }) => name),
        ],
      }),
    }),
    config: hinted(text('Use this config file, and search for no other'), { placeholder: 'file' }),
    json: toggle('Print the report as JSON, and nothing else on stdout'),
    output: hinted(
      text(
        hasReporters
          ? 'Save the report to a file: as JSON, or in the format of --reporter'
          : 'Also save the JSON report to a file',
      ),
      { short: 'o', placeholder: 'file' },
    ),
    quiet: hinted(toggle('Print only errors'), { short: 'q' }),
  };
  return {
    operands:
      command.kind === 'plain' ? (command.arguments ?? '') : command.compares ? '<before> <after>' : '<paths...>',
    flags: flagsFor(shapeOf(command), command.kind === 'file' ? command.ignores : []),
    terminalFlags: flagsFor(Object.fromEntries(Object.entries(terminal).filter(([key]) => isFree(key)))),
  };
}
