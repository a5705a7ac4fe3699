import { causeOf } from '@meshwright/core/internal';
import type { Redis, RedisOptions } from 'ioredis';
import type { Log } from '../log.js';
import type { Environment } from '../options.js';
import { queueErrors } from './errors.js';

export interface Link {
  bullmq: typeof import('bullmq');
  /** It reconnects for ever, and holds commands back meanwhile. */
  redis: Redis;
  /** A second connection, for messages. */
  subscriber: Redis;
  /** Host and port, for messages. */
  place: string;
  /** The cause of an error, without the password. */
  describe(error: unknown): string;
  close(): void;
}

const RECONNECT_MS = 500;
const CONNECT_MS = 10_000;

async function loadPeers(): Promise<[typeof import('bullmq'), { Redis: typeof Redis }]> {
  try {
    return await Promise.all([import('bullmq'), import('ioredis')]);
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_MODULE_NOT_FOUND' ? queueErrors.notInstalled() : error;
  }
}

function parseURL(text: string, env: Environment): RedisOptions {
  try {
    const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(text);
    const host = hostname.replace(/^\[|\]$/g, '');
    if (!/^rediss?:$/.test(protocol) || !host || !/^\/?\d*$/.test(pathname) || search || hash) throw new TypeError();
    return {
      host,
      port: Number(port || 6379),
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || env.MESHWRIGHT_REDIS_PASSWORD || undefined,
      // An address is no name for a certificate.
      tls:
        protocol === 'rediss:' ? (/[a-z]/i.test(host) && !host.includes(':') ? { servername: host } : {}) : undefined,
    };
  } catch {
    throw queueErrors.badURL();
  }
}

/** The first connection is tried once, so that a wrong URL is an error and not a wait. */
function firstReady(client: Redis): Promise<void> {
  return new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error('no answer')), CONNECT_MS).unref();
    client.once('ready', resolve).once('close', () => reject(new Error('it closed the connection')));
    // This listener stays, as an error without one would end the process.
    client.on('error', reject);
  });
}

export async function openLink(url: string, env: Environment): Promise<Link> {
  const options = parseURL(url, env);
  const [bullmq, { Redis }] = await loadPeers();
  let isClosed = false;
  // BullMQ's own connection inherits this, so that one ends too.
  const retryStrategy = (): number | null => (isClosed ? null : RECONNECT_MS);
  const clients = [0, 1].map(
    () => new Redis({ ...options, maxRetriesPerRequest: null, retryStrategy, disconnectTimeout: 100 }),
  );
  const { host, port, password } = options;
  const link: Link = {
    bullmq,
    redis: clients[0],
    subscriber: clients[1],
    place: `${host}:${port}`,
    describe(error) {
      const cause = causeOf(error) || String((error as NodeJS.ErrnoException).code);
      return (password ? cause.replaceAll(password, '***') : cause).replace(/\.$/, '');
    },
    close() {
      isClosed = true;
      for (const client of clients) client.disconnect();
    },
  };
  try {
    await Promise.all(clients.map(firstReady));
    return link;
  } catch (error) {
    link.close();
    throw queueErrors.unreachable(link.place, link.describe(error));
  }
}

/** Calls `tell` once when the connection is lost, and once when it is back. */
export function watchLink({ redis }: Link, tell: (isUp: boolean) => void): void {
  let wasUp = true;
  const note = (isUp: boolean) => (): void => {
    if (isUp !== wasUp) tell(isUp);
    wasUp = isUp;
  };
  redis.on('reconnecting', note(false)).on('ready', note(true));
}

export const logLink = (link: Link, log: Log): void =>
  watchLink(link, (isUp) => log(isUp ? 'info' : 'error', isUp ? 'reconnected' : 'disconnected', { redis: link.place }));
