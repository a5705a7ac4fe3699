import { type CullResult, cullHidden, type SimplifyResult, simplifyScene } from '@meshwright/lod';
import type { Options } from '../options.js';
import type { Plan } from '../plan.js';
import { attempt, nextStage, type Stage } from './stage.js';

export async function cull(stage: Stage, { keep }: Options): Promise<Stage> {
  const { document, result } = await attempt<CullResult>(stage, (onResult) => cullHidden({ keep, onResult }));
  if (result.removedTriangles > 0) return nextStage(stage, 'cull', document, result);
  return { ...stage, findings: result.findings };
}

export async function simplify(
  stage: Stage,
  { triangles, bake }: Pick<Plan, 'triangles' | 'bake'>,
  { effort, lockBorder, keep }: Options,
  bakeLimit: number,
): Promise<Stage> {
  if (triangles >= stage.model.metrics.triangles) return stage;
  const run = (minTriangles?: number) =>
    attempt<SimplifyResult>(stage, (onResult) =>
      simplifyScene({ triangles, effort, lockBorder, keep, minTriangles, bakeNormals: bake, bakeLimit, onResult }),
    );
  let { document, result } = await run();
  // Small primitives are spared only while the count can be met without them.
  if (result.totalTriangles > triangles) ({ document, result } = await run(0));
  const isBaked = result.findings.some(({ rule }) => rule === 'lod/normals-baked');
  return nextStage(stage, isBaked ? 'bake' : 'simplify', document, result);
}
