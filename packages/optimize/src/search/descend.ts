import type { Trial, Workshop } from '../workshop.js';
import { dialsFor, type Knob, type Pressure, switchesFor } from './knobs.js';

/** A turn that saves less than this share has not reached the next size that the codec or the simplifier can make. */
const MIN_SAVING = 0.005;
const [MIN_STRIDE, MAX_STRIDE] = [0.3, 8];
/** No step is quite free, so among those that seem so, the one that saves most comes first. */
const LEAST_LOSS = 0.02;
const MAX_TRIALS = 48;
/** A switch that did not pay is tried again when the file has shrunk to this share. */
const RETRY_SHARE = 0.6;

export interface Course {
  /** The figures that still have to fall. With none, the descent has arrived. */
  pressuresOn(trial: Trial): Pressure[];
  /** The stride to begin a turn with. */
  strideAt(trial: Trial): number;
  /** A step that it refuses is tried again, shorter. */
  allows(trial: Trial): boolean;
}

export interface Turn {
  from: Trial;
  knob: Knob;
  stride: number;
}

interface Offer {
  /** Times the course's stride. */
  scale: number;
  /** Squared error for each e-fold of size. It dates from `from`, and is measured again before it is taken. */
  price: number;
  from?: Trial;
  to?: Trial;
  stride?: number;
}

const savingOf = (from: Trial, to: Trial, pressures: readonly Pressure[]): number =>
  pressures.reduce((total, key) => total + Math.log(from.costs[key] / to.costs[key]), 0);

/** Takes the step that adds least error for what it saves, again and again. Gives where it ended, and its last turn. */
export async function descend(workshop: Workshop, start: Trial, course: Course): Promise<{ end: Trial; last?: Turn }> {
  const { options } = workshop.brief;
  const knobs = [...switchesFor(options), ...(workshop.canSee ? dialsFor(options) : [])];
  const offers = new Map(knobs.map((knob): [Knob, Offer] => [knob, { scale: 1, price: -Infinity }]));
  /** Those that did not pay, and where. Merging may once the JSON is most of the file. */
  const idleSwitches = new Map<Knob, Trial>();
  const lastTrial = workshop.trials.size + MAX_TRIALS;
  let [current, last]: [Trial, Turn?] = [start];
  for (let pressures = course.pressuresOn(current); pressures.length > 0; pressures = course.pressuresOn(current)) {
    const eases = (knob: Knob): boolean => pressures.some((key) => knob.eases(current, key));
    for (const [knob, at] of idleSwitches) {
      const isLastHope = at !== current && ![...offers.keys()].some(eases);
      if (!isLastHope && current.costs.bytes > RETRY_SHARE * at.costs.bytes) continue;
      idleSwitches.delete(knob);
      offers.set(knob, { scale: 1, price: -Infinity });
    }
    const open = [...offers].filter(([knob]) => eases(knob));
    if (open.length === 0) break;
    const [knob, offer] = open.reduce((least, own) => (own[1].price < least[1].price ? own : least));
    if (offer.from === current && offer.to) {
      [current, last] = [offer.to, { from: current, knob, stride: offer.stride as number }];
      continue;
    }
    if (workshop.trials.size >= lastTrial) break;
    const stride = offer.scale * course.strideAt(current);
    const plan = knob.turn(current, stride);
    const to = plan && (await workshop.try(plan));
    const saving = to ? savingOf(current, to, pressures) : 0;
    if (to && course.allows(to) && saving >= MIN_SAVING) {
      const price = Math.max(LEAST_LOSS, to.loss ** 2 - current.loss ** 2) / saving;
      const isFree = knob.isSwitch && to.loss <= 1.02 * current.loss + LEAST_LOSS;
      Object.assign(offer, { from: current, to, stride, price: isFree ? -Infinity : price });
      continue;
    }
    if (knob.isSwitch && to) idleSwitches.set(knob, current);
    const isTooFar = !to || !course.allows(to);
    // A knob that was too far once and then too short has no step between.
    const isCaught = !isTooFar && offer.scale < 1;
    offer.scale *= isTooFar ? 0.45 : 2;
    const next = offer.scale * course.strideAt(current);
    const isStuck = isTooFar && offer.scale > 0.45;
    if (knob.isSwitch || isCaught || isStuck || next < MIN_STRIDE || next > MAX_STRIDE) offers.delete(knob);
  }
  return { end: current, last };
}
