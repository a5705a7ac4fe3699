import { setMaxListeners } from 'node:events';
import type { QueueRunner } from '@meshwright/core/internal';
import { QueuedBatch } from './queue/batch.js';
import { queueErrors } from './queue/errors.js';
import { BUILD } from './queue/protocol.js';
import { openLink, watchLink } from './queue/redis.js';

const PATIENCE_SECONDS = 300;
const FIRST_NOTICE_SECONDS = 5;
const NEXT_NOTICE_SECONDS = 60;

/** What `--queue` does on a per-file command. */
const runQueued: QueueRunner = async (tasks, { url, timeoutSeconds = 600, notify }) => {
  const link = await openLink(url, process.env);
  const giveUp = new AbortController();
  // Each file in the queue listens.
  setMaxListeners(0, giveUp.signal);
  const batch = new QueuedBatch(link, timeoutSeconds, giveUp.signal);
  watchLink(link, (isUp) => notify(isUp ? 'Redis is back.' : `Lost Redis at ${link.place}. Waiting for it.`));
  let [downFor, idleFor, starts] = [0, 0, 0];
  const clock = setInterval(() => {
    downFor = link.redis.status === 'ready' ? 0 : downFor + 1;
    idleFor = downFor === 0 && batch.window.starts === starts && batch.window.isStuck ? idleFor + 1 : 0;
    starts = batch.window.starts;
    if (downFor === PATIENCE_SECONDS) giveUp.abort(queueErrors.lost(link.place, PATIENCE_SECONDS));
    if (idleFor % NEXT_NOTICE_SECONDS === FIRST_NOTICE_SECONDS)
      notify(
        `Waiting for a free worker of build ${BUILD} at ${link.place}. "meshwright worker --queue <url>" starts one.`,
      );
  }, 1000);
  await batch.run(tasks).finally(() => clearInterval(clock));
};

export default runQueued;
