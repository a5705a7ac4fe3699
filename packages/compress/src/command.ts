import { type BatchHooks, defineFileCommand } from '@meshwright/core';
import { ENGINES, type EngineName, supportOf } from '@meshwright/core/internal';
import { withVisualCheck } from '@meshwright/render';
import { compressOptions } from './options.js';
import type { CompressFields } from './report/fields.js';
import { details, rows } from './report/tables.js';
import { checkOptions, settingsOf } from './settings.js';

/** The loader set-up is said once for a batch. */
export function setupNotes(
  files: readonly Partial<Pick<CompressFields, 'loaderSetup'>>[],
  engine: EngineName = 'three',
): string[] {
  const all = files.flatMap(({ loaderSetup = [] }) => loaderSetup);
  // An override may have chosen another engine for some files.
  const where = all.every(({ extension, step }) => supportOf(engine, extension).note === step)
    ? ` in ${ENGINES[engine].label}`
    : '';
  return all.length > 0 ? [`To load the output${where}: ${[...new Set(all.map(({ step }) => step))].join('; ')}.`] : [];
}

export const compressCommand = withVisualCheck(
  defineFileCommand<typeof compressOptions, CompressFields>({
    name: 'compress',
    summary: 'Compress geometry, animation and textures to a measured error',
    examples: [
      'compress ./models',
      'compress ./models --preset balanced --write --output-dir build',
      'compress ship.glb --texture-format ktx2 --texture-budget 32MB --write',
      'compress level.glb --engine godot --target 0.5 --write',
    ],
    options: compressOptions,
    suffixes: ['_compressed'],
    imageHeavy: true,
    begin(options): BatchHooks<CompressFields> {
      return {
        checkOptions: (own) => checkOptions(own as typeof options),
        finish(files) {
          const notes = setupNotes(files, options.engine);
          return notes.length > 0 ? { notes } : {};
        },
      };
    },
    async run(model, options) {
      const { compressModel } = await import('./run.js');
      return compressModel(model, settingsOf(options, options.keep));
    },
    rows,
    details,
  }),
);
