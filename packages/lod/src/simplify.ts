import type { Document } from '@gltf-transform/core';
import { type Finding, sceneFacts } from '@meshwright/core';
import { collectGarbage } from '@meshwright/core/internal';
import { explain, KEEP_UNMATCHED, NOTHING_DRAWN, nothingToDo } from './findings.js';
import { fitToGoal } from './fit.js';
import { applyToDocument } from './rebuild/apply.js';
import { type Body, placeBodies } from './scene/bodies.js';
import { listParts } from './scene/parts.js';
import type { Settings } from './settings.js';
import { buildSurface } from './surface/build.js';

export interface SimplifyResult {
  /** The drawn triangles that were asked for, and those that remain. */
  targetTriangles: number;
  totalTriangles: number;
  /** The drawn vertices that remain. */
  totalVertices: number;
  /** The geometric error, in scene units. */
  error: number;
  findings: Finding[];
}

/** Simplifies a document in place. */
export async function simplify(document: Document, settings: Settings): Promise<SimplifyResult> {
  const facts = sceneFacts(document, settings);
  const stage = placeBodies(document, facts);
  const parts = listParts(stage.bodies, facts, settings.minTriangles);
  const notes = settings.keep.length > 0 && ![...facts.nodes.values()].some(({ kept }) => kept) ? [KEEP_UNMATCHED] : [];
  // A library of meshes has no scene to draw, so each mesh counts once.
  const isLibrary = parts.length > 0 && parts.every(({ body }) => body.copies === 0);
  if (isLibrary) for (const body of stage.bodies) body.copies = 1;
  const given = parts.reduce((sum, { givenTriangles, body }) => sum + givenTriangles * body.copies, 0);
  const goal = Math.min(given, settings.triangles ?? Math.max(1, Math.floor(given * settings.target + 1e-6)));
  const resultOf = (totalTriangles: number, error: number, findings: Finding[]): SimplifyResult =>
    isLibrary
      ? {
          targetTriangles: 0,
          totalTriangles: 0,
          totalVertices: 0,
          error,
          findings: [...findings, ...notes, NOTHING_DRAWN],
        }
      : {
          targetTriangles: goal,
          totalTriangles,
          totalVertices: countVertices(stage.bodies),
          error,
          findings: [...findings, ...notes],
        };
  if (goal === given) return resultOf(given, 0, [nothingToDo(given)]);

  const fit = fitToGoal(
    (holdJoins) => buildSurface(parts, stage, facts, { ...settings, holdJoins }),
    given,
    goal,
    settings,
  );
  collectGarbage();
  await applyToDocument(document, fit.mesh, fit.anchors);
  return resultOf(fit.mesh.drawn, Number((fit.error * stage.size).toPrecision(4)), explain(fit, given, goal, facts));
}

function countVertices(bodies: readonly Body[]): number {
  let count = 0;
  for (const { meshes, copies } of bodies) {
    for (const primitive of meshes[0].listPrimitives())
      count += copies * (primitive.getAttribute('POSITION')?.getCount() ?? 0);
  }
  return count;
}
