import type { BatchResult, FileReport, Visual } from '@meshwright/core';
import { over, type Picture } from '../raster/picture.js';
import { BACKGROUND, squaredError } from '../score/difference.js';
import type { ViewScore } from '../score/reference.js';
import { drawSheet, encodePNG, type Sheet } from '../sheet.js';
import { formatVisual } from '../words.js';
import type { CompareFields } from './command.js';

/** One view as three PNGs: before, after and the heat map. */
export interface ViewTiles extends ViewScore {
  pngs: Uint8Array[];
}

interface Pair {
  file: string;
  reference: string;
  visual: Visual;
  views: ViewTiles[];
}

const MAX_PAIRS = 40;
const COLUMNS = 6;
const ROW_SIDE = 256;
const [GAP, LINE, FONT_SIZE] = [6, 26, 15];
const [PAPER, INK, FAINT_INK] = ['#18181b', '#fafafa', '#a1a1aa'];
const LEGEND = 'Heat: blue is a difference of 2 (hard to see), red 10 (plain), yellow 40, white 120.';

/** A pixel's difference, and its red, green and blue. */
export const HEAT = [
  [0, 44, 44, 52],
  [2, 40, 60, 170],
  [10, 225, 45, 60],
  [40, 255, 210, 50],
  [120, 255, 255, 255],
  [256, 255, 255, 255],
];

const RAMP = new Int32Array(256).map((_, error) => {
  const next = HEAT.findIndex(([stop]) => stop > error);
  const [from, to] = [HEAT[next - 1], HEAT[next]];
  const share = (error - from[0]) / (to[0] - from[0]);
  const [, red, green, blue] = from.map((own, at) => own + (to[at] - own) * share);
  return red | (green << 8) | (blue << 16) | 0xff000000;
});

/** Opaque pixels: before, after and the heat map. */
export function tilePixels(before: Picture, after: Picture): Int32Array[] {
  const [a, b] = [before, after].map(({ pixels }) => pixels.map((color) => over(color, BACKGROUND)));
  const heat = a.map((color, at) =>
    (before.pixels[at] | after.pixels[at]) >>> 24 === 0
      ? 0xff000000
      : RAMP[Math.round(Math.sqrt(squaredError(color, b[at]) / 3))],
  );
  return [a, b, heat];
}

/** It has read the pictures by the time that it returns its promise. */
export async function viewTiles(before: Picture, after: Picture, view: ViewScore): Promise<ViewTiles> {
  return {
    ...view,
    pngs: await Promise.all(tilePixels(before, after).map((pixels) => encodePNG(pixels, before.size))),
  };
}

const emptySheet = (side: number): Sheet => ({
  width: GAP + COLUMNS * (side + GAP),
  height: GAP,
  background: PAPER,
  fontSize: FONT_SIZE,
  tiles: [],
  labels: [],
});

/** Adds a line of text, in equal columns. */
function addLine(sheet: Sheet, texts: string[], color: string, columns = 1): void {
  const step = (sheet.width - GAP) / columns;
  sheet.height += LINE;
  for (const [column, text] of texts.entries())
    sheet.labels.push({ text, color, left: GAP + column * step, top: sheet.height - 8, width: step - GAP });
}

function addRow(sheet: Sheet, pngs: Uint8Array[], side: number): void {
  for (const [column, png] of pngs.entries())
    sheet.tiles.push({ png, side, left: GAP + column * (side + GAP), top: sheet.height });
  sheet.height += side + GAP;
}

const titleOf = ({ file, reference, visual }: Pair): string => `${reference} → ${file}: ${formatVisual(visual)}`;

const captionOf = ({ isClose, clip, rmse }: ViewTiles): string =>
  `${clip === undefined ? (isClose ? 'Close-up' : 'At rest') : clip || 'Posed'}: ${rmse.toFixed(1)}`;

/** Every view of one pair, each as a column. */
function pairSheet(pair: Pair): Sheet {
  const side = Math.min(512, Math.max(192, pair.visual.size ?? 0));
  const sheet = emptySheet(side);
  addLine(sheet, [titleOf(pair)], INK);
  addLine(sheet, [`Rows: before, after, difference. ${LEGEND}`], FAINT_INK);
  for (let first = 0; first < pair.views.length; first += COLUMNS) {
    const views = pair.views.slice(first, first + COLUMNS);
    addLine(sheet, views.map(captionOf), INK, COLUMNS);
    for (const row of [0, 1, 2])
      addRow(
        sheet,
        views.map(({ pngs }) => pngs[row]),
        side,
      );
  }
  return sheet;
}

/** A row for each pair: its worst view from outside, and its worst close-up. */
function folderSheet(pairs: Pair[]): Sheet {
  const sheet = emptySheet(ROW_SIDE);
  addLine(sheet, [`Before, after and difference, for the worst view and the worst close-up. ${LEGEND}`], FAINT_INK);
  for (const pair of pairs) {
    const worstFirst = pair.views.toSorted((a, b) => b.rmse - a.rmse);
    addLine(sheet, [titleOf(pair)], INK);
    addRow(
      sheet,
      [false, true].flatMap((close) => worstFirst.find(({ isClose }) => isClose === close)?.pngs ?? []),
      ROW_SIDE,
    );
  }
  return sheet;
}

export async function saveSheet(
  files: FileReport<CompareFields>[],
  shared: unknown[],
  name: string,
  save: (data: Uint8Array) => void,
): Promise<BatchResult> {
  const pairs = files
    .flatMap(({ file, reference = '', visual }, index) =>
      visual ? { file, reference, visual, views: shared[index] as ViewTiles[] } : [],
    )
    .sort((a, b) => b.visual.rmse - a.visual.rmse);
  if (pairs.length === 0) return { notes: [`No pair was drawn, so ${name} was not written.`] };
  save(await drawSheet(pairs.length === 1 ? pairSheet(pairs[0]) : folderSheet(pairs.slice(0, MAX_PAIRS))));
  return {
    notes: [`Wrote ${name}${pairs.length > MAX_PAIRS ? `, with the ${MAX_PAIRS} pairs that differ most` : ''}.`],
  };
}
