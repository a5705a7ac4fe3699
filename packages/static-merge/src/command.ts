import { defineFileCommand, type FileResult } from '@meshwright/core';
import { reaches } from '@meshwright/core/internal';
import { withVisualCheck } from '@meshwright/render';
import type { MergeResult } from './merge.js';
import { instancingOptions, type ReportingOptions, staticOptions } from './options.js';
import { SAVINGS_RULE } from './report/findings.js';
import { details, rows } from './report/tables.js';
import { finish } from './report/totals.js';
import { instanceSettings, mergeSettings } from './settings.js';

export interface StaticFields extends Omit<MergeResult, 'findings'> {
  /** The messages of the findings that tell of a problem. */
  warnings: string[];
}

const reporting = { rows, details, begin: () => ({ finish, combine: finish }) };

/** `--fail-on` judges the calls to save, and no other finding. */
function gated(result: FileResult<StaticFields>, { failOn }: ReportingOptions): FileResult<StaticFields> {
  const savings = result.findings?.filter(({ rule }) => rule === SAVINGS_RULE) ?? [];
  return { ...result, failOn: reaches(savings, failOn) ? failOn : 'never' };
}

const merging = defineFileCommand<typeof staticOptions, StaticFields>({
  name: 'static',
  summary: 'Cut draw calls by merging, instancing, palettes and atlases',
  examples: [
    'static ./models',
    'static town.glb --write --keep "Door*"',
    'static city.glb --cell-size 50 --engine godot --write',
    'static ./models --fail-on warn --no-verify',
  ],
  options: staticOptions,
  suffixes: ['_merged'],
  ...reporting,
  async run(model, options) {
    const { runOnModel } = await import('./run.js');
    return gated(await runOnModel(model, mergeSettings(options), 'static', '_merged'), options);
  },
});

const instancing = defineFileCommand<typeof instancingOptions, StaticFields>({
  name: 'instancing',
  summary: 'Draw the copies of a mesh as GPU instances',
  examples: ['instancing ./models', 'instancing plant.glb --min-meshes-per-group 10 --write'],
  options: instancingOptions,
  suffixes: ['_instanced'],
  ...reporting,
  async run(model, options) {
    const { runOnModel } = await import('./run.js');
    return gated(await runOnModel(model, instanceSettings(options), 'instancing', '_instanced'), options);
  },
});

export const staticCommand = withVisualCheck(merging);
export const instancingCommand = withVisualCheck(instancing);
