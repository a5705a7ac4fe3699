import { defineFileCommand, type FileResult } from '@meshwright/core';
import { OUTPUT_OPTIONS } from '../analyze/command.js';
import { analysisTables, costRow } from '../analyze/tables.js';
import type { AuditFields, BatchInput } from './fields.js';
import { BUILT_IN_RULES } from './levels.js';
import { auditOptions } from './options.js';

export const auditCommand = defineFileCommand<typeof auditOptions, AuditFields>({
  name: 'audit',
  summary: 'Check models against budgets and rules, and fail CI on an error',
  examples: [
    'audit ./models -p mobile-web',
    'audit ship.glb --max-bytes 2MB --max-triangles 50k --engine three --validate',
    'audit ./models --reporter sarif -o audit.sarif',
    'audit ./models --baseline baseline.json --update-baseline',
  ],
  options: auditOptions,
  light: true,
  ignores: OUTPUT_OPTIONS,

  begin: async (settings, context) => (await import('./batch.js')).beginAudit(settings, context),

  run: async (model, settings, batch): Promise<FileResult<AuditFields>> =>
    (await import('./run.js')).auditModel(model, settings, batch as BatchInput),

  rows(file) {
    const { Model, ...costs } = costRow(file);
    return [{ Model, Score: `${file.score} ${file.grade}`, ...costs }];
  },

  details: (file, { details }) => (details ? analysisTables(file) : []),

  describeRule: (id) => BUILT_IN_RULES.get(id)?.summary,
});
