import type { FileCommand, Report, Reporter } from '@meshwright/core';
import type { IllustratedContext, Illustration } from '@meshwright/core/internal';
import type { Host } from './host.js';
import type { Invocation, Presentation } from './parse.js';
import { printErrors, printReport, rowsOf } from './print/report.js';
import { jsonPieces } from './print/text.js';
import { prepareReportFile } from './report-file.js';

export const EXIT = { ok: 0, gateFailed: 1, usage: 2, fileError: 3 } as const;

export interface Outcome {
  document: object;
  /** The report in the format of `--reporter`. */
  rendered?: string[];
  code: number;
}

/** The parts of a command that show its report. */
export type Looks = Pick<FileCommand, 'rows' | 'details' | 'text' | 'describeRule'>;

export interface Finished {
  report: Report;
  looks: Looks;
  options: Record<string, unknown>;
  reporter: Reporter | undefined;
  illustrations?: ReadonlyMap<string, Illustration>;
  /** How many results came from the cache. */
  cached?: number;
}

/** Checks `--output` before the work, then saves or prints the outcome, and gives its exit code. */
export async function deliver(
  { options, presentation: { json, output } }: Invocation,
  host: Host,
  work: () => Promise<Outcome>,
): Promise<number> {
  const save = output === undefined ? undefined : prepareReportFile(output, host.cwd, options.force === true);
  const { document, rendered, code } = await work();
  save?.(rendered ?? jsonPieces(document));
  for (const piece of json ? jsonPieces(document) : save ? [] : (rendered ?? [])) await print(piece, host);
  return code;
}

/** Waits for a slow reader, as a large report would otherwise queue up in memory. A closed pipe ends the wait too. */
async function print(text: string, { stdout }: Host): Promise<void> {
  if (stdout.write(text) === false) await new Promise<unknown>((done) => stdout.write('', done));
}

/** Prints what the terminal shows of a report, and renders the rest. */
export async function present(finished: Finished, { json, quiet, output }: Presentation, host: Host): Promise<Outcome> {
  const { report, looks, reporter, illustrations } = finished;
  if (!json && !quiet && (!reporter || output !== undefined)) printReport(finished, host);
  printErrors(report, Boolean(quiet), host);
  const context: IllustratedContext = {
    rows: (file) => rowsOf(looks, file),
    describeRule: (id) => looks.describeRule?.(id),
    illustrationOf: ({ file }) => illustrations?.get(file),
  };
  const rendered = await reporter?.render(report, context);
  const code = report.summary.errors > 0 ? EXIT.fileError : report.ok ? EXIT.ok : EXIT.gateFailed;
  return { document: report, rendered: rendered === undefined ? undefined : [rendered], code };
}
