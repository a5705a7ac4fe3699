import type { Plan } from '../plan.js';
import type { Trial, Workshop } from '../workshop.js';
import { descend } from './descend.js';
import { finerPlans } from './knobs.js';

/** Goes finer until the error is within the limit, and then as small as it stays so. */
export async function findSmallest(workshop: Workshop, plan: Plan, limit: number): Promise<void> {
  const allows = ({ visual }: Trial): boolean => visual.rmse <= limit;
  let start = await workshop.try(plan);
  while (!allows(start)) {
    const [finer] = finerPlans(start, workshop.brief.options);
    if (!finer) return;
    start = await workshop.try(finer);
  }
  await descend(workshop, start, {
    allows,
    pressuresOn: () => ['bytes'],
    strideAt: ({ visual }) => (visual.rmse < limit / 2 ? 2 : 1),
  });
}
