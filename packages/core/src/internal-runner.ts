export { failedJob, type Job, type JobOutput, type JobResult } from './batch/job.js';
export type { Assignment, HeldModel, Task } from './batch/pool.js';
export type { QueuedTask, QueueRunner, QueueSettings } from './batch/queue.js';
export { listResourceFiles } from './batch/resource-files.js';
export { runInMemory, sealedContext } from './batch/run-in-memory.js';
export type { Watch } from './batch/watch.js';
export { type JobControl, WorkerProcess } from './batch/worker-process.js';
export { codeVersion } from './cache/code-version.js';
export { contentKey } from './cache/key.js';
export { CONFIG_FILES } from './config/find.js';
export { fileErrors } from './errors.js';
export { type HostContext, hostContextOf, type InstalledCommand } from './host-context.js';
export type { IllustratedContext, IllustratedReporter, Illustration, Illustrator } from './illustration.js';
export type { ResolvedOptions } from './options/resolve.js';
export { reportProgress } from './progress.js';
export type { Part } from './shards/stored-report.js';

export const loadMerge = (): Promise<typeof import('./shards/merge.js')> => import('./shards/merge.js');
export const loadWatch = (): Promise<typeof import('./batch/watch.js')> => import('./batch/watch.js');
