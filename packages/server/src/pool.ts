import { type JobControl, type JobResult, WorkerProcess } from '@meshwright/core/internal';
import type { Runner, Work } from './runner.js';
import { Slots } from './slots.js';

/** Worker processes that stay between jobs. Each starts when it is first needed. */
export class Pool implements Runner {
  private readonly slots: Slots;
  private readonly all: WorkerProcess[];
  private readonly idle: WorkerProcess[];
  private readonly stopAll = (): void => {
    for (const worker of this.all) worker.stop();
  };

  constructor(size: number) {
    this.slots = new Slots(size);
    this.all = Array.from({ length: size }, () => new WorkerProcess('images', true));
    this.idle = [...this.all];
    process.once('exit', this.stopAll);
  }

  run(work: Work, timeoutSeconds: number, control: JobControl): Promise<JobResult> {
    return this.withWorker(false, control.signal, (worker) => worker.run(work, timeoutSeconds, control));
  }

  /** With `alone`, nothing else runs in the pool meanwhile. */
  withWorker<Result>(
    alone: boolean,
    signal: AbortSignal | undefined,
    use: (worker: WorkerProcess) => Promise<Result>,
  ): Promise<Result> {
    return this.slots.hold(alone ? this.slots.size : 1, signal, async () => {
      const worker = this.idle.pop() as WorkerProcess;
      try {
        return await use(worker);
      } finally {
        this.idle.push(worker);
      }
    });
  }

  async close(): Promise<void> {
    process.off('exit', this.stopAll);
    this.stopAll();
  }
}
