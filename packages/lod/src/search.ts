import type { Document } from '@gltf-transform/core';
import { primitivesOf, readBack, storageOf } from '@meshwright/core/internal';
import { nothingPasses } from './findings.js';
import { whileApplied } from './rebuild/primitive-writer.js';
import type { Settings, SimplifyResult } from './settings.js';
import { applyPlan, type Plan, planSimplification } from './simplify.js';
import type { Steering } from './steer/steering.js';

/** The search ends once a count that passes is within this factor of one that fails. */
const CLOSE_ENOUGH = 1.04;
const MAX_TRIES = 10;
const FIRST_SHARE = 0.25;
/** The usual slope of the error against the triangles, both as logarithms. */
const SLOPE = -0.8;
/** These speak of a target, and the search's own are of no interest. */
const ABOUT_THE_TARGET = ['lod/target-missed', 'lod/below-target'];

interface Try {
  goal: number;
  rmse: number;
}

/** Simplifies a document to the fewest triangles whose score is within `limit`. */
export async function findFewest(
  document: Document,
  settings: Settings,
  steering: Steering,
  limit: number,
): Promise<SimplifyResult> {
  const { given, result: untouched } = await planSimplification(document, settings, steering);
  if (given === 0) return untouched;
  const reference = await steering.prepare(document);
  const { isDraco } = storageOf(document);
  const primitives = primitivesOf(document);
  // Draco rounds what it stores, and the gate will see that.
  const stored = async (): Promise<Document> => (primitives.some(isDraco) ? readBack(document) : document);
  let [failed, passed]: Try[] = [
    { goal: 0, rmse: Infinity },
    { goal: given, rmse: 0 },
  ];
  let best: Plan | undefined;
  for (
    let tries = 0;
    tries < MAX_TRIES && passed.goal > Math.max(failed.goal + 1, CLOSE_ENOUGH * failed.goal);
    tries++
  ) {
    const goal = tries === 0 ? Math.ceil(FIRST_SHARE * given) : nextGoal(failed, passed, limit);
    const plan = await planSimplification(document, { ...settings, triangles: goal }, steering);
    const { visual } = await whileApplied(document, plan.edits, async () =>
      reference.score(await stored(), { closeUps: false }),
    );
    const passes = visual.rmse <= limit;
    if (passes && plan.triangles < (best?.triangles ?? given)) best = plan;
    if (passes && plan.triangles <= goal) passed = { goal, rmse: visual.rmse };
    else failed = { goal, rmse: passes ? Infinity : visual.rmse };
  }
  if (!best) return { ...untouched, findings: [nothingPasses(limit)] };
  const result = await applyPlan(document, best, settings);
  return { ...result, findings: result.findings.filter(({ rule }) => !ABOUT_THE_TARGET.includes(rule)) };
}

/** Where a straight line through the logarithms meets the limit, kept off both ends so that the range always shrinks. */
function nextGoal(failed: Try, passed: Try, limit: number): number {
  const [low, high] = [Math.log(Math.max(failed.goal, passed.goal / 256, 1)), Math.log(passed.goal)];
  const known = [failed, passed].filter(({ rmse }) => rmse > 0 && rmse < Infinity);
  const slope = known.length === 2 ? Math.log(passed.rmse / failed.rmse) / Math.log(passed.goal / failed.goal) : SLOPE;
  const [from] = known;
  const guess = from && limit > 0 ? Math.log(from.goal) + Math.log(limit / from.rmse) / slope : (low + high) / 2;
  const margin = 0.15 * (high - low);
  const goal = Math.round(Math.exp(Math.min(high - margin, Math.max(low + margin, guess))));
  return Math.min(passed.goal - 1, Math.max(failed.goal + 1, goal));
}
