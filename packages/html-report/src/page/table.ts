import type { Detail, FileReport, ReporterContext, TableRow } from '@meshwright/core';
import type { Entry } from './entry.js';
import { findingCounts, statusBadge } from './findings.js';
import { type Content, html, image, type Markup } from './markup.js';

const UNITS: Record<string, number> = { kB: 1e3, MB: 1e6, GB: 1e9, s: 1e3 };
const URGENCY: FileReport['status'][] = ['error', 'failed', 'ok', 'skipped'];
const FIGURE = /(-?\d[\d,]*(?:\.\d+)?)(?: ?(kB|MB|GB|s)\b)?/;

/** What a cell such as "2.1 MB → 340.0 kB" or "visible (3.2)" sorts by: its first figure, after any arrow. */
function figureIn(cell: TableRow[string] = ''): number | undefined {
  const [, digits, unit] = FIGURE.exec(String(cell).split('→').at(-1) as string) ?? [];
  return digits === undefined ? undefined : Number(digits.replaceAll(',', '')) * (UNITS[unit] ?? 1);
}

const titlesOf = (rows: readonly TableRow[]): string[] => [...new Set(rows.flatMap((row) => Object.keys(row)))];

const isFigureColumn = (rows: readonly TableRow[], title: string): boolean =>
  rows.every(({ [title]: cell = '' }) => /^([+-]?\d|$)|\([\d.]+\)$/.test(String(cell)));

/** One of the command's further tables, folded. */
export function renderDetail({ title, rows }: Detail): Content {
  const columns = titlesOf(rows).map((key, column) => ({
    key,
    look: column > 0 && isFigureColumn(rows, key) && 'figure',
  }));
  const head = columns.map(({ key, look }) => html`<th scope="col" class="${look}">${key}</th>`);
  const body = rows.map(
    (row) => html`<tr>${columns.map(({ key, look }) => html`<td class="${look}">${row[key]}</td>`)}</tr>`,
  );
  return (
    rows.length > 0 &&
    html`<details><summary>${title}</summary>
<div class="scrolls"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div></details>`
  );
}

/** The command's own table, with a picture, the status and the findings of each model. */
export function renderTable(entries: readonly Entry[], context: ReporterContext): Markup {
  const lines = entries.flatMap((entry) => {
    const { file, metrics, error } = entry.file;
    const rows = metrics && !error ? context.rows(entry.file) : [];
    return (rows.length > 0 ? rows : [{}]).map((whole, index) => {
      // A row starts with the model's path, to which it may add a level.
      const [[title, first] = [], ...rest] = Object.entries<TableRow[string]>(whole);
      const isNamed = title !== undefined && String(first).startsWith(file);
      return {
        entry,
        name: isNamed ? first : file,
        row: isNamed ? Object.fromEntries(rest) : whole,
        isFirst: index === 0,
      };
    });
  });
  const rows = lines.map(({ row }): TableRow => row);
  const titles = titlesOf(rows);
  const holdsFigures = titles.map((title) => isFigureColumn(rows, title));
  const heading = (title: string, isFigure = false): Markup =>
    html`<th scope="col" class="${isFigure && 'figure'}"><button type="button">${title}</button></th>`;
  const body = lines.map(({ entry, name, isFirst }, at) => {
    const row = rows[at];
    const { id, file, thumbnail, problems, isCut } = entry;
    const cells = titles.map((title, column) =>
      holdsFigures[column]
        ? html`<td class="figure" data-sort="${figureIn(row[title])}">${row[title]}</td>`
        : html`<td>${row[title]}</td>`,
    );
    const picture = html`<span class="thumbnail">${isFirst && !isCut && thumbnail && image(thumbnail, '')}</span>`;
    return html`<tr data-model="${id}"><th scope="row"><a href="#${id}">${picture}${name}</a></th>
<td data-sort="${URGENCY.indexOf(file.status)}">${isFirst && statusBadge(file.status)}</td>${cells}
<td data-sort="${problems.length}">${isFirst && findingCounts(problems)}</td></tr>`;
  });
  return html`<div class="panel scrolls"><table id="models"><thead><tr>${heading('Model')}${heading('Status')}
${titles.map((title, column) => heading(title, holdsFigures[column]))}${heading('Findings')}</tr></thead>
<tbody>${body}</tbody></table></div>`;
}
