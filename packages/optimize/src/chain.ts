import type { FileResult, Finding, Output } from '@meshwright/core';
import type { LODLevel } from '@meshwright/lod';
import { boundsAround, DEFAULT_RATIO, levelOf, manifestOf, scoredSide, thresholdOf } from '@meshwright/lod/chain-parts';
import { drawnBox } from '@meshwright/render/internal';
import type { Workshop } from './workshop.js';

const PIXEL_ERROR = 1;

export interface Chain extends Pick<FileResult<object>, 'attachments'> {
  /** Of the coarser levels. */
  outputs: Output[];
  sizes: number[];
  levels: LODLevel[];
  findings: Finding[];
}

/** Makes each level from the input, as the best trial was made, with the texture detail that its distance can show. */
export async function makeChain(workshop: Workshop, count: number): Promise<Chain> {
  const { input, options, shapes } = workshop.brief;
  const { ratio = DEFAULT_RATIO } = options;
  const { trial, built } = workshop.winner;
  const bounds = boundsAround(await drawnBox(await input.createDocument()));
  const describe = (level: number, targetTriangles: number, { model, error } = built.shape): LODLevel => {
    const { triangles: totalTriangles, vertices: totalVertices } = model.metrics;
    return levelOf(level, { targetTriangles, totalTriangles, totalVertices, error }, input.metrics);
  };
  const chain: Chain = { outputs: [], sizes: [], findings: [], levels: [describe(0, trial.costs.triangles)] };
  for (let level = 1, worst = built.shape.error; level <= count; level++) {
    const plan = { ...trial.plan, triangles: Math.max(1, Math.floor(trial.costs.triangles * ratio ** level)) };
    const { stage } = await shapes.of(plan);
    // No level may take over nearer than the one before it.
    worst = Math.max(worst, stage.error);
    const threshold = thresholdOf(worst, bounds, PIXEL_ERROR);
    const { document, findings } = await workshop.build({ ...plan, screenSize: threshold.screenHeight });
    chain.outputs.push({ suffix: `_optimized_lod${level}`, document });
    chain.sizes.push(scoredSide(threshold));
    chain.levels.push({ ...describe(level, plan.triangles, stage), ...threshold });
    for (const finding of findings.filter(({ rule, severity }) => severity === 'warn' && rule.startsWith('lod/')))
      chain.findings.push({ ...finding, message: `Level ${level}: ${finding.message}` });
  }
  chain.attachments = (encoded) => {
    const stored = encoded.flatMap(({ withheld, fileName, metrics }, level) =>
      withheld
        ? []
        : { ...chain.levels[level], totalTriangles: metrics.triangles, file: fileName, bytes: metrics.bytes },
    );
    if (encoded[0].withheld || stored.length < 2) return [];
    return [{ ...manifestOf(stored, bounds, PIXEL_ERROR, false), ending: '_optimized.lod.json' }];
  };
  return chain;
}
