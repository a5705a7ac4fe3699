import type { Plan } from '../plan.js';
import type { Trial, Workshop } from '../workshop.js';
import { descend } from './descend.js';
import { withFinerGeometry, withFinerTextures } from './knobs.js';

/** Goes finer until the error is within the limit, and then as small as it stays so. */
export async function findSmallest(workshop: Workshop, plan: Plan, limit: number): Promise<void> {
  const allows = ({ visual }: Trial): boolean => visual.rmse <= limit;
  let start = await workshop.try(plan);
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
