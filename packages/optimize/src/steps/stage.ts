import type { Document, Transform } from '@gltf-transform/core';
import type { Finding, Model } from '@meshwright/core';
import {
  DRACO,
  encodeDocument,
  mendDecoded,
  openModel,
  packingOf,
  sourceExtensionsOf,
} from '@meshwright/core/internal';

export type Step = 'cull' | 'simplify' | 'bake' | 'merge' | 'textures';

/** The model after some steps, from which any number of trials can go on. */
export interface Stage {
  model: Model;
  step?: Step;
  previous?: Stage;
  /** Of this step and those before it. */
  findings: Finding[];
  /** How far simplifying moved the surface, in scene units. */
  error: number;
}

export const firstStage = (model: Model): Stage => ({ model, findings: [], error: 0 });

export const stagesUpTo = (stage: Stage): Stage[] =>
  stage.previous ? [...stagesUpTo(stage.previous), stage] : [stage];

/** Runs a transform on a fresh document of the stage, and gives that with what the transform reported. */
export async function attempt<Result>(
  { model }: Stage,
  transformWith: (onResult: (result: Result) => void) => Transform,
): Promise<{ document: Document; result: Result }> {
  const document = await model.createDocument();
  let result: Result | undefined;
  await transformWith((own) => {
    result = own;
  })(document);
  return { document, result: result as Result };
}

/** Stores a document without any codec, so that only the last step rounds its geometry. */
export async function nextStage(
  previous: Stage,
  step: Step,
  document: Document,
  { findings, error = previous.error }: { findings: Finding[]; error?: number },
): Promise<Stage> {
  if (sourceExtensionsOf(document).has(DRACO)) mendDecoded(document);
  packingOf(document).layout = {};
  const { data } = await encodeDocument(document, 'glb', '');
  const model = await openModel(previous.model.name, data);
  return { model, step, previous, error, findings: [...previous.findings, ...findings] };
}
