import type { Document } from '@gltf-transform/core';
import { isForeignTo, wholeGLBOf } from '@meshwright/compress/internal';
import { packingOf } from '@meshwright/core/internal';
import { HARD_TO_SEE } from '@meshwright/render/internal';
import { type Costs, costsOf, overBudgets } from './costs.js';
import { wantsSmallest } from './options.js';
import type { Workshop } from './workshop.js';

/** A copy of an input that passes the audit, when no trial is both smaller and true enough, and no option asks for a change. */
export async function copyIfBest(workshop: Workshop): Promise<{ document: Document; costs: Costs } | null> {
  const { input, options, budgets, devices, shapes } = workshop.brief;
  const { codec, textureFormat = 'keep', merge, bakeNormals, maxVisualError = Infinity } = options;
  const { trial, built } = workshop.winner;
  const isAsked = codec || !['keep', 'auto'].includes(textureFormat) || merge === 'always' || shapes.base.step;
  if (isAsked || isForeignTo(options.engine, input) || (bakeNormals && built.shape.step === 'bake')) return null;
  const limit = wantsSmallest(options) ? maxVisualError : Math.min(HARD_TO_SEE, maxVisualError);
  const isSound = trial.visual.rmse <= limit && overBudgets(trial.costs, budgets).length === 0;
  if (isSound && trial.costs.bytes < input.metrics.bytes) return null;
  const document = await input.createDocument();
  Object.assign(packingOf(document), { verbatim: wholeGLBOf(input), compact: 'exact' });
  const costs = costsOf(await workshop.store(document), devices);
  const isBest = overBudgets(costs, budgets).length === 0 && (!isSound || costs.bytes <= trial.costs.bytes);
  return isBest ? { document, costs } : null;
}
