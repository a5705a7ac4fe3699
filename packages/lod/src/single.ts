import type { FileResult, Model } from '@meshwright/core';
import type { VisualPlan } from '@meshwright/render';
import { type LODFields, levelOf, originalLevel, withEncodedVertices } from './levels.js';
import type { LODSettings } from './options.js';
import { findFewest } from './search.js';
import { simplify } from './simplify.js';
import { Steering } from './steer/steering.js';

export type LODResult = FileResult<LODFields> & { visual: VisualPlan };

/** One output: at the target, or without one, the smallest that is within `maxVisualError`. */
export async function makeSingle(model: Model, options: LODSettings): Promise<LODResult> {
  const { target = 1, triangles, maxVisualError } = options;
  const document = await model.createDocument();
  const steering = new Steering();
  const result =
    options.target === undefined && triangles === undefined && maxVisualError !== undefined
      ? await findFewest(document, { ...options, target }, steering, maxVisualError)
      : await simplify(document, { ...options, target }, steering);
  return {
    findings: result.findings,
    outputs: [{ suffix: '_simplified', document }],
    fields: withEncodedVertices([originalLevel(model.metrics), levelOf(1, result, model.metrics)]),
    visual: { reference: steering.reference },
  };
}
