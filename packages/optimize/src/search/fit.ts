import { overBudgets } from '../costs.js';
import type { Plan } from '../plan.js';
import type { Trial, Workshop } from '../workshop.js';
import { descend, type Turn } from './descend.js';
import type { Pressure } from './knobs.js';
import { AIM, LEAST_GAIN, refine, WELL_USED } from './refine.js';

const PRESSURES: readonly Pressure[] = ['bytes', 'gpuBytes'];

const pressuresOn = ({ brief }: Workshop, { costs }: Trial): Pressure[] =>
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
  // A file that still breaks a budget is not worth polishing.
  if (overBudgets(end.costs, budgets).length > 0) return end;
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
