import { once } from 'node:events';
import type { Worker } from 'bullmq';
import type { Installed } from '../installed.js';
import type { Log } from '../log.js';
import type { Environment } from '../options.js';
import { Pool } from '../pool.js';
import { Bell } from './bell.js';
import { queueErrors } from './errors.js';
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
export async function consume(settings: Consumer): Promise<void> {
  const { url, env, jobs, installed, log, stopSignal } = settings;
  const link = await openLink(url, env);
  const pool = new Pool(jobs);
  const worker = createWorker(link, new Processor(link, pool, installed, log), settings);
  logLink(link, log);
  try {
    await Promise.all([link.subscriber.subscribe(CANCEL_CHANNEL), worker.waitUntilReady()]);
    const stop = stopSignal();
    log('info', 'ready', { redis: link.place, build: BUILD, jobs, pid: process.pid });
    // A worker whose loop has failed ends, so that whatever started it can start another.
    await Promise.race([stop.aborted || once(stop, 'abort'), worker.run()]);
    log('info', 'stopping');
    await drain(worker, link);
    log('info', 'stopped');
  } catch (error) {
    throw queueErrors.unreachable(link.place, link.describe(error));
  } finally {
    await worker.close(true);
    link.close();
    await pool.close();
  }
}

function createWorker(link: Link, processor: Processor, { jobs, lease, log }: Consumer): Worker {
  const running = new Map<AbortController, string>();
  link.subscriber.on('message', (_, id) => {
    for (const [controller, own] of running) if (own === id) controller.abort();
  });
  const take = async ({ id = '' }): Promise<void> => {
    const controller = new AbortController();
    running.set(controller, id);
    await processor.process(id, controller.signal).finally(() => running.delete(controller));
  };
  const complain = (error: Error): unknown =>
    link.redis.status === 'ready' && log('warn', 'queue', { message: link.describe(error) });
  return new link.bullmq.Worker(BUILD, take, {
    ...QUEUE_OPTIONS,
    connection: link.redis,
    autorun: false,
    concurrency: jobs,
    lockDuration: Math.round(lease * 1000),
    stalledInterval: Math.round(lease * 250),
    // BullMQ would also count a death against the files that only waited. The processor counts the real starts.
    maxStalledCount: Number.MAX_SAFE_INTEGER,
    runRetryDelay: 1000,
    drainDelay: 1,
  })
    .on('error', complain)
    .on('failed', (_, error) => complain(error));
}

/** Without Redis no result can be handed in, and BullMQ would wait for ever. The senders send those jobs again. */
async function drain(worker: Worker, { redis }: Link): Promise<void> {
  const bell = new Bell();
  let isDrained = false;
  const finish = (): void => {
    isDrained = true;
    bell.ring();
  };
  if (redis.status === 'ready') worker.pause().then(finish, finish);
  while (!isDrained && redis.status === 'ready') await bell.wait(250);
}
