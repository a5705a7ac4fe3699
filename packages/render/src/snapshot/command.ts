import { defineFileCommand } from '@meshwright/core';
import { formatBytes, formatCount } from '@meshwright/core/internal';
import { snapshotOptions } from '../options.js';
import { isEarlierSheet } from '../sheet.js';

export const snapshotCommand = defineFileCommand({
  name: 'snapshot',
  summary: 'Draw thumbnails of models, or a contact sheet',
  examples: [
    'snapshot ./models --write --output-dir thumbnails',
    'snapshot ./models --sheet catalogue.png --size 256 --write',
    'snapshot hero.glb --clip Run --azimuth -40 --background white --write',
  ],
  options: snapshotOptions,
  ignores: ['format', 'keep'],

  begin(options, { reserve, write }) {
    const { sheet } = options;
    if (sheet === undefined) return {};
    const save = write ? reserve(sheet, isEarlierSheet) : undefined;
    return {
      async finish(files, shared) {
        if (!shared.some(Boolean)) return { notes: [`No model was drawn, so ${sheet} was not written.`] };
        if (!save) return { notes: [`Nothing was written. Pass --write to save ${sheet}.`] };
        save(await (await import('./contact-sheet.js')).contactSheet(files, shared as Uint8Array[], options));
        return { notes: [`Wrote ${sheet}.`] };
      },
    };
  },

  async run(model, options) {
    const { png, findings } = await (await import('./portrait.js')).portrait(model, options);
    return options.sheet ? { findings, shared: png } : { findings, files: [{ ending: '_snapshot.png', data: png }] };
  },

  rows: ({ file, metrics, outputs: [picture] }) => [
    {
      Model: file,
      Triangles: formatCount(metrics?.triangles ?? 0),
      ...(picture && { Picture: formatBytes(picture.bytes) }),
    },
  ],
});
