import { defineFileCommand, type Model, type TableRow, type Visual } from '@meshwright/core';
import { failMissing, formatShare, usageErrors } from '@meshwright/core/internal';
import { compareOptions } from '../options.js';
import { isEarlierSheet } from '../sheet.js';
import type { SurfaceDistance } from '../surface/distance.js';
import { formatVisual } from '../words.js';
import type { BoundsChange } from './bounds.js';
import type { Lost } from './lost.js';

export interface CompareFields {
  visual: Visual;
  /** Absent when one of the models draws nothing, as `bounds` is. */
  distance?: SurfaceDistance;
  bounds?: BoundsChange;
  lost: Lost;
}

const brief = (value: number): string => String(Number(value.toPrecision(2)));

export const compareCommand = defineFileCommand<typeof compareOptions, CompareFields>({
  name: 'compare',
  summary: 'Score how far two models, or two folders of them, look apart',
  examples: [
    'compare ship.glb ship_simplified.glb',
    'compare ship.glb ship_simplified.glb --sheet difference.png',
    'compare ./models ./build --max-visual-error 5 --json',
  ],
  options: compareOptions,
  compares: true,
  ignores: ['write', 'outputDir', 'format', 'keep'],

  begin({ sheet, maxVisualError }, context) {
    const save = sheet === undefined ? undefined : context.reserve(sheet, isEarlierSheet);
    return {
      async finish(files, shared) {
        if (files.every(({ findings }) => findings[0]?.rule.startsWith('io/only-')))
          throw usageErrors.usage('No model of the one folder has a pair in the other. Check the paths and the names.');
        if (maxVisualError !== undefined) failMissing(files);
        return save ? (await import('./sheets.js')).saveSheet(files, shared, sheet as string, save) : {};
      },
    };
  },

  run: async (model, options) => (await import('./pair.js')).comparePair(model.reference as Model, model, options),

  rows({ file, visual, distance }): TableRow[] {
    if (!visual) return [];
    return [
      {
        Model: file,
        Change: formatVisual(visual),
        'Close-ups': visual.closeRmse?.toFixed(1) ?? '',
        Worst: visual.worstRmse.toFixed(1),
        SSIM: visual.ssim.toFixed(3),
        Outline: formatShare(visual.silhouette),
        Distance: distance ? brief(distance.max) : '',
      },
    ];
  },

  details({ distance, bounds }, _, alone) {
    if (!alone || !distance || !bounds) return [];
    const diagonal = Math.hypot(...bounds.before.max.map((most, axis) => most - bounds.before.min[axis])) || 1;
    const row = (Measure: string, value: number): TableRow => ({
      Measure,
      'Scene units': brief(value),
      'Of the diagonal': `${brief((100 * value) / diagonal)}%`,
    });
    const rows = [
      row('Mean surface distance', distance.mean),
      row('Largest surface distance', distance.max),
      row('Largest shift of the bounds', bounds.change),
    ];
    return [{ title: 'Geometry at rest', rows }];
  },
});
