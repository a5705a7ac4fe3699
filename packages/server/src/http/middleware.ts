import { createHash, randomUUID, timingSafeEqual } from 'node:crypto';
import type { MiddlewareHandler } from 'hono';
import { cors } from 'hono/cors';
import type { Log } from '../log.js';
import { awaitRest, discardRest } from './body.js';
import type { AppEnv, Visit } from './context.js';
import { httpErrors } from './errors.js';

type Middleware = MiddlewareHandler<AppEnv>;

/** nginx's number for a client that left, which only the log sees. */
const CLIENT_LEFT = 499;
const EXPOSED = [
  'X-Request-ID',
  'X-Original-Size',
  'X-Compressed-Size',
  'X-Compression-Method',
  'X-Compression-Ratio',
  'Content-Disposition',
  'Retry-After',
];

/** Gives a request its ID and, when it is over, its line in the log. */
export const track =
  (log: Log): Middleware =>
  async (c, next) => {
    const { incoming, outgoing } = c.env;
    const { socket } = incoming;
    const [started, leaving] = [performance.now(), new AbortController()];
    const visit: Visit = { requestId: randomUUID(), signal: leaving.signal, notes: {} };
    const { method, path } = c.req;
    outgoing.once('close', () => {
      if (outgoing.writableFinished) void discardRest(incoming).then(() => incoming.complete || socket.destroy());
      else leaving.abort();
      if (path === '/healthz') return;
      const status = outgoing.writableFinished ? outgoing.statusCode : CLIENT_LEFT;
      const durationMs = Math.round(performance.now() - started);
      const fields = { requestId: visit.requestId, method, path, status, durationMs, ...visit.notes };
      log(status >= 400 || visit.notes.code ? 'warn' : 'info', 'request', fields);
    });
    c.set('visit', visit);
    c.header('X-Request-ID', visit.requestId);
    c.header('X-Content-Type-Options', 'nosniff');
    await next();
    await awaitRest(c.env);
  };

/** A browser sends a form without asking first, so headers alone would hide the answer and still do the work. */
export function allowOrigins(given: readonly string[]): Middleware {
  const origins = given.map((origin) => origin.replace(/\/$/, '').toLowerCase());
  const isOpen = origins.length === 0 || origins.includes('*');
  const headers = cors({
    origin: isOpen ? '*' : origins,
    allowMethods: ['GET', 'POST', 'OPTIONS'],
    exposeHeaders: EXPOSED,
    maxAge: 600,
  });
  return (c, next) =>
    headers(c, () => {
      const origin = c.req.header('Origin');
      const isOwnPage =
        c.req.header('Sec-Fetch-Site') === 'same-origin' || origin?.split('://')[1] === c.req.header('Host');
      if (isOpen || c.req.method !== 'POST' || !origin || origins.includes(origin) || isOwnPage) return next();
      throw httpErrors.foreignOrigin(origin);
    });
}

export function requireToken(token: string | undefined): Middleware {
  const hash = (text: string): Buffer => createHash('sha256').update(text).digest();
  return (c, next) => {
    const [, given = ''] = /^Bearer +(.+)$/i.exec(c.req.header('Authorization') ?? '') ?? [];
    if (token !== undefined && !timingSafeEqual(hash(given), hash(token))) throw httpErrors.unauthorized();
    return next();
  };
}
