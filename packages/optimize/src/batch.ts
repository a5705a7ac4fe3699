import { type Audited, checkRules, checkTotals, levelOfRule } from '@meshwright/audit/gate';
import { compressScene } from '@meshwright/compress';
import { setupNotes } from '@meshwright/compress/internal';
import type { BatchContext, BatchHooks, FileReport, Finding } from '@meshwright/core';
import { auditSettingsOf, type Options } from './options.js';
import type { OptimizeFields } from './report/fields.js';

type BatchOptions = Omit<Options, 'keep'>;

export async function beginOptimize(options: BatchOptions, context: BatchContext): Promise<BatchHooks<OptimizeFields>> {
  const plugins = (await context.plugins()).filter(({ plugin }) => plugin.rules?.length);
  return {
    input: plugins.map(({ url }) => url),
    checkOptions(own) {
      const { engine, codec, textureFormat } = own as BatchOptions;
      checkRules(auditSettingsOf(own as BatchOptions), plugins);
      // Making the transform refuses what the engine does not load.
      compressScene({ engine, codec, textureFormat });
    },
    finish(files) {
      const made = files.filter(({ fits, error }) => fits && !error);
      const [findings, notes] = [totalFindings(made, options, context), setupNotes(made, options.engine)];
      return { ...(findings.length > 0 && { findings }), ...(notes.length > 0 && { notes }) };
    },
  };
}

/** Each file is steered by itself, so a budget for several is only checked. */
function totalFindings(files: FileReport<OptimizeFields>[], options: BatchOptions, context: BatchContext): Finding[] {
  const settings = auditSettingsOf(options);
  const severity = levelOfRule(settings, 'budget/total') ?? 'error';
  if (severity === 'off') return [];
  const outputs = files.map((file) => ({
    file: { ...file, metrics: file.outputs[0].metrics },
    share: { resources: [] },
  }));
  return checkTotals(outputs as unknown as Audited[], settings, context).map(({ message, file, cost }) => ({
    rule: 'budget/total',
    severity,
    message,
    file,
    cost,
    fix: 'Lower the budgets for each file, or for the costliest in an override.',
  }));
}
