import { usageErrors } from '../errors.js';
import { suppliersOf } from '../installation.js';
import type { Task } from './pool.js';

export interface QueuedTask extends Task {
  /** The same for the same model, resources, options and code. Undefined when its result may not be reused. */
  key: string | undefined;
  /** `codeVersion` of its plugin, for a worker to compare with its own. */
  version: string;
}

export interface QueueSettings {
  url: string;
  isLight: boolean;
  timeoutSeconds: number | undefined;
  /** Tells the user of a wait, such as for a first worker. */
  notify(line: string): void;
}

/** The default export of a manifest's `queue.entry`. It calls each task's `done` once, and then resolves. */
export type QueueRunner = (tasks: readonly QueuedTask[], settings: QueueSettings) => Promise<void>;

/** Messages leave the URL out, as it may hold a password. */
export async function findQueue(url: string): Promise<QueueRunner> {
  const queues = suppliersOf<{ protocols: string[] }>('queue');
  const queue = queues.find(({ protocols }) => protocols.some((protocol) => url.startsWith(`${protocol}://`)));
  if (queue) return (await import(queue.url)).default;
  const starts = queues.flatMap(({ protocols }) => protocols.map((protocol) => `${protocol}://`));
  throw usageErrors.usage(`No installed plugin has a queue for that URL. It must start with ${starts.join(' or ')}.`);
}
