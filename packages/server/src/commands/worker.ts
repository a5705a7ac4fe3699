import { definePlainCommand } from '@meshwright/core';
import { hostContextOf, usageErrors } from '@meshwright/core/internal';
import { discoveredPlugins } from '../installed.js';
import { jsonLine, logTo } from '../log.js';
import { workerOptions } from '../options.js';

export const workerCommand = definePlainCommand({
  name: 'worker',
  summary: 'Process the files that --queue sends through Redis',
  examples: ['worker --queue redis://queue.internal', 'worker --queue redis://queue.internal --jobs 8'],
  options: workerOptions,

  async run(_, { queue, jobs, lease }, context) {
    if (!queue) throw usageErrors.usage('A worker needs a queue. Add --queue redis://host.');
    const cli = hostContextOf(context);
    const log = logTo((entry) => (entry.level === 'error' ? cli.warn : cli.print)(jsonLine(entry)));
    const { consume } = await import('../queue/consumer.js');
    const installed = await discoveredPlugins(cli);
    await consume({ url: queue, env: cli.env, jobs, lease, installed, log, stopSignal: cli.stopSignal });
    return { text: '' };
  },
});
