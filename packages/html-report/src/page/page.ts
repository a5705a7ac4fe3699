import { createHash } from 'node:crypto';
import type { Metrics, Report } from '@meshwright/core';
import { formatCount, type IllustratedContext, plural, sum } from '@meshwright/core/internal';
import { renderCard } from './card.js';
import { COSTS, change } from './costs.js';
import { type Entry, entriesOf, resultOf } from './entry.js';
import { renderFindings, statusBadge } from './findings.js';
import { type Content, html, type Markup, trusted } from './markup.js';
import { SCRIPT } from './script.js';
import { STYLE } from './style.js';
import { renderTable } from './table.js';
import { batchTreemap } from './treemap.js';

/** Should a name ever get past the escaping, the browser still runs and fetches nothing. */
const POLICY = [
  "default-src 'none'",
  'img-src data:',
  "style-src 'unsafe-inline'",
  `script-src 'sha256-${createHash('sha256').update(SCRIPT).digest('base64')}'`,
].join('; ');

/** One file that needs no other. Its second line lets the CLI know it as a report that it may replace. */
export function renderPage(report: Report, context: IllustratedContext): string {
  const { command, ok, tool, findings = [], notes = [] } = report;
  const entries = entriesOf(report.files, context);
  const isAlone = entries.length === 1;
  const bytes = !(isAlone && entries[0].figures) && batchTreemap(entries);
  return html`<!doctype html>
<!-- meshwright report -->
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>meshwright ${command}: ${ok ? 'passed' : 'failed'}</title>
<link rel="icon" href="data:,">
<style>${trusted(STYLE)}</style></head>
<body><header><h1><span class="faint">meshwright</span> ${command} ${statusBadge(ok ? 'ok' : 'failed', ok ? 'Passed' : 'Failed')}</h1>
<p class="faint">${summaryOf(report)}</p></header>
<main>${totals(entries)}
${findings.length + notes.length > 0 && html`<section class="panel remarks">${renderFindings(findings, context)}${notes.map((note) => html`<p class="faint">${note}</p>`)}</section>`}
<section><div class="heading"><h2>Models</h2>
${!isAlone && html`<input id="filter" type="search" placeholder="Filter by name" aria-label="Filter by name">`}</div>
${renderTable(entries, context)}</section>
${bytes && html`<section><h2>Where the inputs' bytes go</h2><div class="panel">${bytes}</div></section>`}
<section>${entries.length > 0 && html`<h2>In detail</h2>`}${entries.map((entry) => renderCard(entry, context))}</section></main>
<footer class="faint">${entries.some(({ figures }) => figures) && 'The pictures are drawn on the CPU under neutral light, so an engine will show the models a little differently. '}Made by meshwright ${tool.version}.</footer>
<script>${trusted(SCRIPT)}</script></body></html>
`.text;
}

function summaryOf({ summary: { files, failed, errors, skipped, outputs, written }, shard }: Report): string {
  const counts = [
    shard && `Shard ${shard.index} of ${shard.count}`,
    plural(files, 'model'),
    failed > 0 && `${formatCount(failed)} failed`,
    errors > 0 && `${formatCount(errors)} not processed`,
    skipped > 0 && `${formatCount(skipped)} skipped`,
    outputs > 0 && (written > 0 ? `${plural(written, 'file')} written` : 'nothing written'),
  ];
  return counts.filter(Boolean).join(' · ');
}

function totals(entries: readonly Entry[]): Content {
  const measured = entries.filter(({ file }) => file.metrics);
  const results = measured.map(resultOf);
  const hasResults = results.every(Boolean);
  const tile = ([key, title, format]: (typeof COSTS)[number]): Markup => {
    const before = sum(measured, ({ file }) => (file.metrics as Metrics)[key]);
    const after = hasResults ? sum(results, (metrics) => (metrics as Metrics)[key]) : before;
    const earlier = after !== before && html`${change(before, after)} from ${format(before)}`;
    return html`<div class="panel"><dt>${title}</dt><dd><b>${format(after)}</b> <span class="faint">${earlier}</span></dd></div>`;
  };
  return measured.length > 0 && html`<dl class="totals">${COSTS.map(tile)}</dl>`;
}
