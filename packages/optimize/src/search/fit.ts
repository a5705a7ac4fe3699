import { overBudgets } from '../costs.js';
import type { Plan } from '../plan.js';
import type { Trial, Workshop } from '../workshop.js';
import { descend, type Turn } from './descend.js';
import { finerPlans, type Pressure, switchesFor } from './knobs.js';

const PRESSURES: readonly Pressure[] = ['bytes', 'gpuBytes'];
/** A file that leaves less of its budget than this has used it up. */
const [WELL_USED, AIM] = [0.94, 0.985];
/** The least fall in error that is worth more bytes. */
export const LEAST_GAIN = 0.08;

export const pressuresOn = ({ brief }: Workshop, { costs }: Trial): Pressure[] =>
  PRESSURES.filter((key) => costs[key] > brief.budgets[key]);

/** Gives up looks until bytes and GPU memory fit, and spends any room that is left until the error is `faint`. */
export async function fit(workshop: Workshop, plan: Plan, faint: number): Promise<Trial> {
  const { budgets } = workshop.brief;
  const excessOf = ({ costs }: Trial): number => Math.max(...PRESSURES.map((key) => costs[key] / budgets[key]));
  const { end, last } = await descend(workshop, await workshop.try(plan), {
    pressuresOn: (trial) => pressuresOn(workshop, trial),
    strideAt: (trial) => Math.max(1, Math.min(2.5, Math.log(excessOf(trial)) + 0.3)),
    allows: () => true,
  });
  if (pressuresOn(workshop, end).length > 0) return end;
  const fitted = last && !last.knob.isSwitch ? await shorten(workshop, last, end, excessOf) : end;
  return refine(workshop, fitted, faint);
}

/** The last turn went past the budget. This looks for the part of it that is enough. */
async function shorten(
  workshop: Workshop,
  { from, knob, stride }: Turn,
  end: Trial,
  excessOf: (trial: Trial) => number,
): Promise<Trial> {
  let [short, long] = [
    { stride: 0, trial: from },
    { stride, trial: end },
  ];
  for (let round = 0; round < 2 && excessOf(long.trial) < WELL_USED; round++) {
    if (long.trial.loss - short.trial.loss < LEAST_GAIN) break;
    const [over, under] = [short, long].map(({ trial }) => Math.log(excessOf(trial) / AIM));
    const between = short.stride + ((long.stride - short.stride) * over) / (over - under);
    const plan = knob.turn(from, between);
    if (!plan) break;
    const own = { stride: between, trial: await workshop.try(plan) };
    if (excessOf(own.trial) > 1) short = own;
    else if (own.trial.costs.bytes === long.trial.costs.bytes) break;
    else long = own;
  }
  return long.trial;
}

async function refine(workshop: Workshop, start: Trial, faint: number): Promise<Trial> {
  const { budgets, options } = workshop.brief;
  const fits = (trial: Trial): boolean =>
    overBudgets(trial.costs, budgets).length <= overBudgets(start.costs, budgets).length;
  const next = async (current: Trial): Promise<Trial | undefined> => {
    for (const [index, plan] of finerPlans(current, options).entries()) {
      let trial = await workshop.try(plan);
      const gains = (): boolean => trial.loss < current.loss - LEAST_GAIN;
      // The first plan is finer in every way, so the others would gain less.
      if (index === 0 && !gains()) return undefined;
      for (const knob of switchesFor(options)) {
        const freed = gains() && !fits(trial) && knob.eases(trial, 'bytes') && knob.turn(trial, 1);
        const { bytes, imageBytes } = trial.costs;
        if (freed && imageBytes + (bytes - imageBytes) / 3 < budgets.bytes) trial = await workshop.try(freed);
      }
      if (fits(trial) && gains()) return trial;
    }
    return undefined;
  };
  let current = start;
  while (current.loss > faint && current.costs.bytes < WELL_USED * budgets.bytes) {
    const finer = await next(current);
    if (!finer) break;
    current = finer;
  }
  return current;
}
