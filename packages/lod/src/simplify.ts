import type { Document } from '@gltf-transform/core';
import { type Finding, sceneFacts } from '@meshwright/core';
import { prepareBaking } from './baking.js';
import { KEEP_UNMATCHED, NOTHING_DRAWN, nothingToDo, PICKING_LOST } from './findings.js';
import { type Pass, Passes } from './passes.js';
import type { Edit } from './rebuild/edits.js';
import { applyEdits } from './rebuild/primitive-writer.js';
import { hasPartRanges } from './scene/attributes.js';
import { type Body, placeBodies } from './scene/bodies.js';
import type { BakeSettings, Settings, SimplifyResult } from './settings.js';
import { Steering } from './steer/steering.js';

/** A simplification that has not been applied. */
export interface Plan {
  edits: Edit[];
  /** The triangles before and after. In a library of meshes, which draws none, those that it stores. */
  given: number;
  triangles: number;
  result: SimplifyResult;
}

export async function planSimplification(document: Document, settings: Settings, steering: Steering): Promise<Plan> {
  const facts = sceneFacts(document, settings);
  const passes = new Passes(document, facts, settings);
  const { stage, isLibrary, given } = passes;
  const notes = settings.keep.length > 0 && ![...facts.nodes.values()].some(({ kept }) => kept) ? [KEEP_UNMATCHED] : [];
  const goal = Math.min(given, settings.triangles ?? Math.max(1, Math.floor(given * settings.target + 1e-6)));
  const planOf = ({ edits, triangles, error, findings }: Pass): Plan => {
    const all: Finding[] = [...findings, ...notes, ...(isLibrary ? [NOTHING_DRAWN] : [])];
    if (edits.some(({ sharers }) => sharers.some(hasPartRanges))) all.push(PICKING_LOST);
    const [targetTriangles, totalTriangles, totalVertices] = isLibrary
      ? [0, 0, 0]
      : [goal, triangles, countVertices(stage.bodies, edits)];
    return {
      edits,
      given,
      triangles,
      result: { targetTriangles, totalTriangles, totalVertices, error, findings: all },
    };
  };
  if (goal === given) return planOf({ edits: [], triangles: given, error: 0, findings: [nothingToDo(given)] });
  if (settings.effort === 'low' || isLibrary) return planOf(await passes.make(goal));
  return planOf(await steering.bestPass(document, passes, goal, settings.effort));
}

/** Simplifies a document in place. */
export async function simplify(
  document: Document,
  settings: Settings,
  steering = new Steering(),
): Promise<SimplifyResult> {
  return applyPlan(document, await planSimplification(document, settings, steering), settings);
}

export async function applyPlan(
  document: Document,
  { edits, result }: Pick<Plan, 'edits' | 'result'>,
  settings: BakeSettings,
): Promise<SimplifyResult> {
  const baking = await prepareBaking(document, edits, result, settings);
  applyEdits(document, edits);
  const findings = await baking();
  if (findings.length === 0) return result;
  // A bake splits vertices at its seams.
  const totalVertices = countVertices(placeBodies(document, sceneFacts(document)).bodies, []);
  return { ...result, totalVertices, findings: [...result.findings, ...findings] };
}

function countVertices(bodies: readonly Body[], edits: readonly Edit[]): number {
  const edited = new Map(edits.map(({ sharers, vertexCount }) => [sharers[0], vertexCount]));
  let count = 0;
  for (const { meshes, copies } of bodies) {
    for (const primitive of meshes[0].listPrimitives())
      count += copies * (edited.get(primitive) ?? primitive.getAttribute('POSITION')?.getCount() ?? 0);
  }
  return count;
}
