import { MeshwrightError } from '@meshwright/core';
import type { JobResult } from '@meshwright/core/internal';
import type { Queue } from 'bullmq';
import { unlessAborted } from '../abort.js';
import { Bell } from './bell.js';
import { queueErrors } from './errors.js';
import { BUILD, CANCEL_CHANNEL, type JobEvent, KEEP_SECONDS, keyOf, QUEUE_OPTIONS, unpackResult } from './protocol.js';
import type { Link } from './redis.js';

export interface Ticket {
  id: string;
  /** Gives the packed order. It is called again if Redis has lost that. */
  pack(): Buffer;
  /** Somebody is waiting for it, so it goes before the files of batches. */
  isUrgent: boolean;
  /** Withdraws the job, and stops it if it runs. */
  signal: AbortSignal;
  onStart(): void;
  onProgress?(message: string): void;
}

const POLL_MS = 2000;
const MOST_REFUSALS = 3;

/**
 * Hands jobs to workers. Redis is not trusted to keep anything: a job that has neither a result nor a place in the
 * queue is sent again, and messages only say when to look.
 */
export class Producer {
  private readonly queue: Queue;
  private readonly listeners = new Map<string, (event: JobEvent) => void>();
  /** The jobs that Redis has taken. Their end frees its memory. */
  private readonly placed = new Set<string>();

  constructor(private readonly link: Link) {
    const streams = { events: { maxLen: 100 } };
    this.queue = new link.bullmq.Queue(BUILD, { ...QUEUE_OPTIONS, connection: link.redis, streams });
    // The link tells of a lost connection, and each command of its own failure.
    this.queue.on('error', () => {});
    link.subscriber.on('message', (channel, text) => this.listeners.get(channel)?.(JSON.parse(text)));
  }

  run(ticket: Ticket): Promise<JobResult> {
    return unlessAborted(this.follow(ticket), ticket.signal);
  }

  async close(): Promise<void> {
    // Commands run in order, so the answer to this one means that all are through.
    if (this.link.redis.status === 'ready')
      await unlessAborted(this.link.redis.ping(), AbortSignal.timeout(POLL_MS)).catch(() => {});
    this.link.close();
  }

  private async follow(ticket: Ticket): Promise<JobResult> {
    const { id, signal } = ticket;
    const [channel, bell] = [keyOf('events', id), new Bell()];
    this.listeners.set(channel, (event) => {
      if (event.type === 'progress') ticket.onProgress?.(event.message);
      else if (event.type === 'started') ticket.onStart();
      else bell.ring();
    });
    signal.addEventListener('abort', bell.ring);
    try {
      await this.link.subscriber.subscribe(channel);
      for (let refusals = 0; !signal.aborted; await bell.wait(POLL_MS)) {
        try {
          const result = await this.collectOrSend(ticket);
          if (result) return result;
        } catch (error) {
          if (error instanceof MeshwrightError) throw error;
          if (this.placed.size === 0 && ++refusals >= MOST_REFUSALS) throw error;
        }
      }
      await this.withdraw(id);
      throw signal.reason;
    } catch (error) {
      throw error instanceof MeshwrightError ? error : queueErrors.refused(this.link.describe(error));
    } finally {
      signal.removeEventListener('abort', bell.ring);
      this.placed.delete(id);
      this.listeners.delete(channel);
      this.link.subscriber.unsubscribe(channel).catch(() => {});
    }
  }

  private async collectOrSend({ id, pack, isUrgent }: Ticket): Promise<JobResult | undefined> {
    const { redis } = this.link;
    // In this order, as a worker stores the result before the job leaves the queue.
    const [isQueued, stored] = await Promise.all([
      redis.exists(this.queue.toKey(id)),
      redis.getBuffer(keyOf('result', id)),
    ]);
    if (stored) {
      await redis.unlink(keyOf('result', id));
      return unpackResult(stored);
    }
    if (!isQueued) {
      this.placed.delete(id);
      await redis.set(keyOf('order', id), pack(), 'EX', KEEP_SECONDS);
      const settings = { jobId: id, priority: isUrgent ? 0 : 1, removeOnComplete: true, removeOnFail: true };
      await this.queue.add('model', {}, settings).catch(async (error) => {
        await redis.unlink(keyOf('order', id));
        throw error;
      });
    }
    this.placed.add(id);
    return undefined;
  }

  /** A worker that has not read the order yet finds none, and one that has gets the message. */
  private async withdraw(id: string): Promise<void> {
    await this.link.redis.unlink(keyOf('order', id), keyOf('result', id));
    await this.link.redis.publish(CANCEL_CHANNEL, id);
    await this.queue.remove(id);
  }
}
