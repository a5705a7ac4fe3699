import { formatBytes, formatShare, groupBy, plural, sum } from '@meshwright/core/internal';
import { type HierarchyRectangularNode, hierarchy, treemap, treemapSquarify } from 'd3-hierarchy';
import type { Kind, Piece } from '../figures.js';
import type { Entry } from './entry.js';
import { type Content, html, type Markup } from './markup.js';

const KINDS: Record<Kind, string> = {
  textures: 'Textures',
  geometry: 'Geometry',
  animation: 'Animation',
  json: 'Scene description',
  other: 'Other',
};
const MAX_MODELS = 80;

interface Box {
  name: string;
  bytes?: number;
  kind?: Kind;
  href?: string;
  children?: Box[];
}

type Placed = HierarchyRectangularNode<Box>;

/** `width` and `height` are its usual size in pixels; the boxes are placed by shares, so it can be stretched. */
function draw(children: Box[], width: number, height: number, labelDepth: number): Markup {
  const tree = hierarchy<Box>({ name: '', children })
    .sum(({ bytes = 0 }) => bytes)
    .sort((a, b) => Number(b.value) - Number(a.value));
  const root = treemap<Box>().tile(treemapSquarify.ratio(1.3)).size([width, height])(tree);
  const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(2)}%`;
  const place = ({ x0, x1, y0, y1 }: Placed): string =>
    `left:${percent(x0, width)};top:${percent(y0, height)};width:${percent(x1 - x0, width)};height:${percent(y1 - y0, height)}`;
  const fills = root.leaves().map((node) => html`<i class="${node.data.kind}" style="${place(node)}"></i>`);
  const labels = root
    .descendants()
    .filter(({ depth }) => depth === labelDepth)
    .map((node) => {
      const { data, value = 0, x0, x1, y0, y1 } = node;
      const title = `${data.name}: ${formatBytes(value)}, ${formatShare(value / Number(root.value))}`;
      const text = x1 - x0 > 52 && y1 - y0 > 40 && html`<b>${data.name}</b><span>${formatBytes(value)}</span>`;
      return html`<a ${data.href && html`href="${data.href}" `}title="${title}" style="${place(node)}">${text}</a>`;
    });
  return html`<div class="treemap" style="height:${height}px">${fills}${labels}</div>`;
}

const bytesOf = (pieces: readonly Piece[]): number => sum(pieces, ({ bytes }) => bytes);

const byKind = (pieces: readonly Piece[]): Piece[] =>
  [...groupBy(pieces, ({ kind }) => kind)].map(([kind, own]) => ({ kind, name: KINDS[kind], bytes: bytesOf(own) }));

/** A saved report has no pieces, but may have the figures of `analyze`. */
function inputPiecesOf({ figures, file }: Entry): Piece[] {
  const listed = figures?.at(file.reference === undefined ? 0 : -1)?.pieces;
  const { bytes = 0, byteBreakdown = { other: bytes } }: { bytes?: number; byteBreakdown?: object } =
    file.metrics ?? {};
  const kinds = Object.entries(byteBreakdown).filter(([kind, own]) => kind in KINDS && own > 0);
  return listed ?? kinds.map(([kind, own]) => ({ kind: kind as Kind, name: '', bytes: own }));
}

function legend(pieces: readonly Piece[]): Markup {
  const kinds = byKind(pieces).sort((a, b) => b.bytes - a.bytes);
  return html`<p class="legend">${kinds.map(
    ({ kind, name, bytes }) => html`<span><i class="${kind}"></i>${name} <b>${formatBytes(bytes)}</b></span>`,
  )}</p>`;
}

/** A box for each model, split by the kind of data. */
export function batchTreemap(entries: readonly Entry[]): Content {
  const models = entries
    .map((entry) => ({ name: entry.file.file, href: `#${entry.id}`, children: byKind(inputPiecesOf(entry)) }))
    .filter(({ children }) => children.length > 0)
    .sort((a, b) => bytesOf(b.children) - bytesOf(a.children));
  if (models.length === 0) return false;
  const rest = models.slice(MAX_MODELS);
  const shown: Box[] = models.slice(0, MAX_MODELS).map((box) => ({ ...box, name: box.name.replace(/.*\//s, '') }));
  if (rest.length > 0)
    shown.push({
      name: plural(rest.length, 'smaller model'),
      children: byKind(rest.flatMap(({ children }) => children)),
    });
  const height = Math.min(420, 140 + 14 * shown.length);
  return html`${draw(shown, 1100, height, 1)}${legend(models.flatMap(({ children }) => children))}`;
}

/** A box for each mesh, image and clip. */
export function modelTreemap(pieces: readonly Piece[], width: number): Markup {
  const kinds = [...groupBy(pieces, ({ kind }) => kind)].map(([name, children]) => ({ name, children }));
  return html`${draw(kinds, width, 150, 2)}${legend(pieces)}`;
}
