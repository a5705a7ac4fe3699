import type { Reporter } from '@meshwright/core';
import { nearest, quote, usageErrors } from '@meshwright/core/internal';
import type { Session } from '../session.js';
import { CSV_START, renderCSV } from './csv.js';
import { renderJUnit } from './junit.js';
import { MARKDOWN_MARK, renderMarkdown } from './markdown.js';
import { renderSARIF } from './sarif.js';

const BUILT_IN: Reporter[] = [
  { name: 'sarif', render: renderSARIF },
  { name: 'junit', render: renderJUnit },
  { name: 'markdown', render: renderMarkdown },
  { name: 'csv', render: renderCSV },
];

const HTML_START = `<!doctype html>\n${MARKDOWN_MARK}`;

export const REPORTER_NAMES: string[] = ['table', 'json', ...BUILT_IN.map(({ name }) => name)];

/** Whether a file's start is that of a report in a built-in format. */
export const isOwnReport = (start: string): boolean =>
  /^\{\s*"schemaVersion"|^\{[^[]*"runs"[^\]]*"name": "meshwright"|^<\?xml[^>]*>\s*<testsuites name="meshwright/.test(
    start,
  ) || [MARKDOWN_MARK, CSV_START, HTML_START].some((mark) => start.startsWith(mark));

export async function findReporter(name: string | undefined, session: Session): Promise<Reporter | undefined> {
  if (name === undefined) return undefined;
  // A project's own reporter comes before a first-party one of the same name.
  const plugins = REPORTER_NAMES.includes(name) ? [] : [...(await session.addOns()), ...(await session.addOns(true))];
  const added = plugins.flatMap(({ plugin }) => plugin.reporters ?? []);
  const reporter = [...BUILT_IN, ...added].find((candidate) => candidate.name === name);
  if (reporter) return reporter;
  const names = [...REPORTER_NAMES, ...added.map((own) => own.name)];
  throw usageErrors.usage(
    `--reporter cannot be ${quote(name)}. Did you mean "${nearest(name, names)}"? The reporters are ${names.join(', ')}.`,
  );
}
