import type { FileReport, Finding } from '@meshwright/core';
import { formatCount, plural } from '@meshwright/core/internal';
import type { ChalkInstance } from 'chalk';
import { isKnown, withFix } from '../reporters/findings.js';
import { printable } from './text.js';

/** Findings of severity `info` that a run shows. Warnings and errors always show. */
const MAX_NOTES = 8;
const INDENT = ' '.repeat(8);

type Owner = Pick<FileReport, 'file' | 'findings'>;

const paint = (colors: ChalkInstance, severity: Finding['severity']): ChalkInstance =>
  ({ info: colors.cyan, warn: colors.yellow, error: colors.red })[severity];

/** A line for each finding. */
export function findingLines(owners: readonly Owner[], colors: ChalkInstance): string[] {
  const lines: string[] = [];
  let notes = 0;
  for (const { file, findings } of owners) {
    for (const finding of findings) {
      const { severity, rule } = finding;
      if (severity === 'info' && ++notes > MAX_NOTES) continue;
      const text = printable(`${file}: ${withFix(finding)}`);
      lines.push(`${paint(colors, severity)(severity)} ${text} ${colors.dim(printable(`[${rule}]`))}`);
    }
  }
  if (notes > MAX_NOTES)
    lines.push(`${colors.cyan('info')} ${formatCount(notes - MAX_NOTES)} more like these; --json has them all.`);
  return lines;
}

/** A block for each file, for a command whose findings are its result. A batch shows notes only while they are few. */
export function findingBlocks(owners: readonly Owner[], colors: ChalkInstance, width: number): string[] {
  const all = owners.flatMap(({ findings }) => findings);
  const notes = all.filter((finding) => finding.severity === 'info' && !isKnown(finding)).length;
  const hidesNotes = notes > MAX_NOTES && owners.filter(({ findings }) => findings.length > 0).length > 1;
  const lines = owners.flatMap(({ file, findings }) => {
    const shown = findings.filter((finding) => !isKnown(finding) && !(hidesNotes && finding.severity === 'info'));
    return shown.length > 0
      ? ['', colors.bold(printable(file)), ...shown.flatMap((own) => block(own, colors, width))]
      : [];
  });
  const known = all.filter(isKnown).length;
  return [
    ...lines,
    '',
    ...(hidesNotes ? [`${plural(notes, 'note')} not shown. Run it on one file, or pass --json.`] : []),
    ...(known > 0 ? [`${plural(known, 'finding')} in the baseline, not shown.`] : []),
  ];
}

function block({ severity, message, fix, rule }: Finding, colors: ChalkInstance, width: number): string[] {
  const [first, ...rest] = wrap(printable(`${message} [${rule}]`), width - INDENT.length);
  // A command stays on one line, so that it can be pasted.
  const advice = (fix ?? '')
    .split(/ (?=Run: )/)
    .flatMap((part) =>
      part.startsWith('Run: ') ? printable(part) : part ? wrap(printable(part), width - INDENT.length) : [],
    );
  return [
    `  ${paint(colors, severity)(severity.padEnd(5))} ${first}`,
    ...rest.map((line) => INDENT + line),
    ...advice.map((line) => INDENT + colors.dim(line)),
  ];
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last === undefined || last.length + 1 + word.length > width) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}
