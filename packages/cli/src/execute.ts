import path from 'node:path';
import type { FileCommand, PlainCommand, Report } from '@meshwright/core';
import { resolveOptions, runBatch, TOOL } from '@meshwright/core/internal';
import { BUILTIN_COMMANDS } from './discovery.js';
import { FROM_FLAGS } from './flags.js';
import type { Host } from './host.js';
import { hostContext } from './host-context.js';
import type { Invocation } from './parse.js';
import { Progress } from './print/progress.js';
import { printErrors, printReport, rowsOf } from './print/report.js';
import { jsonPieces, printableLines } from './print/text.js';
import { prepareReportFile } from './report-file.js';
import { findReporter } from './reporters/index.js';
import type { LoadedCommand, Session } from './session.js';

export const EXIT = { ok: 0, gateFailed: 1, usage: 2, fileError: 3 } as const;
const LARGE_BATCH = 200;

/** Runs a command, prints its result and gives the exit code. */
export async function execute(
  { command, pluginURL }: LoadedCommand,
  invocation: Invocation,
  session: Session,
): Promise<number> {
  const { host } = session;
  const { json, output } = invocation.presentation;
  const save =
    output === undefined ? undefined : prepareReportFile(output, host.cwd, invocation.options.force === true);
  const { document, rendered, code } =
    command.kind === 'file'
      ? await runOnFiles(command, pluginURL, invocation, session)
      : await runOnce(command, invocation, session);
  save?.(rendered ?? jsonPieces(document));
  for (const piece of json ? jsonPieces(document) : save ? [] : (rendered ?? [])) await print(piece, host);
  return code;
}

/** Waits for a slow reader, as a large report would otherwise queue up in memory. A closed pipe ends the wait too. */
async function print(text: string, { stdout }: Host): Promise<void> {
  if (stdout.write(text) === false) await new Promise<unknown>((done) => stdout.write('', done));
}

/** Every report survives, which V8 answers by growing its young heap by tens of megabytes, for no gain in speed. */
async function keepYoungHeapSmall(): Promise<void> {
  (await import('node:v8')).setFlagsFromString('--semi-space-growth-factor=1');
}

interface Outcome {
  document: object;
  /** The report in the format of `--reporter`. */
  rendered?: string[];
  code: number;
}

async function runOnFiles(
  command: FileCommand,
  pluginURL: string,
  { operands, options, presentation }: Invocation,
  session: Session,
): Promise<Outcome> {
  const { host, config, catalogue } = session;
  const { json, quiet, output } = presentation;
  const reporter = presentation.reporter === undefined ? undefined : await findReporter(presentation.reporter, session);
  const optionsFor = resolveOptions(command, options, FROM_FLAGS, config);
  const progress = quiet ? undefined : new Progress(host.stderr);
  let report: Report;
  try {
    report = await runBatch({
      command,
      pluginURL,
      paths: operands,
      cwd: host.cwd,
      configFolder: config && path.dirname(config.file),
      plugins: () => session.addOns(),
      optionsFor,
      otherSuffixes: catalogue.commands().flatMap(({ suffixes }) => suffixes ?? []),
      notify: (line) => quiet || host.stderr.write(`${printableLines(line)}\n`),
      onProgress(done, total) {
        if (done === 0 && total >= LARGE_BATCH) void keepYoungHeapSmall();
        progress?.update(done, total);
      },
    });
  } finally {
    progress?.stop();
  }
  if (!json && !quiet && (!reporter || output !== undefined)) printReport(report, command, optionsFor().own, host);
  printErrors(report, Boolean(quiet), host);
  const rendered = await reporter?.render(report, {
    rows: (file) => rowsOf(command, file),
    describeRule: (id) => command.describeRule?.(id),
  });
  const code = report.summary.errors > 0 ? EXIT.fileError : report.ok ? EXIT.ok : EXIT.gateFailed;
  return { document: report, rendered: rendered === undefined ? undefined : [rendered], code };
}

async function runOnce(
  command: PlainCommand,
  { operands, options, presentation }: Invocation,
  session: Session,
): Promise<Outcome> {
  const { host, config } = session;
  // The built-in commands have no sections, and `plugins` means something else in a config.
  const isBuiltin = BUILTIN_COMMANDS.some(({ name }) => name === command.name);
  const { own } = resolveOptions(command, options, FROM_FLAGS, isBuiltin ? undefined : config)();
  const { ok = true, text, data } = await command.run(operands, own, hostContext(session, presentation));
  if (text && !presentation.json && !presentation.quiet) host.stdout.write(`${printableLines(text.trimEnd())}\n`);
  const envelope = { schemaVersion: 1, tool: TOOL, command: command.name, ok };
  return { document: { ...envelope, ...data, ...envelope }, code: ok ? EXIT.ok : EXIT.gateFailed };
}
