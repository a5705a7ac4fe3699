import type { Plan } from '../plan.js';
import type { Trial, Workshop } from '../workshop.js';
import { descend } from './descend.js';
import { withFinerGeometry, withFinerTextures } from './knobs.js';

/** About as many as the pictures can tell apart. */
const FINE_TRIANGLES = 100_000;

/** Goes finer until the error is within the limit, and then as small as it stays so. */
export async function findSmallest(workshop: Workshop, plan: Plan, limit: number): Promise<void> {
  const allows = ({ visual }: Trial): boolean => visual.rmse <= limit;
  let start = await firstTrial(workshop, plan, limit);
  while (!allows(start)) {
    const { options, shapes } = workshop.brief;
    const textured = await workshop.lossAt((await shapes.textured(start.plan)).stage);
    const plans = [withFinerTextures(start, 0.5, options), withFinerGeometry(start, 0.25, options)];
    const finer = (2 * textured ** 2 > start.loss ** 2 ? plans : plans.toReversed()).find(Boolean);
    if (!finer) return;
    start = await workshop.try(finer);
  }
  await descend(workshop, start, {
    allows,
    pressuresOn: () => ['bytes'],
    strideAt: ({ visual }) => (visual.rmse < limit / 2 ? 2 : 1),
  });
}

/** Each step down simplifies the whole original, so a dense model skips those that surely show nothing. */
async function firstTrial(workshop: Workshop, plan: Plan, limit: number): Promise<Trial> {
  const whole = await workshop.try(plan);
  if (!workshop.canSee || whole.costs.triangles <= 2 * FINE_TRIANGLES || whole.visual.rmse >= limit / 2) return whole;
  const thinned = await workshop.try({ ...plan, triangles: FINE_TRIANGLES });
  return thinned.visual.rmse < limit / 2 ? thinned : whole;
}
