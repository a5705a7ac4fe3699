import { type ChildProcess, fork } from 'node:child_process';
import { causeOf, fileErrors } from '../errors.js';
import { failedJob, type JobResult } from './job.js';
import type { Assignment } from './pool.js';

import { fromMessages } from './transfer.js';

const STDERR_TAIL = 8192;
/** By default V8 lets garbage reach several times the live heap, which is gigabytes for a scene of many nodes. */
const MEMORY_FLAGS = ['--heap-growing-percent=15', '--expose-gc'];
const WORKLOAD_FLAGS = {
  // Many short jobs, whose garbage V8 and glibc would otherwise let pile up.
  light: ['--max-semi-space-size=4'],
  // Between two files the shapes of a model's objects die, and with them the code compiled for them. V8 retains shapes
  // only while it marks incrementally. The last two flags make cheaper what is still compiled again.
  geometry: ['--retain-maps-for-n-gc=100', '--no-turbo-loop-peeling', '--max-inlined-bytecode-size-cumulative=400'],
  // Every 64 MB of pixels would start a marking of the heap, though most die before it is needed.
  images: ['--no-incremental-marking'],
};
const LIGHT_ENV = { MALLOC_ARENA_MAX: '2', MALLOC_MMAP_THRESHOLD_: String(2 ** 18) };

export type Workload = keyof typeof WORKLOAD_FLAGS;

export interface JobControl {
  /** Ends the job at once, with the error `STOPPED`. */
  signal?: AbortSignal;
  onProgress?(message: string): void;
}

/**
 * A process and not a thread: typed arrays and WebAssembly lie outside a thread's heap limit, so only a process
 * confines a native crash or the kernel's out-of-memory kill to one file.
 */
export class WorkerProcess {
  private child?: ChildProcess;
  private stderr = '';

  /** With `outlivesSignals`, a signal to the whole process group leaves it to its parent to end the job. */
  constructor(
    private readonly workload: Workload,
    private readonly outlivesSignals = false,
  ) {}

  /** Always resolves. After a failure the next job gets a new process. */
  run(
    { pluginURL, command, job, held }: Assignment,
    timeoutSeconds: number,
    { signal, onProgress }: JobControl = {},
  ): Promise<JobResult> {
    if (signal?.aborted) return Promise.resolve(failedJob(fileErrors.stopped(), job.name, 0));
    if (!this.child?.connected) this.child = this.spawn();
    const { child } = this;
    const started = performance.now();
    this.stderr = '';
    return new Promise((resolve) => {
      const settle = (result: JobResult): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', onAbort);
        child.off('message', onMessage).off('close', onClose).off('error', onError);
        resolve(result);
      };
      const fail = (error: Error): void => {
        this.stop();
        settle(failedJob(error, job.name, Math.round(performance.now() - started)));
      };
      const onMessage = fromMessages(settle, onProgress);
      const onAbort = (): void => fail(fileErrors.stopped());
      const onError = (error: Error): void => fail(fileErrors.crashed(causeOf(error)));
      const onClose = (code: number | null, signal: string | null): void =>
        fail(
          /out of memory/i.test(this.stderr)
            ? fileErrors.outOfMemory()
            : fileErrors.crashed(signal ?? `exit code ${code}`),
        );
      const timer = setTimeout(() => fail(fileErrors.timedOut(timeoutSeconds)), timeoutSeconds * 1000);
      child.on('message', onMessage).on('close', onClose).on('error', onError);
      signal?.addEventListener('abort', onAbort);
      child.send({ pluginURL, command, job, held, wantsProgress: Boolean(onProgress) });
    });
  }

  stop(): void {
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }

  private spawn(): ChildProcess {
    const child = fork(new URL('./worker.js', import.meta.url), this.outlivesSignals ? ['--outlive-signals'] : [], {
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      env: this.workload === 'light' ? { ...LIGHT_ENV, ...process.env } : process.env,
      execArgv: [
        ...MEMORY_FLAGS,
        ...WORKLOAD_FLAGS[this.workload],
        ...process.execArgv.filter((flag) => flag.startsWith('--max-old-space-size')),
      ],
    });
    child.stderr?.on('data', (chunk: Buffer) => {
      this.stderr = (this.stderr + chunk).slice(-STDERR_TAIL);
    });
    // Without a listener, an error between two jobs would end the parent.
    return child.on('error', () => {});
  }
}
