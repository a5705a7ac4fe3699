import { auditAlone, budgetsOf, PROFILES } from '@meshwright/audit/gate';
import { loaderSetupOf } from '@meshwright/compress/internal';
import type { FileResult, Model } from '@meshwright/core';
import type { VisualPlan } from '@meshwright/render';
import { prepareReference } from '@meshwright/render/internal';
import { copyIfBest } from './as-it-came.js';
import { makeChain } from './chain.js';
import { auditSettingsOf, type Options } from './options.js';
import { decisionsOf } from './report/decisions.js';
import type { OptimizeFields } from './report/fields.js';
import { costlyFit, findingsOfSteps, UNCHANGED } from './report/findings.js';
import { type Outcome, verdictOn } from './report/verdict.js';
import { search } from './search/search.js';
import { Shapes } from './shapes.js';
import { cull } from './steps/simplify.js';
import { firstStage } from './steps/stage.js';
import type { Brief } from './workshop.js';

/** Close-ups go where a model has changed, which after a cull is its inside. */
const fromOutside = (reference: Brief['reference']): Brief['reference'] => ({
  score: (candidate, options) => reference.score(candidate, { ...options, closeUps: false }),
});

export async function optimizeModel(
  input: Model,
  options: Options,
  ruleModules: string[],
): Promise<FileResult<OptimizeFields> & { visual: VisualPlan }> {
  const settings = auditSettingsOf(options);
  const [budgets, { devices }] = [budgetsOf(settings), PROFILES[settings.profile]];
  const before = await auditAlone(input, settings, ruleModules);
  const original = await prepareReference(await input.createDocument());
  const base = options.cullHidden ? await cull(firstStage(input), options) : firstStage(input);
  const reference = base.step === 'cull' ? fromOutside(original) : original;
  const shapes = new Shapes(base, options, budgets.textureSize);
  const workshop = await search({ input, options, budgets, devices, shapes, reference });

  const { trial, built } = workshop.winner;
  const copy = before.passed ? await copyIfBest(workshop) : null;
  const { document } = copy ?? built;
  const output = await workshop.store(document);
  const isOverCalls = trial.costs.drawCalls > budgets.drawCalls && options.merge !== 'never';
  const outcome: Outcome = copy
    ? { costs: copy.costs, visual: { rmse: 0 }, decisions: [], leftOut: [] }
    : {
        ...trial,
        decisions: await decisionsOf(workshop, output),
        leftOut: isOverCalls ? await shapes.leftOut(trial.plan) : [],
      };
  const after = await auditAlone(output, settings, ruleModules);
  const { fits, binding, withholding, remaining } = verdictOn(outcome, after, budgets, options);
  const chain = fits && options.levels ? await makeChain(workshop, options.levels) : undefined;

  const ofSteps = copy
    ? [...base.findings, UNCHANGED]
    : [...costlyFit(trial.visual.rmse, options), ...findingsOfSteps(built.findings)];
  return {
    findings: [...remaining, ...(fits ? ofSteps : []), ...(chain?.findings ?? [])],
    outputs: [{ suffix: '_optimized', document }, ...(chain?.outputs ?? [])],
    review: (_, index) => ({ findings: index === 0 ? withholding : [] }),
    attachments: chain?.attachments,
    visual: { reference, isRefused: !fits, sizes: [undefined, ...(chain?.sizes ?? [])] },
    fields: {
      budgets: Object.fromEntries(Object.entries(budgets).filter(([, limit]) => limit < Infinity)),
      fits,
      binding,
      decisions: outcome.decisions,
      audit: { before, after },
      trials: workshop.trials.size,
      textures: copy ? [] : built.textures,
      loaderSetup: loaderSetupOf(output, options.engine),
      ...(chain && { levels: chain.levels }),
    },
  };
}
