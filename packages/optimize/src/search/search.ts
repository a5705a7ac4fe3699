import type { Budgets } from '@meshwright/audit/gate';
import { PRESETS } from '@meshwright/compress/internal';
import { storedOf, sum } from '@meshwright/core/internal';
import { BUDGET_KEYS, costsOf, overBudgets } from '../costs.js';
import { wantsSmallest } from '../options.js';
import type { Plan } from '../plan.js';
import { type Brief, type Trial, Workshop } from '../workshop.js';
import { fit } from './fit.js';
import { LEAST_GAIN } from './refine.js';
import { findSmallest } from './smallest.js';

/** Errors that are not worth lowering. A model that fits as it comes is only made smaller, so it may lose a little more. */
const [FAINT, FAINT_WHEN_FITTING] = [0.7, 1.2];
const [BYTES_PER_TEXEL, BYTES_PER_TRIANGLE] = [0.3, 8];
/** Baking is tried when simplifying leaves this error, and this share of the squared error of the whole. */
const [WORTH_BAKING, MAIN_SHARE] = [1.5, 0.5];
/** A bake needs this share of the size budget to be free, and a map of this side. */
const [ROOM_FOR_A_MAP, LEAST_MAP_SIDE] = [0.25, 64];

/** The error at which the search for a budget stops. */
export function faintErrorOf({ input, devices, budgets, options }: Brief): number {
  const fits = overBudgets(costsOf(input, devices), budgets).length === 0;
  return Math.min(fits ? FAINT_WHEN_FITTING : FAINT, options.maxVisualError ?? Infinity);
}

const excessOf = ({ costs }: Trial, budgets: Budgets): number =>
  BUDGET_KEYS.reduce(
    (total, key) => total + (costs[key] > budgets[key] ? Math.log(costs[key] / (budgets[key] || 0.5)) : 0),
    0,
  );

/** Figures to compare in turn. The lower is the better. */
function rankerFor(brief: Brief): (trial: Trial) => number[] {
  const { options, budgets } = brief;
  const { maxVisualError = Infinity, bakeNormals } = options;
  const overLimit = ({ visual }: Trial): number => Math.max(0, visual.rmse - maxVisualError);
  if (wantsSmallest(options)) return (trial) => [overLimit(trial), trial.costs.bytes];
  const faint = faintErrorOf(brief);
  return (trial) => [
    excessOf(trial, budgets),
    overLimit(trial),
    Number(bakeNormals === true && !trial.plan.bake),
    Math.max(faint, trial.loss) + (LEAST_GAIN / 2) * Math.log2(trial.costs.bytes),
  ];
}

/** Tries plans until the budgets or the error limit are settled. The workshop then holds the best, which may not fit. */
export async function search(brief: Brief): Promise<Workshop> {
  const { options } = brief;
  const rankOf = rankerFor(brief);
  const workshop = new Workshop(brief, (trial, than) => {
    const [own, other] = [rankOf(trial), rankOf(than)];
    const first = own.findIndex((value, index) => value !== other[index]);
    return first >= 0 && own[first] < other[first];
  });
  const plan = await firstPlan(brief, options.bakeNormals === true);
  if (wantsSmallest(options)) {
    await findSmallest(workshop, plan, options.maxVisualError as number);
    return workshop;
  }
  const faint = faintErrorOf(brief);
  await fit(workshop, plan, faint);
  if (await isWorthFullSize(workshop, faint)) await workshop.try({ ...workshop.best.plan, halves: false });
  if (options.bakeNormals === undefined && (await isWorthBaking(workshop))) {
    const plain = workshop.best;
    const baked = await withRoomForTextures(brief, { ...plain.plan, bake: true });
    const before = await workshop.lossAt(workshop.winner.built.shape);
    const { stage } = await brief.shapes.of(baked);
    const gains = stage.step === 'bake' && (await workshop.lossAt(stage)) < before - LEAST_GAIN;
    if (gains && (await workshop.try(baked)).loss < plain.loss - LEAST_GAIN) await fit(workshop, baked, faint);
  }
  return workshop;
}

/** On the high side, for fine settings. */
function likelyBytes({ input, budgets }: Brief, { triangles }: Plan): number {
  const ofImages = sum(storedOf(input).source.images, ({ header }) => {
    const [width, height] = header?.size ?? [0, 0];
    return width * height * Math.min(1, budgets.textureSize / Math.max(1, width, height)) ** 2;
  });
  return BYTES_PER_TEXEL * ofImages + BYTES_PER_TRIANGLE * Math.min(triangles, input.metrics.triangles);
}

/** What the counts demand, and otherwise about the default preset of `compress`. */
async function firstPlan(brief: Brief, bake: boolean): Promise<Plan> {
  const { budgets, options, shapes } = brief;
  const isOver = shapes.base.model.metrics.triangles > budgets.triangles;
  const plan: Plan = {
    merge: options.merge === 'always' ? 1 : 0,
    triangles: isOver ? Math.max(1, Math.floor(budgets.triangles)) : Infinity,
    bake,
    textureMemory: Infinity,
    halves: true,
    textureTolerance: PRESETS.default.textureTolerance,
    coarseness: 1,
    draco: false,
  };
  if (faintErrorOf(brief) <= FAINT && !wantsSmallest(options)) {
    // Finer geometry takes few bytes, and a gloss shows it. Images take most of a trial's time, so a good guess pays.
    plan.coarseness /= 4;
    if (likelyBytes(brief, plan) < budgets.bytes) plan.textureTolerance /= 2;
  }
  if (options.merge !== 'never') plan.merge = await shapes.rungFor({ ...plan, bake: false }, budgets.drawCalls);
  return withRoomForTextures(brief, plan);
}

/** Textures get the GPU memory that geometry leaves, and at least half. Further trades go by measured error. */
async function withRoomForTextures({ budgets, shapes, devices }: Brief, plan: Plan): Promise<Plan> {
  const { gpuBytes, textureMemory } = costsOf((await shapes.of(plan)).stage.model, devices);
  if (gpuBytes <= budgets.gpuBytes) return { ...plan, textureMemory: Infinity };
  return { ...plan, textureMemory: Math.max(budgets.gpuBytes / 2, budgets.gpuBytes - (gpuBytes - textureMemory)) };
}

async function isWorthBaking(workshop: Workshop): Promise<boolean> {
  const { best, brief, winner } = workshop;
  if (best.plan.triangles === Infinity || best.visual.rmse < WORTH_BAKING) return false;
  if (overBudgets(best.costs, brief.budgets).length > 0) return false;
  const { bytes, textureSize } = brief.budgets;
  if (best.costs.bytes > (1 - ROOM_FOR_A_MAP) * bytes || textureSize < LEAST_MAP_SIDE) return false;
  const { rmse } = await workshop.look(winner.built.shape.model);
  return rmse >= WORTH_BAKING && rmse ** 2 >= MAIN_SHARE * best.visual.rmse ** 2;
}

/** Halving keeps the mip levels, which matters from afar. Scaling to the budget keeps more texels, which matters in a room. */
async function isWorthFullSize(workshop: Workshop, faint: number): Promise<boolean> {
  const { best, brief, winner } = workshop;
  const { textureSize, bytes } = brief.budgets;
  const sides = winner.built.textures.map(({ before }) => Math.max(before.width, before.height));
  const isHalvedPast = sides.some((side) => side > textureSize && Math.log2(side / textureSize) % 1 > 0);
  if (!isHalvedPast || best.loss <= faint || best.costs.bytes + best.costs.imageBytes / 2 > bytes) return false;
  return (await workshop.lossAt(winner.built.textured)) > (await workshop.lossAt(winner.built.shape)) + faint;
}
