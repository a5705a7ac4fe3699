import type { Document } from '@gltf-transform/core';
import { type Finding, sceneFacts } from '@meshwright/core';
import { type Reduction, reduce } from './collapse/reduce.js';
import { explain } from './findings.js';
import { applyToDocument } from './rebuild/apply.js';
import { growLeaves } from './rebuild/grow-leaves.js';
import { measureError } from './rebuild/measure-error.js';
import { placeBodies } from './scene/bodies.js';
import { listParts } from './scene/parts.js';
import { buildSurface } from './surface/build.js';
import { findLeaves, type Leaf } from './surface/foliage.js';
import type { Surface } from './surface/surface.js';

export interface Settings {
  /** A count of drawn triangles wins over a share of them. */
  triangles?: number;
  target: number;
  error?: number;
  minTriangles: number;
  lockBorder: boolean;
  keep: string[];
}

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
  const meshes = document.getRoot().listMeshes();
  const facts = sceneFacts(document, settings);
  const stage = placeBodies(meshes, facts);
  const parts = listParts(stage.bodies, facts, settings.minTriangles);
  const given = parts.reduce((sum, { givenTriangles, body }) => sum + givenTriangles * body.copies, 0);
  const goal = Math.min(given, settings.triangles ?? Math.max(1, Math.floor(given * settings.target + 1e-6)));

  let outcome: Pick<SimplifyResult, 'totalTriangles' | 'error' | 'findings'> = {
    totalTriangles: given,
    error: 0,
    findings: [nothingToDo(given)],
  };
  if (goal < given) {
    const surface = buildSurface(parts, stage, facts, settings.lockBorder);
    const leaves = findLeaves(surface);
    const { mesh, capped, error } = reduceWithin(surface, leaves, goal, settings.error ?? Infinity);
    const findings = explain({ mesh, leaves, capped, given, goal, facts, settings });
    await applyToDocument(document, mesh);
    outcome = { totalTriangles: mesh.drawn, error: Number((error * stage.size).toPrecision(4)), findings };
  }
  const totalVertices = stage.bodies.reduce(
    (total, { mesh, copies }) =>
      total +
      copies *
        mesh
          .listPrimitives()
          .reduce((sum, primitive) => sum + (primitive.getAttribute('POSITION')?.getCount() ?? 0), 0),
    0,
  );
  return { targetTriangles: goal, totalVertices, ...outcome };
}

function nothingToDo(given: number): Finding {
  const reason = given === 0 ? 'The default scene draws no triangles' : 'The model already meets the target';
  return { rule: 'lod/nothing-to-do', severity: 'info', message: `${reason}, so its geometry stays as it is.` };
}

/** Steps are admitted by an estimate of their error. Until the measured error is under the cap, the estimate tightens. */
function reduceWithin(
  surface: Surface,
  leaves: readonly Leaf[],
  goal: number,
  cap: number,
): Reduction & { error: number } {
  for (let limit = cap / 2, attempt = 1; ; attempt++) {
    const reduction = reduce(surface, leaves, goal, limit);
    growLeaves(reduction.mesh, leaves);
    const error = measureError(reduction.mesh);
    if (error <= cap + ROUNDING || limit < 0) return { ...reduction, error };
    limit = attempt < MAX_ATTEMPTS ? limit * Math.max(0.25, Math.min(0.8, cap / error)) : -1;
  }
}

const MAX_ATTEMPTS = 8;
/** In unit space, what 32-bit positions cannot tell apart. */
const ROUNDING = 1e-7;
