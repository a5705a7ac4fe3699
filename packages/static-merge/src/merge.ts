import type { Document } from '@gltf-transform/core';
import type { Finding } from '@meshwright/core';
import { applyPlan } from './build/apply.js';
import { shareEquals } from './build/share-equals.js';
import { prepareSweep, type RemovedNames } from './build/sweep.js';
import { TOP_PRICE } from './plan/budget.js';
import { makePlan } from './plan/plan.js';
import { describeGroup, type LeftOut, type MergeGroup, memberNamer, reasonFinder } from './report/describe.js';
import { findingsOf } from './report/findings.js';
import type { Draw } from './scene/parts.js';
import type { Settings } from './settings.js';
import { surveyDocument } from './survey.js';

export interface MergeResult {
  /** The most calls saved first. Without any, the document is as it was. */
  groups: MergeGroup[];
  leftOut: LeftOut[];
  /** The names that no longer name a node, mesh, material or image. Those of nodes live on in the picking records. */
  removedNames: RemovedNames;
  findings: Finding[];
}

/** Changes the document in place. `lowerPrice` is the next to try, should the file turn out too large. */
export async function mergeDocument(
  document: Document,
  settings: Settings,
  price = TOP_PRICE,
): Promise<MergeResult & { lowerPrice: number | null }> {
  const survey = surveyDocument(document, settings);
  const plan = makePlan(survey, price);
  const [memberOf, reasonOf] = [memberNamer(survey), reasonFinder(survey, plan)];
  const taken = new Set<Draw>(plan.batches.flatMap(({ parts }) => parts));
  const left = survey.scenery.draws.filter((draw) => !taken.has(draw));
  const leftOut = left.map((draw) => ({ ...memberOf(draw), reason: reasonOf(draw) }));

  const sweep = taken.size > 0 ? prepareSweep(document, survey.pinned, [...survey.facts.nodes.keys()]) : null;
  const built = sweep ? await applyPlan(survey, plan) : [];
  const groups = built.map((own) => describeGroup(own, memberOf)).sort((a, b) => b.callsSaved - a.callsSaved);
  if (sweep) shareEquals(survey, left);
  const removedNames = sweep?.([...taken].map(({ node }) => node)) ?? {
    nodes: [],
    meshes: [],
    materials: [],
    images: [],
  };
  const findings = findingsOf(survey, built, removedNames);
  return { groups, leftOut, removedNames, findings, lowerPrice: plan.budget.lowerPrice };
}
