import type { ServerResponse } from 'node:http';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { AUDIT_URL, auditCommand } from '@meshwright/audit/internal';
import type { PlainResult } from '@meshwright/core';
import {
  causeOf,
  FROM_CODE,
  type HostContext,
  type Limits,
  limitsOf,
  resolveOptions,
  runBatch,
  usageErrors,
} from '@meshwright/core/internal';
import { type Route, servePage } from '../serve/server.js';
import type { ViewOptions } from './command.js';
import { openBrowser } from './open-browser.js';
import type { ModelReport } from './protocol.js';
import { Side } from './side.js';

const POLL_MS = 200;

/** Audits as the project's config asks. A time limit moves the work to a worker, so that the server stays awake. */
function auditor(
  { port, open, ...given }: ViewOptions,
  context: HostContext,
): { audit: (file: string) => Promise<ModelReport>; limitsFor: (file: string) => Limits } {
  const { cwd, env, config, plugins } = context;
  const optionsFor = resolveOptions(auditCommand, { ...given, timeout: 600 }, FROM_CODE, config);
  const batch = { command: auditCommand, pluginURL: AUDIT_URL, cwd, env, plugins, optionsFor };
  const audit = (file: string): Promise<ModelReport> =>
    runBatch({ ...batch, paths: [file] }).then(
      ({ files }) => files[0] as ModelReport,
      (error) => ({ findings: [], error: { code: 'USAGE', message: causeOf(error) } }),
    );
  return { audit, limitsFor: (file) => limitsOf(optionsFor(file).common) };
}

/** Serves the viewer until the process is told to stop. */
export async function runView(paths: string[], options: ViewOptions, context: HostContext): Promise<PlainResult> {
  const { cwd, env, print, warn } = context;
  const { audit, limitsFor } = auditor(options, context);
  const sides = paths.map(
    (given, index) => new Side(path.resolve(cwd, given), `/models/${index}`, cwd, audit, limitsFor),
  );
  for (const side of sides) await side.read();

  const listeners = new Set<ServerResponse>();
  const tell = (page: ServerResponse): boolean =>
    page.write(`data: ${JSON.stringify(sides.map(({ entry }) => entry))}\n\n`);
  const listen: Route = (page) => {
    listeners.add(page.on('close', () => listeners.delete(page)));
    tell(page.writeHead(200, { 'content-type': 'text/event-stream' }));
  };
  const find = (key: string): Route | undefined =>
    key === '/events' ? listen : sides.map(({ routes }) => routes.get(key)).find(Boolean);
  const server = await servePage('view.html', find, options.port).catch((error: NodeJS.ErrnoException) => {
    if (error.syscall !== 'listen') throw error;
    throw usageErrors.usage(`Cannot use port ${options.port} (${error.code}). Choose another, or leave out --port.`);
  });

  const stop = context.stopSignal();
  print(`Viewing ${sides.map(({ entry }) => entry.name).join(' and ')} at ${server.url}`);
  print('It reloads when a file changes. Ctrl-C stops it.');
  if (options.open ?? (process.stdout.isTTY && !env.CI)) openBrowser(server.url, context);
  while (!stop.aborted) {
    await pause(POLL_MS);
    for (const side of sides) {
      if (!(await side.refresh())) continue;
      if (side.entry.problem) warn(side.entry.problem);
      else print(`Reloaded ${side.entry.name}`);
      listeners.forEach(tell);
    }
  }
  await server.close();
  return { text: '', data: { url: server.url } };
}
