import type { Visual } from '@meshwright/core';
import { formatBytes, type IllustratedContext, sum } from '@meshwright/core/internal';
import { formatVisual } from '@meshwright/render/internal';
import { COSTS, change } from './costs.js';
import type { Entry } from './entry.js';
import { renderFindings, statusBadge } from './findings.js';
import { type Content, html, type Markup } from './markup.js';
import { comparison, fileNameOf, portrait } from './pictures.js';
import { renderDetail } from './table.js';
import { modelTreemap } from './treemap.js';

/** All that the page says of one model. */
export function renderCard(entry: Entry, context: IllustratedContext): Markup {
  const { id, file, problems, problem, isCut } = entry;
  const { visual } = file as { visual?: Visual };
  const picture = portrait(entry);
  return html`<article class="panel" id="${id}">
<h3>${file.reference !== undefined && `${file.reference} → `}${file.file} ${statusBadge(file.status)}
${visual && html`<span class="faint">Change: ${formatVisual(visual)}</span>`}</h3>
${problem && html`<p class="faint">It could not be drawn: ${problem}</p>`}
${isCut && html`<p class="faint">Its pictures are left out, to keep the page small. Run the command on fewer models.</p>`}
${comparison(entry)}
<div class="${picture && 'beside'}">${picture}<div>${costTable(entry)}${treemaps(entry)}</div></div>
${renderFindings(problems, context)}${file.metrics && !file.error && context.details(file).map(renderDetail)}</article>`;
}

function costTable({ file: { file, metrics }, outputs }: Entry): Content {
  if (!metrics) return false;
  const isScored = outputs.some(({ visual }) => visual);
  const rows = outputs.map(({ path, metrics: after, visual, withheld, written }) => {
    const state = withheld
      ? statusBadge('failed', 'Withheld')
      : !written && html`<span class="faint">not written</span>`;
    const cells = COSTS.map(
      ([key, , format]) => html`<td class="figure">${change(metrics[key], after[key])} ${format(after[key])}</td>`,
    );
    return html`<tr><th scope="row">${fileNameOf(path)} ${state}</th>${cells}${isScored && html`<td class="figure">${visual && formatVisual(visual)}</td>`}</tr>`;
  });
  const titles = [...COSTS.map(([, title]) => title), ...(isScored ? ['Change'] : [])];
  return html`<div class="scrolls"><table><thead><tr><td></td>${titles.map((title) => html`<th scope="col" class="figure">${title}</th>`)}</tr></thead>
<tbody><tr><th scope="row">${fileNameOf(file)}</th>${COSTS.map(([key, , format]) => html`<td class="figure">${format(metrics[key])}</td>`)}${isScored && html`<td></td>`}</tr>${rows}</tbody></table></div>`;
}

/** Those of a chain's levels would all look alike, so it shows the first alone. */
function treemaps({ figures = [] }: Entry): Content {
  const shown = figures.slice(0, 2).filter(({ pieces }) => pieces.length > 0);
  const maps = shown.map(({ name, pieces }) => {
    const title = `The ${formatBytes(sum(pieces, ({ bytes }) => bytes))} of ${fileNameOf(name)}`;
    return html`<div><h4>${title}</h4>${modelTreemap(pieces, shown.length > 1 ? 540 : 740)}</div>`;
  });
  return maps.length > 0 && html`<div class="maps">${maps}</div>`;
}
