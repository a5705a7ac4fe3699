import type { Server } from 'node:http';
import { definePlugin, type Plugin } from '@meshwright/core';
import { FROM_CODE, resolveOptions } from '@meshwright/core/internal';
import { serveCommand } from './commands/serve.js';
import { workerCommand } from './commands/worker.js';
import { installedPlugins } from './installed.js';
import type { LogEntry } from './log.js';
import { type ServeOptions, type ServeSettings, serviceOptions, tokenFrom } from './options.js';
import { Service } from './service.js';

export type { LogEntry } from './log.js';
export type { ServeOptions, WorkerOptions } from './options.js';

export interface ServerOptions extends Omit<ServeOptions, 'port' | 'host'> {
  /** Clients must send it as a bearer token. The default is `MESHWRIGHT_TOKEN`. */
  token?: string;
  /** Paths or file URLs of plugin modules, whose commands and rules add to the first-party ones. */
  plugins?: readonly (string | URL)[];
  /** Gets what `meshwright serve` logs. By default nothing is logged. */
  log?(entry: LogEntry): void;
}

/**
 * What `meshwright serve` runs, as a Node server that is not listening yet. `close` lets the accepted requests finish,
 * and then stops the workers. It reads no config.
 */
export function createServer({ token, plugins = [], log = () => {}, ...options }: ServerOptions = {}): Server {
  const { own } = resolveOptions({ ...serveCommand, options: serviceOptions }, options, FROM_CODE)();
  return new Service({
    ...(own as ServeSettings),
    token: tokenFrom(process.env, token),
    env: process.env,
    log,
    installed: () => installedPlugins(plugins),
  });
}

const plugin: Plugin = definePlugin({ name: '@meshwright/server', commands: [serveCommand, workerCommand] });

export default plugin;
