import { type Command, usageErrors } from '@meshwright/core/internal';
import { CommanderError, Option, Command as Parser } from 'commander';
import { type Flag, negated } from './flags.js';
import type { Host } from './host.js';
import { usageOf } from './usage.js';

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
  const { operands, flags, terminalFlags } = usageOf(command, givesReport);
  if (command.kind === 'plain') {
    if (operands) parser.arguments(operands);
  } else if (command.compares) parser.argument('<before>', 'A model or a folder').argument('<after>', 'The same');
  else parser.argument(operands, 'Files, folders and globs: .glb, .gltf, .vrm and .obj');
  for (const option of [...flags, ...terminalFlags].flatMap(parserOptionsOf)) parser.addOption(option);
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
  const options = parser.opts();
  const shown: Presentation = Object.fromEntries(terminalFlags.map(({ key }) => [key, options[key]]));
  for (const { key } of terminalFlags) delete options[key];
  const { json, quiet, watch, output, reporter = 'table' } = shown;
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

/** They carry no defaults, so that a flag that is absent leaves the config's value alone. */
function parserOptionsOf(flag: Flag): Option[] {
  const { kind, help, usual, placeholder, choices, hidden, aliases, onByDefault = false } = flag;
  if (kind === 'object') return [];
  const names = `${flag.short ? `-${flag.short}, ` : ''}${flag.name}`;
  const notes = [
    usual && `default: ${usual}`,
    flag.repeatable && 'repeatable',
    aliases.length > 0 && `also ${aliases.join(', ')}`,
  ];
  const list = choices.length > 0 && placeholder !== choices.join('|') ? `: ${choices.join(', ')}` : '';
  const line = `${help}${list}${notes.some(Boolean) ? ` (${notes.filter(Boolean).join('; ')})` : ''}`;
  if (kind === 'switch') {
    return [
      new Option(names, line).hideHelp(hidden || onByDefault),
      new Option(negated(flag), `Turn off: ${help}`).hideHelp(hidden || !onByDefault),
    ];
  }
  // Text that is no number stays text, for the schema to refuse by name.
  const convert = (text: string): unknown =>
    kind === 'number' && text.trim() !== '' && !Number.isNaN(Number(text)) ? Number(text) : text;
  const collect = (text: string, earlier: unknown[] = []): unknown[] => [...earlier, convert(text)];
  const option = new Option(`${names} ${flag.optionalValue ? `[${placeholder}]` : `<${placeholder}>`}`, line);
  return [(flag.repeatable ? option.argParser(collect) : option.argParser(convert)).hideHelp(hidden)];
}
