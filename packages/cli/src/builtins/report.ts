import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { definePlainCommand, type FileCommand, type PlainCommand, z } from '@meshwright/core';
import {
  hintsOf,
  type InstalledCommand,
  loadMerge,
  quote,
  resolveOptions,
  usageErrors,
} from '@meshwright/core/internal';
import { REPORT_COMMAND } from '../discovery.js';
import { FROM_FLAGS } from '../flags.js';
import { deliver, EXIT, type Outcome, present } from '../outcome.js';
import { type Invocation, parseInvocation } from '../parse.js';
import { findReporter } from '../reporters/index.js';
import type { Session } from '../session.js';

/** The flags that set a member of an option for the batch as a whole, such as a total budget. */
const totalFlagsOf = ({ options }: FileCommand): [string, z.ZodType][] =>
  Object.entries<z.ZodType>(options.shape).filter(([, option]) => {
    const { scope, standsFor } = hintsOf(option);
    return scope === 'batch' && standsFor;
  });

/** The flags of `meshwright report`, which `runReport` carries out. */
export const reportCommand = (commands: InstalledCommand[]): PlainCommand =>
  definePlainCommand({
    ...REPORT_COMMAND,
    arguments: '<reports...>',
    examples: [
      'report shard-1.json shard-2.json',
      'report ./reports --reporter sarif -o audit.sarif',
      'report props.json levels.json --max-total-bytes 40MB',
    ],
    options: z.object({
      ...Object.fromEntries(commands.flatMap(({ command }) => totalFlagsOf(command))),
      force: z.boolean().default(false).describe('Let --output replace a file that is no report'),
    }),
    run: () => ({ text: '' }),
  });

/** It gives a report of files, as a per-file command does, but reads no model. */
export async function runReport(args: string[], session: Session): Promise<number> {
  const commands = await session.fileCommands();
  const invocation = parseInvocation(reportCommand(commands), args, session.host, true);
  return invocation ? deliver(invocation, session.host, () => merge(invocation, commands, session)) : EXIT.ok;
}

async function merge(
  { operands, options, presentation }: Invocation,
  commands: InstalledCommand[],
  session: Session,
): Promise<Outcome> {
  const { host, config } = session;
  const { checkParts, illustrateReport, mergeReports, readingFields, readReport } = await loadMerge();
  const reporter = await findReporter(presentation.reporter, session);
  const parts = operands
    .flatMap((given) => listReports(given, presentation.output, host.cwd))
    .map((label) => readReport(label, host.cwd));
  checkParts(parts);
  const name = parts[0].report.command;
  const { command, pluginURL } = commands.find((candidate) => candidate.command.name === name) ?? {};
  const { force: _, ...flags } = options;
  const stray = Object.keys(flags).find((key) => !command || !totalFlagsOf(command).some(([own]) => own === key));
  if (stray) throw usageErrors.usage(`${FROM_FLAGS.nameOf(stray)} is not for reports of ${quote(name)}. Leave it out.`);
  if (command) await session.checkConfigKeys(command);
  return readingFields(parts, async () => {
    const merged = await mergeReports(
      parts.map(({ report }) => report),
      {
        command,
        cwd: host.cwd,
        configFolder: config && path.dirname(config.file),
        plugins: () => session.addOns(),
        options: layersOf(command, flags, session),
      },
    );
    const isIllustrated = pluginURL !== undefined && reporter !== undefined && 'illustrated' in reporter;
    const illustrations = isIllustrated ? await illustrateReport(merged.report, pluginURL, host.cwd) : undefined;
    return present({ ...merged, looks: { ...command, text: undefined }, reporter, illustrations }, presentation, host);
  });
}

type Options = Record<string, unknown>;

function layersOf(
  command: FileCommand | undefined,
  flags: Options,
  { config }: Session,
): Record<'defaults' | 'configured' | 'flagged', Options> {
  const shape = Object.entries<z.ZodType>(command?.options.shape ?? {});
  // One at a time, as a command may have an option that is required.
  const defaults = Object.fromEntries(shape.map(([key, option]) => [key, option.safeParse(undefined).data]));
  if (!command || !shape.some(([, option]) => hintsOf(option).scope === 'batch'))
    return { defaults, configured: {}, flagged: {} };
  return {
    defaults,
    configured: resolveOptions(command, {}, FROM_FLAGS, config)().own,
    flagged: resolveOptions(command, flags, FROM_FLAGS)().own,
  };
}

/** A folder stands for the JSON files below it, as CI systems put each job's artifact in a folder of its own. */
function listReports(given: string, output: string | undefined, cwd: string): string[] {
  if (!statSync(path.resolve(cwd, given), { throwIfNoEntry: false })?.isDirectory()) return [given];
  const files = readdirSync(path.resolve(cwd, given), { recursive: true, encoding: 'utf8' })
    .map((name) => path.join(given, name))
    .filter((file) => /\.json$/i.test(file) && path.resolve(cwd, file) !== path.resolve(cwd, output ?? ''));
  if (files.length === 0) throw usageErrors.usage(`${given} holds no .json file. Check the path.`);
  return files.sort();
}
