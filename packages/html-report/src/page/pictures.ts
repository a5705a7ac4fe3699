import { formatCount } from '@meshwright/core/internal';
import { HEAT } from '@meshwright/render/picture-tools';
import type { Figure, WorstView } from '../figures.js';
import type { Entry } from './entry.js';
import { type Content, html, image, type Markup } from './markup.js';

const HEAT_WORDS = ['none', 'hard to see', 'plain', 'strong', 'extreme'];

export const fileNameOf = (path: string): string => path.replace(/.*\//s, '');

const tile = (picture: Uint8Array | undefined, title: string, detail?: Content): Markup =>
  html`<figure>${picture && image(picture, title)}<figcaption><b>${title}</b> ${detail}</figcaption></figure>`;

const heatKey = (): Markup =>
  html`<span class="legend">${HEAT_WORDS.map(
    (word, step) => html`<span><i style="background:rgb(${HEAT[step].slice(1).join(' ')})"></i>${word}</span>`,
  )}</span>`;

/** A lone model, which stands beside its figures. */
export function portrait({ figures = [], isCut }: Entry): Content {
  const [{ picture } = { picture: undefined }] = figures;
  return figures.length === 1 && !isCut && picture && html`<figure>${image(picture, 'The model')}</figure>`;
}

/** Before, after and the heat map; for a chain, each level above its heat map. */
export function comparison({ figures = [], worst, outputs, isCut }: Entry): Content {
  const [first, ...later] = figures;
  if (later.length === 0 || isCut || !first.picture) return false;
  const triangles = (index: number): string => `${formatCount(outputs[index]?.metrics.triangles ?? 0)} triangles`;
  const heatOf = ({ heat }: Figure): Markup => tile(heat, 'Difference');
  const tiles =
    later.length === 1
      ? html`<div class="tiles">${tile(first.picture, 'Before')}${tile(later[0].picture, 'After')}${tile(later[0].heat, 'Difference', heatKey())}</div>`
      : html`<div class="tiles chain"><div>${tile(first.picture, 'Before')}<p class="faint">Difference ${heatKey()}</p></div>${later.map(
          (figure, index) =>
            html`<div>${tile(figure.picture, fileNameOf(figure.name), triangles(index))}${heatOf(figure)}</div>`,
        )}</div>`;
  return [tiles, worst && worstView(worst, later.length > 1)];
}

function worstView({ name, isClose, clip, before, after, heat }: WorstView, isOfMany: boolean): Markup {
  const view = clip === undefined ? (isClose ? 'a close-up' : 'another side') : `a pose${clip && ` of ${clip}`}`;
  return html`<details><summary>Where ${isOfMany ? fileNameOf(name) : 'it'} differs most: ${view}</summary>
<div class="tiles">${tile(before, 'Before')}${tile(after, 'After')}${tile(heat, 'Difference')}</div></details>`;
}
