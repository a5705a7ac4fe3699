import { randomUUID } from 'node:crypto';
import { MeshwrightError } from '@meshwright/core';
import { failedJob } from '@meshwright/core/internal';
import type { Log } from '../log.js';
import type { Environment } from '../options.js';
import { orderOf } from '../queue/orders.js';
import { Producer } from '../queue/producer.js';
import { BUILD, packOrder } from '../queue/protocol.js';
import { logLink, openLink } from '../queue/redis.js';
import type { Runner } from '../runner.js';
import { httpErrors } from './errors.js';

/** A worker keeps the time limit itself. This is the time in which another takes over, should it die. */
const TAKE_OVER_SECONDS = 30;

/** Runs the server's jobs on `meshwright worker` processes. No client waits for ever for a worker or for Redis. */
export async function openQueueRunner(url: string, env: Environment, log: Log): Promise<Runner> {
  const link = await openLink(url, env);
  const producer = new Producer(link);
  logLink(link, log);
  log('info', 'connected', { redis: link.place, build: BUILD });
  return {
    async run(work, timeoutSeconds, { signal, onProgress }) {
      signal?.throwIfAborted();
      if (link.redis.status !== 'ready') throw httpErrors.noRedis();
      const stop = new AbortController();
      const onLeave = (): void => stop.abort(signal?.reason);
      let timer: NodeJS.Timeout | undefined;
      const allow = (seconds: number): void => {
        clearTimeout(timer);
        timer = setTimeout(() => stop.abort(httpErrors.noWorker(seconds)), seconds * 1000).unref();
      };
      allow(timeoutSeconds);
      signal?.addEventListener('abort', onLeave);
      try {
        return await producer.run({
          id: randomUUID(),
          pack: () => packOrder(orderOf(work, timeoutSeconds, Boolean(onProgress))),
          isUrgent: true,
          signal: stop.signal,
          onStart: () => allow(timeoutSeconds + TAKE_OVER_SECONDS),
          onProgress,
        });
      } catch (error) {
        if (error instanceof MeshwrightError) return failedJob(error, work.job.name, 0);
        throw error;
      } finally {
        clearTimeout(timer);
        signal?.removeEventListener('abort', onLeave);
      }
    },
    close: () => producer.close(),
  };
}
