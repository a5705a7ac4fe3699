import { auditOptions } from '@meshwright/audit/gate';
import { defineFileCommand } from '@meshwright/core';
import { withVisualCheck } from '@meshwright/render';
import { beginOptimize } from './batch.js';
import { budgetShape, optimizeOptions } from './options.js';
import type { OptimizeFields } from './report/fields.js';
import { details, rows } from './report/tables.js';

export const optimizeCommand = withVisualCheck(
  defineFileCommand<typeof optimizeOptions, OptimizeFields>({
    name: 'optimize',
    summary: 'Make the best-looking file that fits a budget',
    examples: [
      'optimize ./models -p mobile-web --write',
      'optimize ship.glb --max-bytes 800kB --max-triangles 20k --engine three',
      'optimize ship.glb --max-visual-error 3 --write',
      'optimize engine.glb -p hero --cull-hidden --levels 2 --write',
    ],
    options: optimizeOptions,
    borrows: { section: 'audit', options: Object.keys(budgetShape), otherOptions: Object.keys(auditOptions.shape) },
    suffixes: ['_optimized', '_optimized_lod#'],
    imageHeavy: true,
    begin: beginOptimize,
    run: async (model, options, ruleModules) =>
      (await import('./run.js')).optimizeModel(model, options, ruleModules as string[]),
    rows,
    details,
  }),
);
