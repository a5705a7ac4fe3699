import type { TableRow } from '@meshwright/core';
import type { ChalkInstance } from 'chalk';
import Table from 'cli-table3';
import stringWidth from 'string-width';
import { printable } from './text.js';

const MIN_FIRST_COLUMN = 14;
/** A border and a space on each side. */
const CELL_FRAME = 3;

/** Keeps the end, which for a path is the file's name. */
function shorten(text: string, width: number): string {
  const characters = [...text];
  if (stringWidth(text) <= width) return text;
  while (characters.length > 0 && stringWidth(characters.join('')) >= width)
    characters.splice(0, Math.max(1, characters.length - width));
  return `…${characters.join('')}`;
}

/** Fits `width` by shortening the first column, and then by leaving out the last ones. */
export function renderTable(rows: readonly TableRow[], width: number, colors: ChalkInstance): string {
  const titles = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const cells = rows.map((row) => titles.map((title) => printable(String(row[title] ?? ''))));
  const widths = titles.map((title, column) =>
    cells.reduce((most, row) => Math.max(most, stringWidth(row[column])), stringWidth(title)),
  );
  const roomForFirst = (): number => width - 1 - widths.reduce((sum, own) => sum + own + CELL_FRAME, -widths[0]);
  while (widths.length > 1 && roomForFirst() < Math.min(widths[0], MIN_FIRST_COLUMN)) widths.pop();
  widths[0] = Math.max(2, Math.min(widths[0], roomForFirst()));

  const isFigure = (column: number): boolean => column > 0 && cells.every((row) => /^([+-]?\d|$)/.test(row[column]));
  const table = new Table({
    head: widths.map((own, column) => colors.bold(shorten(titles[column], own))),
    colWidths: widths.map((own) => own + CELL_FRAME - 1),
    colAligns: widths.map((_, column) => (isFigure(column) ? 'right' : 'left')),
    style: { head: [], border: [], compact: true },
  });
  for (const row of cells) table.push(widths.map((own, column) => shorten(row[column], own)));
  return `${table.toString()}\n`;
}
