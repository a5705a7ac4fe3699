import { type Command, shapeOf, usageErrors } from '@meshwright/core/internal';
import { CommanderError, Command as Parser } from 'commander';
import { flagsFor } from './flags.js';
import type { Host } from './host.js';
import { REPORTER_NAMES } from './reporters/index.js';

/** The flags that concern the terminal and not the work. */
export interface Presentation {
  json?: boolean;
  output?: string;
  quiet?: boolean;
  /** Absent for the table and for JSON. */
  reporter?: string;
  watch?: boolean;
}

export interface Invocation {
  operands: string[];
  options: Record<string, unknown>;
  presentation: Presentation;
}

/** Takes out `--config`, which decides what commands there are, wherever it stands. */
export function extractConfigFlag(args: readonly string[]): { config?: string; rest: string[] } {
  const at = args.findIndex((arg) => arg === '--' || arg === '--config' || arg.startsWith('--config='));
  if (at < 0 || args[at] === '--') return { rest: [...args] };
  const isJoined = args[at] !== '--config';
  const config = isJoined ? args[at].slice('--config='.length) : args[at + 1];
  if (!config) throw usageErrors.usage('--config needs the path of a file.');
  return { config, rest: args.toSpliced(at, isJoined ? 1 : 2) };
}

/** Null when the help was asked for, and has been printed. */
export function parseInvocation(
  command: Command,
  args: string[],
  { stdout }: Host,
  givesReport = command.kind === 'file',
): Invocation | null {
  const parser = new Parser(`meshwright ${command.name}`)
    .description(command.summary)
    .helpOption('-h, --help', 'Show this help')
    .exitOverride()
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: () => {},
      getOutHelpWidth: () => stdout.columns || 100,
    });
  if (command.kind === 'plain') {
    if (command.arguments) parser.arguments(command.arguments);
  } else if (command.compares) parser.argument('<before>', 'A model or a folder').argument('<after>', 'The same');
  else parser.argument('<paths...>', 'Files, folders and globs: .glb, .gltf, .vrm and .obj');
  for (const flag of flagsFor(shapeOf(command), command.kind === 'file' ? command.ignores : [])) parser.addOption(flag);
  // A command's own option of that name comes first.
  const hasReporters = givesReport && !('reporter' in command.options.shape);
  const watches = command.kind === 'file' && !('watch' in command.options.shape);
  if (watches) parser.option('--watch', 'Run again when a model, a resource or the config changes');
  if (hasReporters) parser.option('--reporter <name>', `${REPORTER_NAMES.join(', ')}, html, or one from a plugin`);
  const ownsOutput = 'output' in command.options.shape;
  parser.option('--config <file>', 'Use this config file').option('--json', 'Print the report as JSON');
  if (!ownsOutput)
    parser.option(
      '-o, --output <file>',
      hasReporters
        ? 'Save the report to a file: as JSON, or in the format of --reporter'
        : 'Also save the JSON report to a file',
    );
  parser.option('-q, --quiet', 'Print only errors');
  if (command.examples?.length)
    parser.addHelpText('after', `\nExamples:\n${command.examples.map((line) => `  meshwright ${line}`).join('\n')}`);
  try {
    parser.parse(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return null;
    const problem = error.message
      .replace(/^error: /, '')
      .replace('\n', ' ')
      .replace(/(?<![.)])$/, '.');
    throw usageErrors.usage(`${problem[0].toUpperCase()}${problem.slice(1)} See "meshwright ${command.name} --help".`);
  }
  const { config: _, ...options } = parser.opts();
  const take = <Value>(key: string, isOurs = true): Value | undefined => {
    const value = isOurs ? options[key] : undefined;
    if (isOurs) delete options[key];
    return value;
  };
  const [json, quiet, watch] = [take<boolean>('json'), take<boolean>('quiet'), take<boolean>('watch', watches)];
  const [output, reporter = 'table'] = [take<string>('output', !ownsOutput), take<string>('reporter', hasReporters)];
  const isOther = reporter !== 'table' && reporter !== 'json';
  if (json && isOther && output === undefined)
    throw usageErrors.usage('--json and --reporter both want stdout. Add --output for the second, or give only one.');
  const presentation = { json: json || reporter === 'json', output, quiet, watch };
  return {
    operands: parser.args,
    options,
    presentation: { ...presentation, reporter: isOther ? reporter : undefined },
  };
}
