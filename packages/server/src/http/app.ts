import os from 'node:os';
import { getRequestListener } from '@hono/node-server';
import { MeshwrightError } from '@meshwright/core';
import { causeOf, type InstalledCommand, limitsOf, quote } from '@meshwright/core/internal';
import { type Handler, Hono } from 'hono';
import { type Log, logTo } from '../log.js';
import { Pool } from '../pool.js';
import type { App, ServiceSettings } from '../service.js';
import { offerCommands, runOffered } from './commands.js';
import { CompressRoutes } from './compress.js';
import type { AppEnv, Context } from './context.js';
import { HttpError, httpErrors } from './errors.js';
import { Jobs } from './jobs.js';
import { allowOrigins, requireToken, track } from './middleware.js';
import { openAPI } from './openapi.js';
import { page } from './page.js';

/** Whatever was thrown, as the client is told it. What is not the client's business goes to the log alone. */
function explainer(log: Log): (c: Context, thrown: unknown) => HttpError {
  return (c, thrown) => {
    const { requestId, signal, notes } = c.get('visit');
    const isUsage = thrown instanceof MeshwrightError && thrown.code === 'USAGE';
    const known = isUsage ? httpErrors.badOption(thrown.message) : thrown instanceof HttpError ? thrown : undefined;
    if (!known && !signal.aborted)
      log('error', 'failure', { requestId, message: causeOf(thrown), stack: (thrown as Error)?.stack });
    const error = known ?? httpErrors.internal();
    Object.assign(notes, { code: error.code, message: error.message });
    return error;
  };
}

export async function openApp(settings: ServiceSettings, isClosing: () => boolean): Promise<App> {
  const { queue, env, token, maxUpload, timeout, maxQueue, jobs: size = os.availableParallelism() } = settings;
  const log = logTo(settings.log);
  const installed = await settings.installed();
  const offered = offerCommands(installed, settings.allowText);
  const runner = queue ? await (await import('./queue-runner.js')).openQueueRunner(queue, env, log) : new Pool(size);
  const limits = { capacity: size + maxQueue, maxUpload, timeout, model: limitsOf(settings) };
  const jobs = new Jobs(runner, installed.addOns, limits, isClosing);
  const explain = explainer(log);
  const compress = new CompressRoutes(jobs, installed.commands.get('compress') as InstalledCommand, explain);
  const description = openAPI(offered, token !== undefined);
  const { html, headers } = page(token !== undefined);

  const app = new Hono<AppEnv>().use(track(log), allowOrigins(settings.corsOrigin));
  const refuse = (allowed: string) => (): never => {
    throw httpErrors.wrongMethod(allowed);
  };
  const get = (path: string, handler: Handler<AppEnv>): unknown => app.get(path, handler).all(path, refuse('GET'));
  const post = (path: string, handler: Handler<AppEnv>): unknown =>
    app.post(path, requireToken(token), handler).all(path, refuse('POST'));
  get('/', (c) => c.html(html, 200, headers));
  get('/healthz', (c) => c.text('ok'));
  get('/openapi.json', (c) => c.json(description));
  post('/compress', (c) => compress.whole(c));
  post('/compress-stream', (c) => compress.stream(c));
  for (const [name, own] of offered) post(`/v1/${name}`, (c) => runOffered(c, jobs, own));
  app.all('*', (c) => {
    throw httpErrors.notFound(`There is no route ${quote(c.req.path)}. /openapi.json lists them.`);
  });
  app.onError((thrown, c) => {
    const { code, message, status, headers } = explain(c, thrown);
    return c.json({ error: { code, message }, requestId: c.get('visit').requestId }, status, headers);
  });

  // The adapter would replace the globals of a program that imports this, and cut off a client that still sends.
  const handle = getRequestListener(app.fetch, { overrideGlobalObjects: false, autoCleanupIncoming: false });
  return { handle, close: () => runner.close() };
}
