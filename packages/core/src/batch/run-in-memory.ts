import type { BatchContext } from '../batch-hooks.js';
import { usageErrors } from '../errors.js';
import { limitsOf } from '../limits/limits.js';
import type { ResolvedOptions } from '../options/resolve.js';
import type { FileCommand } from '../plugin.js';
import type { Report } from '../report.js';
import type { Job, JobResult } from './job.js';
import { stemOf } from './own-outputs.js';
import { batchReport, fileReport } from './reports.js';

/** A batch of one model whose outputs stay in the report. `execute` decides where the job runs. */
export async function runInMemory(
  command: FileCommand,
  { name, file = name, reference }: Pick<Job, 'name' | 'reference'> & { file?: string },
  { own, common }: ResolvedOptions,
  context: BatchContext,
  execute: (job: Job) => Promise<JobResult>,
): Promise<Report> {
  const started = performance.now();
  const hooks = await command.begin?.(own, context);
  hooks?.checkOptions?.(own);
  const settings = { options: own, keep: common.keep, format: common.format, limits: limitsOf(common) };
  const job = { file, name, stem: stemOf(name), reference, ...settings, wantsData: true };
  const result = await execute({ ...job, batchInput: hooks?.input });
  const files = [fileReport(name, result, undefined, reference?.name)];
  return batchReport(command.name, files, await hooks?.finish?.(files, [result.shared]), 0, started);
}

/** For a stranger's options: one that names a file is refused. */
export function sealedContext(plugins: BatchContext['plugins'] = async () => []): BatchContext {
  const refuse = (): never => {
    throw usageErrors.usage('An option that names a file cannot be used here. Leave it out.');
  };
  return { cwd: '/', configFolder: '/', write: false, plugins, exists: () => false, readText: refuse, reserve: refuse };
}
