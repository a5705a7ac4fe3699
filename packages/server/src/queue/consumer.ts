import { once } from 'node:events';
import type { Worker } from 'bullmq';
import type { Installed } from '../installed.js';
import type { Log } from '../log.js';
import type { Environment } from '../options.js';
import { Pool } from '../pool.js';
import { Bell } from './bell.js';
import { Processor } from './processor.js';
import { BUILD, CANCEL_CHANNEL, QUEUE_OPTIONS } from './protocol.js';
import { type Link, logLink, openLink } from './redis.js';

interface Consumer {
  url: string;
  env: Environment;
  jobs: number;
  lease: number;
  installed: Installed;
  log: Log;
  stopSignal(): AbortSignal;
}

/** Works on the queue until the stop signal, and then finishes the jobs that it has. */
export async function consume({ url, env, jobs, lease, installed, log, stopSignal }: Consumer): Promise<void> {
  const link = await openLink(url, env);
  const pool = new Pool(jobs);
  const processor = new Processor(link, pool, installed, log);
  const running = new Map<AbortController, string>();
  logLink(link, log);
  link.subscriber.on('message', (_, id) => {
    for (const [controller, own] of running) if (own === id) controller.abort();
  });
  try {
    await link.subscriber.subscribe(CANCEL_CHANNEL);
    const take = async ({ id = '' }): Promise<void> => {
      const controller = new AbortController();
      running.set(controller, id);
      await processor.process(id, controller.signal).finally(() => running.delete(controller));
    };
    const worker = new link.bullmq.Worker(BUILD, take, {
      ...QUEUE_OPTIONS,
      connection: link.redis,
      concurrency: jobs,
      lockDuration: lease * 1000,
      stalledInterval: Math.round(lease * 250),
      // BullMQ would also count a death against the files that only waited. The processor counts the real starts.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: 1000,
    });
    const complain = (error: Error): unknown =>
      link.redis.status === 'ready' && log('warn', 'queue', { message: link.describe(error) });
    worker.on('error', complain).on('failed', (_, error) => complain(error));

    const stop = stopSignal();
    log('info', 'ready', { redis: link.place, build: BUILD, jobs, pid: process.pid });
    if (!stop.aborted) await once(stop, 'abort');
    log('info', 'stopping');
    await drain(worker, link);
    log('info', 'stopped');
  } finally {
    link.close();
    await pool.close();
  }
}

/** Without Redis no result can be handed in, and BullMQ would wait for ever. The senders send those jobs again. */
async function drain(worker: Worker, { redis }: Link): Promise<void> {
  const bell = new Bell();
  let isDrained = false;
  void worker.pause().finally(() => {
    isDrained = true;
    bell.ring();
  });
  while (!isDrained && redis.status === 'ready') await bell.wait(250);
  await worker.close(true);
}
