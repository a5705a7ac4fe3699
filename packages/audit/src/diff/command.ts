import {
  type Cost,
  defineFileCommand,
  type Finding,
  type Metrics,
  type Model,
  type TableRow,
  z,
} from '@meshwright/core';
import { failMissing, formatBytes, formatCount, plural } from '@meshwright/core/internal';
import { OUTPUT_OPTIONS } from '../analyze/command.js';
import type { Change } from './changes.js';

const MAX_LISTED = 30;
const MAX_NAMED = 20;

export interface DiffFields {
  /** The metrics of the model before. */
  before: Metrics;
  /** After minus before. */
  delta: Metrics;
  changes: Change[];
}

const diffOptions = z.object({
  failOnRemoved: z.boolean().default(false).describe('Exit 1 when a model or a name that code may look up is gone'),
  all: z.boolean().default(false).describe(`Print every change, and not the first ${MAX_LISTED} of each model`),
});

export type DiffOptions = z.input<typeof diffOptions>;

const signed = (amount: number, format = formatCount): string =>
  amount === 0 ? '0' : `${amount > 0 ? '+' : '-'}${format(Math.abs(amount))}`;

const describeDelta = ({ triangles, drawCalls, bytes, gpuBytes }: Cost = {}): string =>
  [
    triangles && `${signed(triangles)} tris`,
    drawCalls && `${signed(drawCalls)} ${Math.abs(drawCalls) === 1 ? 'call' : 'calls'}`,
    bytes && signed(bytes, formatBytes),
    gpuBytes && `${signed(gpuBytes, formatBytes)} GPU`,
  ]
    .filter(Boolean)
    .join(', ');

function changeRow({ kind, change, name, from, aspects = [], delta }: Change): TableRow {
  const shown = aspects.length > 3 ? [...aspects.slice(0, 2), `${aspects.length - 2} more`] : aspects;
  return {
    Name: from === undefined ? name : `${from} → ${name}`,
    Change: `${kind} ${change}`,
    What: shown.join(', '),
    Cost: describeDelta(delta),
  };
}

export const diffCommand = defineFileCommand<typeof diffOptions, DiffFields>({
  name: 'diff',
  summary: 'List what changed between two versions of a model, and what that costs',
  examples: ['diff old/ship.glb ship.glb', 'diff ./before ./after --fail-on-removed --reporter markdown'],
  options: diffOptions,
  compares: true,
  ignores: OUTPUT_OPTIONS,

  begin: ({ failOnRemoved }) => ({
    finish(files) {
      if (failOnRemoved) failMissing(files);
      return {};
    },
  }),

  async run(model, { failOnRemoved }) {
    const { metrics: before } = model.reference as Model;
    const { changes, lost } = await (await import('./changes.js')).compareModels(model.reference as Model, model);
    const keys = Object.keys(before) as (keyof Metrics)[];
    const delta = Object.fromEntries(keys.map((key) => [key, model.metrics[key] - before[key]])) as Record<
      keyof Metrics,
      number
    >;
    const names = lost.slice(0, MAX_NAMED);
    const finding: Finding = {
      rule: 'diff/name-removed',
      severity: failOnRemoved ? 'error' : 'warn',
      message: `Gone: ${names.join(', ')}${lost.length > MAX_NAMED ? `, and ${plural(lost.length - MAX_NAMED, 'more name')}` : ''}.`,
      fix: 'Restore each name, or change the code that looks it up.',
      count: lost.length,
    };
    return { findings: lost.length > 0 ? [finding] : [], fields: { before, delta, changes } };
  },

  rows(file) {
    const { delta, changes } = file as DiffFields;
    return [
      {
        Model: file.file,
        Changes: formatCount(changes.length),
        Size: signed(delta.bytes, formatBytes),
        Triangles: signed(delta.triangles),
        Calls: signed(delta.drawCalls),
        GPU: signed(delta.gpuBytes, formatBytes),
      },
    ];
  },

  details({ changes = [] }, { all }) {
    const shown = all ? changes : changes.slice(0, MAX_LISTED);
    const title = shown.length < changes.length ? `The first ${MAX_LISTED} changes; --all prints the rest` : 'Changes';
    return [{ title, rows: shown.map(changeRow) }];
  },
});
