import {
  type AuditSettings,
  type Counted,
  checkRules,
  checkTotals,
  levelOfRule,
  totalsOf,
  uncheckedTotals,
} from '@meshwright/audit/gate';
import { compressScene } from '@meshwright/compress';
import { setupNotes } from '@meshwright/compress/internal';
import type { BatchContext, BatchHooks, BatchResult, FileReport, Finding } from '@meshwright/core';
import { auditSettingsOf, type Options } from './options.js';
import type { OptimizeFields } from './report/fields.js';

type BatchOptions = Omit<Options, 'keep'>;

export async function beginOptimize(options: BatchOptions, context: BatchContext): Promise<BatchHooks<OptimizeFields>> {
  const plugins = (await context.plugins()).filter(({ plugin }) => plugin.rules?.length);
  const finish = (files: FileReport<OptimizeFields>[]): BatchResult => {
    const settings = auditSettingsOf(options);
    const made = files.filter(({ fits, error }) => fits && !error);
    const outputs = made.map((file) => ({
      file: { ...file, metrics: file.outputs[0].metrics },
      share: { resources: [] },
    }));
    const findings = totalFindings(outputs, settings, context);
    const notes = [...uncheckedTotals(outputs, settings, context), ...setupNotes(made, options.engine)];
    return { ...(findings.length > 0 && { findings }), ...(notes.length > 0 && { notes }) };
  };
  return {
    input: plugins.map(({ url }) => url),
    checkOptions(own) {
      const { engine, codec, textureFormat } = own as BatchOptions;
      checkRules(auditSettingsOf(own as BatchOptions), plugins);
      // Making the transform refuses what the engine does not load.
      compressScene({ engine, codec, textureFormat });
    },
    finish,
    combine: finish,
  };
}

/** Each file is steered by itself, so a budget for several is only checked. */
function totalFindings(outputs: Counted[], settings: AuditSettings, context: BatchContext): Finding[] {
  const severity = levelOfRule(settings, 'budget/total') ?? 'error';
  if (severity === 'off') return [];
  return checkTotals(outputs, totalsOf(outputs), settings, context).map(({ message, file, cost }) => ({
    rule: 'budget/total',
    severity,
    message,
    file,
    cost,
    fix: 'Lower the budgets for each file, or for the costliest in an override.',
  }));
}
