import { heldResolver } from './batch/held-resolver.js';
import { failedJob, type JobResult } from './batch/job.js';
import type { Assignment } from './batch/pool.js';
import { runJob } from './batch/run-job.js';
import { toMessages } from './batch/transfer.js';
import { loadPlugin } from './load-plugin.js';
import { collectBuffers } from './memory.js';
import { thisProcess } from './own-process.js';
import type { FileCommand } from './plugin.js';
import { listenToProgress } from './progress.js';

async function answer(result: JobResult): Promise<void> {
  for (const message of toMessages(result)) await new Promise((sent) => process.send?.(message, sent));
}

thisProcess.isOurs = true;
// The entry of a worker process: one job at a time, until its parent lets go.
process.on(
  'message',
  async ({ pluginURL, command: name, job, held, wantsProgress }: Assignment & { wantsProgress: boolean }) => {
    try {
      listenToProgress(wantsProgress ? (progress) => process.send?.({ progress }) : undefined);
      const { commands } = await loadPlugin(pluginURL, name);
      const command = commands.find((candidate) => candidate.name === name) as FileCommand;
      const inMemory = held && {
        ...held,
        resolve: heldResolver(held.resources, held.isUpload),
        resolveReference: heldResolver(held.referenceResources ?? held.resources, held.isUpload),
      };
      await answer(await runJob(command, job, inMemory));
      collectBuffers();
    } catch (error) {
      await answer(failedJob(error, job.name, 0));
    }
  },
);
process.on('disconnect', () => process.exit());
if (process.argv.includes('--outlive-signals'))
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
