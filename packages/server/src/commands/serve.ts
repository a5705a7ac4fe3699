import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { definePlainCommand } from '@meshwright/core';
import { causeOf, hostContextOf, quote, usageErrors } from '@meshwright/core/internal';
import { discoveredPlugins } from '../installed.js';
import { jsonLine, type LogEntry, logTo } from '../log.js';
import { type Environment, serveOptions, tokenFrom } from '../options.js';
import { Service } from '../service.js';

function portFrom({ PORT }: Environment): number {
  if (!PORT) return 8080;
  if (/^\d+$/.test(PORT) && Number(PORT) <= 65535) return Number(PORT);
  throw usageErrors.usage(`PORT cannot be ${quote(PORT)}: expected a number from 0 to 65535.`);
}

async function listen(service: Service, port: number, host: string): Promise<AddressInfo> {
  try {
    await once(service.listen(port, host), 'listening');
    return service.address() as AddressInfo;
  } catch (error) {
    await service.release();
    throw usageErrors.usage(`Cannot listen on ${host}:${port} (${causeOf(error)}). Choose another --port or --host.`);
  }
}

export const serveCommand = definePlainCommand({
  name: 'serve',
  summary: 'Run the per-file commands as an HTTP service',
  examples: [
    'serve',
    'serve --host 0.0.0.0 --cors-origin https://example.com --max-upload 250MB',
    'serve --queue redis://queue.internal --jobs 32',
  ],
  options: serveOptions,

  async run(_, { port, host, ...settings }, context) {
    const cli = hostContextOf(context);
    const write = (entry: LogEntry): void => (entry.level === 'error' ? cli.warn : cli.print)(jsonLine(entry));
    const [log, token, wanted] = [logTo(write), tokenFrom(cli.env), port ?? portFrom(cli.env)];
    const service = new Service({
      ...settings,
      token,
      env: cli.env,
      log: write,
      installed: () => discoveredPlugins(cli),
    });
    await service.prepare();
    const { address, port: bound } = await listen(service, wanted, host);
    const stop = cli.stopSignal();
    const url = `http://${address.includes(':') ? `[${address}]` : address}:${bound}`;
    log('info', 'listening', { url, port: bound, pid: process.pid });
    if (!token && !/^(127\.|::1$)/.test(address))
      log('warn', 'open', { message: 'Anyone who can reach this address can use it. Set MESHWRIGHT_TOKEN.' });

    if (!stop.aborted) await once(stop, 'abort');
    log('info', 'stopping');
    await new Promise((closed) => service.close(closed));
    log('info', 'stopped');
    return { text: '' };
  },
});
