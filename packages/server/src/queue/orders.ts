import os from 'node:os';
import { codeVersion, quote } from '@meshwright/core/internal';
import type { Installed } from '../installed.js';
import { mapLeaves } from '../map-leaves.js';
import type { Work } from '../runner.js';
import { queueErrors } from './errors.js';
import type { Order } from './protocol.js';

// A plugin has another path on each machine, so an order names it by its code, and a worker runs only its own.

const isModuleURL = (leaf: unknown): leaf is string => typeof leaf === 'string' && /^file:.*\.[cm]?[jt]s$/.test(leaf);

export function orderOf(
  { pluginURL, command, job, held }: Work,
  timeoutSeconds: number,
  wantsProgress: boolean,
): Order {
  const addOns: Order['addOns'] = {};
  mapLeaves(job.batchInput, (leaf) => isModuleURL(leaf) && Object.assign(addOns, { [leaf]: codeVersion(leaf) }));
  return { command, version: codeVersion(pluginURL), addOns, job, held, timeoutSeconds, wantsProgress };
}

export function workOf({ command, version, addOns, job, held }: Order, installed: Installed): Work {
  const pluginURL = installed.commands.get(command)?.pluginURL;
  if (!pluginURL || codeVersion(pluginURL) !== version)
    throw queueErrors.mismatch(os.hostname(), `the command ${quote(command)}`);
  const batchInput = mapLeaves(job.batchInput, (leaf) => {
    if (!isModuleURL(leaf)) return leaf;
    const own = installed.addOns.find(({ url }) => codeVersion(url) === addOns[leaf]);
    if (!own) throw queueErrors.mismatch(os.hostname(), `the plugin ${quote(leaf.split('/').slice(-2).join('/'))}`);
    return own.url;
  });
  return { pluginURL, command, job: { ...job, batchInput }, held };
}
