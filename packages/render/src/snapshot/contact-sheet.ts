import type { FileReport, z } from '@meshwright/core';
import { formatBytes, plural } from '@meshwright/core/internal';
import type { snapshotOptions } from '../options.js';
import { drawSheet, type Label, type Tile } from '../sheet.js';
import { backgroundColor } from './background.js';

/** Pictures shrink to keep the sheet about this wide. */
const MAX_WIDTH = 8192;
const MIN_CELL = 160;
const ASPECT = 1.5;

const isDark = (color: string): boolean => Number.parseInt(color.slice(3, 5), 16) < 128;

/** A grid of the models that were drawn, each with its name and its cost. Its text needs a ground, so it is opaque. */
export function contactSheet(
  files: readonly FileReport[],
  pngs: readonly (Uint8Array | undefined)[],
  options: z.output<typeof snapshotOptions>,
): Promise<Uint8Array> {
  const drawn = files.flatMap(({ file, metrics }, index) => {
    const png = pngs[index];
    return png && metrics ? { name: file.replace(/^.*\//, ''), metrics, png } : [];
  });
  const rows = Math.max(1, Math.round(Math.sqrt(drawn.length / ASPECT)));
  const columns = Math.ceil(drawn.length / rows);
  const side = Math.min(options.size, Math.floor(MAX_WIDTH / columns));
  const cell = Math.max(side, Math.min(MIN_CELL, Math.floor(MAX_WIDTH / columns)));
  const fontSize = Math.max(11, Math.round(cell / 20));
  const [gap, cellHeight] = [2 * fontSize, side + 3 * fontSize];
  const background = backgroundColor(options.background) ?? '#f4f4f5';
  const inks = isDark(background) ? ['#fafafa', '#a1a1aa'] : ['#18181b', '#71717a'];
  const [tiles, labels]: [Tile[], Label[]] = [[], []];
  for (const [index, { name, metrics, png }] of drawn.entries()) {
    const left = gap + (index % columns) * (cell + gap);
    const top = gap + Math.floor(index / columns) * (cellHeight + gap);
    tiles.push({ png, left: left + ((cell - side) >> 1), top, side });
    [name, `${plural(metrics.triangles, 'triangle')} · ${formatBytes(metrics.bytes)}`].forEach((text, line) => {
      const baseline = top + side + 1.4 * (line + 1) * fontSize;
      labels.push({ text, left: left - gap / 2, top: baseline, width: cell + gap, color: inks[line], centered: true });
    });
  }
  const height = gap + Math.ceil(drawn.length / columns) * (cellHeight + gap);
  return drawSheet({ width: gap + columns * (cell + gap), height, background, fontSize, tiles, labels });
}
