import type { FileReport, Finding, Metrics } from '@meshwright/core';
import { type IllustratedContext, isModelName, sum } from '@meshwright/core/internal';
import type { Figures } from '../figures.js';

/** A file as the page shows it. */
export interface Entry extends Figures {
  id: string;
  file: FileReport;
  /** Its findings, after the error that stopped it. */
  problems: Finding[];
  /** Its outputs that are models. */
  outputs: FileReport['outputs'];
  /** Its pictures were left out to keep the page small. */
  isCut?: boolean;
}

/** A mail takes about 25 MB, and Base64 adds a third. */
const MAX_PICTURE_BYTES = 16e6;
const URGENCY = { error: 0, failed: 1, ok: 2, skipped: 3 };

const changeOf = ({ file, outputs }: Entry): number =>
  Math.max(0, ...[file as Pick<Entry['outputs'][0], 'visual'>, ...outputs].map(({ visual }) => visual?.rmse ?? 0));

const picturesOf = ({ figures = [], worst }: Figures): (Uint8Array | undefined)[] => [
  ...figures.flatMap(({ picture, heat }) => [picture, heat]),
  ...[worst?.before, worst?.after, worst?.heat],
];

/** Failures come first. When the pictures are too many, those and the models that changed most keep theirs. */
export function entriesOf(files: readonly FileReport[], { illustrationOf }: IllustratedContext): Entry[] {
  const entries = files.map((file, index): Entry => {
    const { error, findings, outputs } = file;
    const stopped: Finding[] = error ? [{ rule: error.code, severity: 'error', message: error.message }] : [];
    return {
      ...illustrationOf(file),
      id: `model-${index + 1}`,
      file,
      problems: [...stopped, ...findings],
      outputs: outputs.filter(({ path }) => isModelName(path)),
    };
  });
  const byUrgency = (a: Entry, b: Entry): number => URGENCY[a.file.status] - URGENCY[b.file.status];
  let bytes = 0;
  for (const entry of entries.toSorted((a, b) => byUrgency(a, b) || changeOf(b) - changeOf(a))) {
    bytes += sum(picturesOf(entry), (picture) => picture?.length ?? 0);
    entry.isCut = bytes > MAX_PICTURE_BYTES;
  }
  return entries.sort(byUrgency);
}

/** What a model costs once the command's work is taken. Undefined for a chain, whose levels add to the original. */
export function resultOf({ file, outputs }: Entry): Metrics | undefined {
  if (outputs.length > 1) return undefined;
  return outputs[0] && !outputs[0].withheld && !file.error ? outputs[0].metrics : file.metrics;
}
