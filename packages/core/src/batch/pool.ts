import os from 'node:os';
import type { Job, JobResult } from './job.js';
import { WorkerProcess, type Workload } from './worker-process.js';

export interface Assignment {
  pluginURL: string;
  command: string;
  job: Job;
  /** With this the job reads nothing from disk. */
  held?: HeldModel;
}

/** Text in place of bytes says why that resource may not be read. */
export type HeldResources = Map<string, Uint8Array | string>;

export interface HeldModel {
  bytes: Uint8Array;
  referenceBytes?: Uint8Array;
  /** External buffers and images by their decoded URI. Any other is missing. */
  resources?: HeldResources;
  /** By default the same. */
  referenceResources?: HeldResources;
  isUpload?: boolean;
}

export interface PlannedTask extends Assignment {
  /** Where its outputs go. */
  folder: string;
  done(result: JobResult, isCached?: boolean): void;
}

export interface Task extends PlannedTask {
  /** The model's bytes, resources included. */
  weight: number;
}

const IDLE_WORKER_BYTES = 256 * 2 ** 20;
/** Peak memory of simplifying an uncompressed mesh, over its file size. */
const BYTES_PER_INPUT_BYTE = 12;

/** Runs the largest task first, and holds a worker back while the running ones may need the memory. */
export async function runPool(
  tasks: readonly Task[],
  workload: Workload,
  jobs: number | undefined,
  timeoutSeconds = 600,
): Promise<void> {
  const queue = tasks.toSorted((a, b) => a.weight - b.weight);
  const memory = Math.min(os.totalmem(), process.constrainedMemory() || Infinity) * 0.75;
  const workers = Array.from(
    { length: Math.min(jobs ?? os.availableParallelism(), tasks.length) },
    () => new WorkerProcess(workload),
  );
  const needOf = (task: Task): number => IDLE_WORKER_BYTES + task.weight * BYTES_PER_INPUT_BYTE;
  const running = new Set<Promise<unknown>>();
  let reserved = 0;

  const drain = async (worker: WorkerProcess): Promise<void> => {
    for (let task = queue.at(-1); task; task = queue.at(-1)) {
      if (jobs === undefined && running.size > 0 && reserved + needOf(task) > memory) {
        await Promise.race(running);
        continue;
      }
      queue.pop();
      const work = worker.run(task, timeoutSeconds);
      reserved += needOf(task);
      running.add(work);
      const result = await work;
      running.delete(work);
      reserved -= needOf(task);
      task.done(result);
    }
    worker.stop();
  };
  const stopAll = (): void => {
    queue.length = 0;
    for (const worker of workers) worker.stop();
  };
  process.once('exit', stopAll);
  try {
    await Promise.all(workers.map(drain));
  } finally {
    process.off('exit', stopAll);
    stopAll();
  }
}
