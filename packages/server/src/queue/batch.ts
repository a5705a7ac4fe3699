import { createHash, randomUUID } from 'node:crypto';
import { failedJob, type HeldModel, holdModel, type JobResult, type QueuedTask } from '@meshwright/core/internal';
import { unlessAborted } from '../abort.js';
import { queueErrors } from './errors.js';
import { orderOf } from './orders.js';
import { Producer } from './producer.js';
import { packOrder } from './protocol.js';
import { redeemReceipt, saveReceipt } from './receipts.js';
import type { Link } from './redis.js';
import { Window } from './window.js';

/** A task's key may be hours old when its turn comes, so the bytes that are really sent add to it. */
function keyWith(
  key: string,
  { bytes, referenceBytes = new Uint8Array(), resources, referenceResources }: HeldModel,
): string {
  const hash = createHash('sha256').update(key);
  for (const part of [bytes, referenceBytes, ...(resources ?? []), ...(referenceResources ?? [])].flat())
    hash.update(`${part.length}:`).update(part);
  return hash.digest('hex').slice(0, 40);
}

/** Sends a batch's files through the queue, the largest first, and hands each result to its task. */
export class QueuedBatch {
  readonly window = new Window();
  private readonly producer: Producer;
  /** What a task's `done` threw. */
  private failure?: { cause: unknown };

  constructor(
    private readonly link: Link,
    private readonly timeoutSeconds: number,
    private readonly giveUp: AbortSignal,
  ) {
    this.producer = new Producer(link);
  }

  async run(tasks: readonly QueuedTask[]): Promise<void> {
    try {
      for (const task of tasks.toSorted((a, b) => b.weight - a.weight)) {
        await this.window.untilRoom();
        if (this.failure) break;
        const outcome = await this.begin(task).catch((error) => failedJob(error, task.job.name, 0));
        if (outcome) task.done(outcome, !outcome.error);
      }
      await this.window.untilEmpty();
      if (this.failure) throw this.failure.cause;
    } finally {
      await this.producer.close();
    }
  }

  /** Gives the result of an earlier run, or else sends the file off. */
  private async begin(task: QueuedTask): Promise<JobResult | undefined> {
    this.giveUp.throwIfAborted();
    const { job, folder } = task;
    const base = task.key ?? randomUUID();
    let held: HeldModel | undefined = holdModel(job);
    const key = keyWith(base, held);
    if (task.key) {
      const receipt = redeemReceipt(this.link.redis, key, job.wantsData ? folder : undefined);
      const earlier = await unlessAborted(receipt, this.giveUp);
      if (earlier) return { ...earlier, durationMs: 0 };
    }
    // The bytes are let go once they are sent, and read again if Redis loses them.
    const pack = (): Buffer => {
      const own = held ?? holdModel(job);
      if (!held && keyWith(base, own) !== key) throw queueErrors.changed();
      held = undefined;
      return packOrder(orderOf({ ...task, held: own }, this.timeoutSeconds, false));
    };
    this.window.add(task, task.weight);
    void this.finish(task, key, pack);
    return undefined;
  }

  private async finish(task: QueuedTask, key: string, pack: () => Buffer): Promise<void> {
    // A rerun thus takes over the jobs that an interrupted run has left in the queue.
    const id = `${key}-${this.timeoutSeconds}${task.job.wantsData ? '-data' : ''}`;
    const onStart = (): void => this.window.start(task);
    try {
      const result = await this.producer
        .run({ id, pack, isUrgent: false, signal: this.giveUp, onStart })
        .catch((error) => failedJob(error, task.job.name, 0));
      if (task.key) saveReceipt(this.link.redis, key, result);
      task.done(result);
    } catch (cause) {
      this.failure ??= { cause };
    } finally {
      this.window.remove(task);
    }
  }
}
