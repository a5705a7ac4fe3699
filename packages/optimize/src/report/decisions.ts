import type { Budgets } from '@meshwright/audit/gate';
import type { TextureChange } from '@meshwright/compress';
import { codecOf, PRESETS } from '@meshwright/compress/internal';
import type { Cost, Model } from '@meshwright/core';
import { formatCount, groupBy, plural } from '@meshwright/core/internal';
import { type Costs, costsOf, overBudgets } from '../costs.js';
import { type Stage, type Step, stagesUpTo } from '../steps/stage.js';
import type { Workshop } from '../workshop.js';
import type { Decision } from './fields.js';

const WORDS: Record<Exclude<Step, 'textures'>, string> = {
  cull: 'Removed hidden triangles',
  simplify: 'Simplified',
  bake: 'Simplified, and baked the detail into normal maps',
  merge: 'Merged static meshes',
};

const withoutZeros = (cost: Cost): Cost => Object.fromEntries(Object.entries(cost).filter(([, amount]) => amount));

/** Draws the best trial after each of its steps, to tell what each one cost. */
export async function decisionsOf(workshop: Workshop, output: Model): Promise<Decision[]> {
  const { trial, built } = workshop.winner;
  const { input, devices } = workshop.brief;
  const [given, made, reasons] = [costsOf(input, devices), trial.costs, reasonsOf(workshop)];
  const decisions: Decision[] = [];
  let reached = 0;
  const add = (step: Decision['step'], change: string, saved: Cost, rmse: number): void => {
    const isIdle = step === 'textures' && built.textures.every(({ action }) => action === 'kept');
    const [budget, cost] = [isIdle ? undefined : reasons[step], { rmse: Number((rmse - reached).toFixed(3)) + 0 }];
    decisions.push({ step, change, ...(budget && { budget }), saved: withoutZeros(saved), cost });
    reached = rmse;
  };

  for (const { step, model, previous } of stagesUpTo(built.shape).slice(1) as Required<Stage>[]) {
    if (step === 'textures') continue;
    const [from, to] = [previous.model.metrics, model.metrics];
    const [key, noun] = step === 'merge' ? (['drawCalls', 'draw call'] as const) : (['triangles', 'triangle'] as const);
    const saved = { triangles: from.triangles - to.triangles, drawCalls: from.drawCalls - to.drawCalls };
    const change = `${WORDS[step]}: ${formatCount(from[key])} → ${plural(to[key], noun)}`;
    add(step, change, saved, (await workshop.look(model)).rmse);
  }

  const saved = (figureOf: (costs: Costs) => number): number => figureOf(given) - figureOf(made);
  if (built.textured !== built.shape || given.imageBytes > 0) {
    const own = { bytes: saved(({ imageBytes }) => imageBytes), gpuBytes: saved(({ textureMemory }) => textureMemory) };
    add('textures', describeTextures(built.textures), own, (await workshop.look(built.textured.model)).rmse);
  }
  const [{ coarseness }, codec] = [trial.plan, codecOf(output)];
  const rounding = Number((100 * coarseness * PRESETS.default.geometryTolerance).toPrecision(2));
  add(
    'geometry',
    `Stored geometry ${codec === 'none' ? 'without a codec' : `as ${codec}`}, ${coarseness > 0 ? `within ${rounding}% of the scene's size` : 'lossless'}`,
    {
      bytes: saved(({ bytes, imageBytes }) => bytes - imageBytes),
      gpuBytes: saved(({ gpuBytes, textureMemory }) => gpuBytes - textureMemory),
      triangles: built.shape.model.metrics.triangles - made.triangles,
      drawCalls: built.shape.model.metrics.drawCalls - made.drawCalls,
    },
    trial.visual.rmse,
  );
  return decisions;
}

function describeTextures(textures: readonly TextureChange[]): string {
  const kindOf = ({ action, before, after }: TextureChange): string => {
    if (!after) return action === 'factor' ? 'made a factor' : action;
    if (action === 'kept') return action;
    const isSmaller = after.width * after.height < before.width * before.height;
    return `${after.format}${isSmaller ? ` at ${Math.max(after.width, after.height)} px` : ''}`;
  };
  const kinds = [...groupBy(textures, kindOf)].map(([kind, { length }]) => `${length} ${kind}`);
  return `Images: ${kinds.join(', ') || 'none is left'}`;
}

/** For each step, the budget that the input broke and that the step answers. */
function reasonsOf({ best: { plan, costs }, brief }: Workshop): Partial<Record<Decision['step'], keyof Budgets>> {
  const { input, devices, budgets } = brief;
  const broken = overBudgets(costsOf(input, devices), budgets);
  const first = (...keys: (keyof Budgets | false)[]): keyof Budgets | undefined =>
    keys.find((key) => key && broken.includes(key)) || undefined;
  const tighter = (['bytes', 'gpuBytes'] as const).toSorted((a, b) => costs[b] / budgets[b] - costs[a] / budgets[a]);
  const simplify = first(plan.triangles >= Math.floor(budgets.triangles) && 'triangles', ...tighter, 'triangles');
  const isCoarse = plan.textureTolerance > PRESETS.default.textureTolerance;
  return {
    simplify,
    bake: simplify,
    merge: first('drawCalls', 'bytes'),
    geometry: first('bytes'),
    textures: first(isCoarse && 'bytes', ...(plan.textureMemory < Infinity ? tighter : []), 'textureSize', ...tighter),
  };
}
