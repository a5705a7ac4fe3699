import { overBudgets } from '../costs.js';
import type { Plan } from '../plan.js';
import type { Trial, Workshop } from '../workshop.js';
import { switchesFor, withFinerGeometry, withFinerTextures } from './knobs.js';

/** A file that leaves less of its budget than this has used it up. */
export const [WELL_USED, AIM] = [0.94, 0.985];
/** The least fall in error that is worth more bytes. */
export const LEAST_GAIN = 0.08;
/** The shares of a tolerance that one step keeps. Images grow about as much as theirs falls. */
const [GEOMETRY_STEP, LONGEST_TEXTURE_STEP, SHORTEST_TEXTURE_STEP] = [0.23, 0.4, 0.85];
/** Draco takes about this share of meshopt's bytes. */
const DRACO_SHARE = 0.5;

/** Spends the room that the budgets leave on the step that added most error, until the error is `faint`. */
export async function refine(workshop: Workshop, start: Trial, faint: number): Promise<Trial> {
  const { budgets, options, shapes } = workshop.brief;
  const fits = (trial: Trial): boolean =>
    overBudgets(trial.costs, budgets).length <= overBudgets(start.costs, budgets).length;
  const freeing = (trial: Trial): Plan | undefined =>
    switchesFor(options)
      .flatMap((knob) => (knob.eases(trial, 'bytes') && knob.turn(trial, 1)) || [])
      .find(({ draco }) => draco && !trial.plan.draco);
  const finerPlan = {
    geometry: (trial: Trial) => withFinerGeometry(trial, GEOMETRY_STEP, options),
    textures(trial: Trial) {
      const { bytes, imageBytes, geometryBytes } = trial.costs;
      const room = AIM * budgets.bytes - bytes + (freeing(trial) ? (1 - DRACO_SHARE) * geometryBytes : 0);
      const share = Math.max(LONGEST_TEXTURE_STEP, (imageBytes / (imageBytes + Math.max(0, room))) ** 0.9);
      return share < SHORTEST_TEXTURE_STEP ? withFinerTextures(trial, share, options) : null;
    },
  };

  let current = start;
  const open = new Set(['geometry', 'textures'] as const);
  while (current.loss > faint && open.size > 0) {
    const before = {
      textures: await workshop.lossAt((await shapes.of(current.plan)).stage),
      geometry: await workshop.lossAt((await shapes.textured(current.plan)).stage),
    };
    const { loss } = current;
    const added = { textures: before.geometry ** 2 - before.textures ** 2, geometry: loss ** 2 - before.geometry ** 2 };
    const step = [...open].reduce((most, own) => (added[own] > added[most] ? own : most));
    if (loss - Math.sqrt(Math.max(0, loss ** 2 - added[step])) < LEAST_GAIN) break;
    const plan = finerPlan[step](current);
    let trial = plan && (await workshop.try(plan));
    const gains = (own: Trial): boolean => own.loss < loss - LEAST_GAIN / 2;
    if (trial && gains(trial) && !fits(trial)) {
      const [freed, { bytes, geometryBytes }] = [freeing(trial), trial.costs];
      if (freed && bytes - 0.8 * geometryBytes < budgets.bytes) trial = await workshop.try(freed);
    }
    if (trial && gains(trial) && fits(trial)) current = trial;
    if (current.loss > loss - LEAST_GAIN) open.delete(step);
  }
  return current;
}
