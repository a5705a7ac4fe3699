import { failedJob } from './batch/job.js';
import type { Assignment } from './batch/pool.js';
import { runJob } from './batch/run-job.js';
import { loadPlugin } from './load-plugin.js';
import type { FileCommand } from './plugin.js';

// The entry of a worker process: one job at a time, until its parent lets go.
process.on('message', async ({ pluginURL, command: name, job }: Assignment) => {
  try {
    const { commands } = await loadPlugin(pluginURL, name);
    process.send?.(await runJob(commands.find((command) => command.name === name) as FileCommand, job));
  } catch (error) {
    process.send?.(failedJob(error, job.name, 0));
  }
});
process.on('disconnect', () => process.exit());
