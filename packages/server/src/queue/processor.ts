import { MeshwrightError } from '@meshwright/core';
import { failedJob, type JobResult, type WorkerProcess } from '@meshwright/core/internal';
import type { Installed } from '../installed.js';
import type { Log } from '../log.js';
import type { Pool } from '../pool.js';
import { queueErrors } from './errors.js';
import { workOf } from './orders.js';
import { type JobEvent, KEEP_SECONDS, keyOf, type Order, packResult, unpackOrder } from './protocol.js';
import type { Link } from './redis.js';

const MOST_STARTS = 3;
const DEATHS = ['WORKER_CRASHED', 'OUT_OF_MEMORY'];
/** It outlasts any job, and the wait for the next worker. */
const KEEP_STARTS_SECONDS = 24 * 3600;

/**
 * Takes jobs from their order to their result. Each start is counted in Redis first, so the count outlives a worker
 * that the job kills. From the second start on a job runs alone, so that it takes no other with it.
 */
export class Processor {
  constructor(
    private readonly link: Link,
    private readonly pool: Pool,
    private readonly installed: Installed,
    private readonly log: Log,
  ) {}

  async process(id: string, signal: AbortSignal): Promise<void> {
    const { redis } = this.link;
    const [stored, earlier] = await Promise.all([redis.getBuffer(keyOf('order', id)), redis.get(keyOf('starts', id))]);
    // It was withdrawn, or another worker has finished it.
    if (!stored) return;
    const order = unpackOrder(stored);
    const about = { command: order.command, file: order.job.name };
    let result: JobResult | undefined;
    for (let alone = earlier !== null; !result; alone = true) {
      result = await this.pool.withWorker(alone, undefined, (worker) => this.attempt(id, order, worker, signal));
    }
    if (signal.aborted) await redis.unlink(keyOf('starts', id));
    else await this.deliver(id, order, result);
    this.log(result.error ? 'warn' : 'info', 'finished', { ...about, durationMs: result.durationMs, ...result.error });
  }

  /** Undefined when it is to be tried again. */
  private async attempt(
    id: string,
    order: Order,
    worker: WorkerProcess,
    signal: AbortSignal,
  ): Promise<JobResult | undefined> {
    const { command, job, timeoutSeconds, wantsProgress } = order;
    const attempt = await this.countStart(id);
    try {
      if (attempt > MOST_STARTS) throw queueErrors.deadly(MOST_STARTS);
      const work = workOf(order, this.installed);
      this.log('info', 'started', { command, file: job.name, attempt });
      this.tell(id, { type: 'started' });
      const onProgress = wantsProgress ? (message: string) => this.tell(id, { type: 'progress', message }) : undefined;
      const result = await worker.run(work, timeoutSeconds, { signal, onProgress });
      return DEATHS.includes(result.error?.code ?? '') ? undefined : result;
    } catch (error) {
      return failedJob(error, job.name, 0);
    }
  }

  private async countStart(id: string): Promise<number> {
    const key = keyOf('starts', id);
    const [count] = await Promise.all([this.link.redis.incr(key), this.link.redis.expire(key, KEEP_STARTS_SECONDS)]);
    return count;
  }

  private async deliver(id: string, { job }: Order, result: JobResult): Promise<void> {
    const { redis, describe } = this.link;
    const store = async (own: JobResult): Promise<unknown> =>
      redis.set(keyOf('result', id), packResult(own), 'EX', KEEP_SECONDS);
    // This makes room for the result. Should the worker die now, the sender finds nothing and sends it again.
    await redis.del(keyOf('order', id));
    await store(result).catch((error) => {
      const cause = error instanceof MeshwrightError ? error : queueErrors.refused(describe(error));
      return store(failedJob(cause, job.name, result.durationMs));
    });
    this.tell(id, { type: 'finished' });
    await redis.unlink(keyOf('starts', id));
  }

  /** The sender also looks by itself, so a lost message costs only time. */
  private tell(id: string, event: JobEvent): void {
    this.link.redis.publish(keyOf('events', id), JSON.stringify(event)).catch(() => {});
  }
}
