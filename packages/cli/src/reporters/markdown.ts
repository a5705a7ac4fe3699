import type { FileReport, Finding, Report, ReporterContext, TableRow } from '@meshwright/core';
import { plural } from '@meshwright/core/internal';
import { printable } from '../print/text.js';
import { isKnown, problemsOf, withFix } from './findings.js';

/** Lets a CI job find its earlier comment. */
export const MARKDOWN_MARK = '<!-- meshwright report -->';

/** GitHub refuses a comment of more than 65,536 characters. */
const [TABLE_ROOM, FINDINGS_ROOM] = [20_000, 40_000];
const MAX_ROWS = 100;
const URGENCY = { error: 0, failed: 1, ok: 2, skipped: 3 };

/** Besides markup, it breaks what a forge would turn into a link, a mention or an emoji. */
function text(value: string | number = ''): string {
  return printable(String(value))
    .replace(/[&<>]/g, (character) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[character] as string)
    .replace(/[\\`*[\]|~$]|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&')
    .replace(/[@#!](?=\w)|:(?=[\w/])|www(?=\.)/gi, '$&&#8203;');
}

/** A command goes into a code span, from which it can be pasted. Nothing in one is markup. */
function describe(finding: Finding): string {
  const [, lead, command] = /^(.*?Run: )(.+)$/s.exec(finding.fix ?? '') ?? [];
  if (!command || /[`<]/.test(command)) return text(withFix(finding));
  return `${text(`${finding.message} ${lead}`)}\`${printable(command)}\``;
}

/** The first pieces that fit, and a line that counts the rest. */
function within(pieces: readonly string[], room: number, noun: string, most = Infinity): string {
  let used = 0;
  const kept = pieces.slice(0, most).filter((piece) => {
    used += piece.length;
    return used <= room;
  });
  const rest = pieces.length - kept.length;
  return kept.join('') + (rest > 0 ? `\n… and ${plural(rest, `more ${noun}`)}. The JSON report has all.\n` : '');
}

function table(rows: readonly TableRow[]): string {
  const titles = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |\n`;
  const isFigure = (title: string): boolean =>
    title !== titles[0] && rows.every((row) => /^([+-]?\d|$)/.test(String(row[title] ?? '')));
  const head = line(titles.map(text)) + line(titles.map((title) => (isFigure(title) ? '---:' : '---')));
  const body = rows.map((row) => line(titles.map((title) => text(row[title]))));
  return rows.length > 0 ? head + within(body, TABLE_ROOM, 'row', MAX_ROWS) : '';
}

function section(title: string, findings: readonly Finding[], isOpen: boolean): string[] {
  const items = findings
    .filter((finding) => !isKnown(finding))
    .map((finding) => `- **${finding.severity}** ${describe(finding)} (${text(finding.rule)})\n`);
  if (items.length === 0) return [];
  // Inside a tag, Markdown's own escapes would show.
  const summary = printable(title).replace(/[&<>@#]/g, (character) => `&#${character.charCodeAt(0)};`);
  const list = within(items, FINDINGS_ROOM / 4, 'finding');
  const head = `<summary><code>${summary}</code>: ${plural(items.length, 'finding')}</summary>`;
  return [`\n<details${isOpen ? ' open' : ''}>${head}\n\n${list}\n</details>\n`];
}

/** A pull-request comment: the verdict, the table with failures first, then each file's findings, folded. */
export function renderMarkdown(report: Report, { rows }: ReporterContext): string {
  const { command, ok, summary, findings = [] } = report;
  const files = report.files.toSorted((a, b) => URGENCY[a.status] - URGENCY[b.status]);
  const rowsOf = (file: FileReport): TableRow[] =>
    (file.metrics && !file.error ? rows(file) : [{ Model: file.file }]).map((row) => ({
      ...row,
      Status: file.status === 'ok' ? 'ok' : file.status.toUpperCase(),
    }));
  const known = [...findings, ...files.flatMap((file) => file.findings)].filter(isKnown).length;
  const counts = [
    plural(summary.files, 'model'),
    summary.failed > 0 && `${summary.failed} failed`,
    summary.errors > 0 && `${summary.errors} not processed`,
    known > 0 && `${plural(known, 'finding')} in the baseline`,
  ];
  const sections = [
    ...section('all files', findings, true),
    ...files.flatMap((file) => section(file.file, problemsOf(file), URGENCY[file.status] < URGENCY.ok)),
  ];
  return `${MARKDOWN_MARK}
### meshwright ${text(command)}: ${ok ? 'passed' : 'failed'}

${counts.filter(Boolean).join(', ')}.

${table(files.flatMap(rowsOf))}${within(sections, FINDINGS_ROOM, 'model')}`;
}
