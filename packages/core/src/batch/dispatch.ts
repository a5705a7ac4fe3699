import { codeVersion, hasCodeChanged } from '../cache/code-version.js';
import { contentKey } from '../cache/key.js';
import type { CachePlace } from '../cache/place.js';
import type { ResolvedOptions } from '../options/resolve.js';
import type { FileCommand } from '../plugin.js';
import { type PlannedTask, runPool, type Task } from './pool.js';
import { findQueue } from './queue.js';
import { weigh } from './resource-files.js';

export interface Dispatch {
  command: FileCommand;
  pluginURL: string;
  /** The URLs of the further plugins that the jobs may run. */
  addOns: readonly string[];
  common: ResolvedOptions['common'];
  cache: CachePlace | undefined;
  /** Whether a crash of this process would cost no more than the one task. */
  mayRunHere: boolean;
  notify(line: string): void;
}

/** Up to this size, a lone file costs less than starting a worker would make it. */
const SMALL_FILE_BYTES = 4 * 2 ** 20;
const LIGHT_FILE_BYTES = 64 * 2 ** 20;
/** Hashing pauses this often, for signals and the progress bar. */
const TURN_MS = 100;

/** Gets each task done: from the cache, or else on a queue, in this process or on the local workers. */
export async function dispatch(tasks: readonly PlannedTask[], settings: Dispatch): Promise<void> {
  const { command, pluginURL, addOns, cache, notify } = settings;
  if (!cache || command.cache === false || !isCodeKnown([pluginURL, ...addOns])) return work(tasks, settings);
  const { CacheStore, reuse } = await import('../cache/reuse.js');
  const store = new CacheStore(cache);
  const left: PlannedTask[] = [];
  let paused = performance.now();
  for (const task of tasks) {
    const rest = reuse(task, store, addOns);
    if (rest) left.push(rest);
    if (performance.now() - paused < TURN_MS) continue;
    await new Promise(setImmediate);
    paused = performance.now();
  }
  await work(left, settings);
  store.trim();
  if (!store.isWritable)
    notify(
      `Results were not cached, as ${cache.folder} cannot be written. Set MESHWRIGHT_CACHE to a folder, or to "off".`,
    );
}

function isCodeKnown(urls: readonly string[]): boolean {
  try {
    return !urls.some(hasCodeChanged);
  } catch {
    return false;
  }
}

async function work(planned: readonly PlannedTask[], settings: Dispatch): Promise<void> {
  const { command, pluginURL, addOns, common, mayRunHere, notify } = settings;
  const { queue: url, jobs, timeout } = common;
  const isLight = Boolean(command.light);
  const tasks = planned.map((task): Task => {
    const { file, reference } = task.job;
    return { ...task, weight: weigh(file) + (reference ? weigh(reference.file) : 0) };
  });
  const [first] = tasks;
  if (url !== undefined) {
    const runQueue = await findQueue(url);
    const isReusable = command.cache !== false && common.cache !== false;
    // This machine's cache is out of a remote worker's reach.
    const queued = tasks.map(({ job: { earlier: _, ...job }, ...task }) => ({
      ...task,
      job,
      version: codeVersion(pluginURL),
      key: isReusable ? contentKey({ ...task, job }, addOns) : undefined,
    }));
    if (first) await runQueue(queued, { url, isLight, timeoutSeconds: timeout, notify });
  } else if (mayRunHere && first?.weight <= (isLight ? LIGHT_FILE_BYTES : SMALL_FILE_BYTES) && timeout === undefined) {
    first.done(await (await import('./run-job.js')).runJob(command, first.job));
  } else {
    const heavy = command.imageHeavy ? 'images' : 'geometry';
    await runPool(tasks, isLight ? 'light' : heavy, jobs, timeout);
  }
}
