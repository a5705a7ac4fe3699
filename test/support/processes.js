import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

// The benchmarks use these too, so nothing here imports the test runner.

const BIN = path.resolve(import.meta.dirname, '../../packages/cli/dist/bin.cjs');
const NO_REDIS =
  'redis-server is not on the PATH, and the queue tests start their own. Install it: "apt-get install redis-server" or "brew install redis".';

/** Gives the first truthy result. */
export async function until(check, what = String(check)) {
  for (const started = Date.now(); Date.now() - started < 50_000; await sleep(20)) {
    const result = await check();
    if (result) return result;
  }
  throw new Error(`Waited in vain for ${what}`);
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return port;
}

/** A process in a group of its own, so that `kill` reaches its workers too. */
export function start(command, args, options) {
  const child = spawn(command, args, { ...options, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const own = { child, stdout: '', stderr: '', hasEnded: false };
  for (const name of ['stdout', 'stderr'])
    child[name].on('data', (chunk) => Object.assign(own, { [name]: own[name] + chunk }));
  own.exited = new Promise((resolve) =>
    child.once('close', (code, signal) => resolve(code ?? signal)).once('error', resolve),
  );
  own.exited.then(() => Object.assign(own, { hasEnded: true }));
  own.kill = (signal = 'SIGKILL') => {
    try {
      if (child.pid && !own.hasEnded) process.kill(-child.pid, signal);
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
    return own.exited;
  };
  return own;
}

/** The command line, with `logs(event)` for its JSON lines and `logged(event)` to wait for one. */
export function startCLI(args, { cwd, env } = {}) {
  const own = start(process.execPath, [BIN, ...args], {
    cwd,
    env: { ...process.env, MESHWRIGHT_CACHE: 'off', ...env },
  });
  own.logs = (event) =>
    [own.stdout, own.stderr]
      .flatMap((text) => text.split('\n').slice(0, -1))
      .filter((line) => line.startsWith('{"time"'))
      .map((line) => JSON.parse(line))
      .filter((entry) => entry.event === event);
  own.logged = (event) =>
    until(() => {
      if (own.hasEnded && own.logs(event).length === 0) throw new Error(`It ended before "${event}": ${own.stderr}`);
      return own.logs(event)[0];
    }, event);
  return own;
}

/** A real Redis on a free loopback port. It saves nothing unless `flags` say so. */
export async function startRedis(...flags) {
  const folder = mkdtempSync(path.join(tmpdir(), 'meshwright-redis-'));
  const port = await freePort();
  let server;
  const redis = {
    port,
    url: `redis://127.0.0.1:${port}`,
    async start() {
      server = start('redis-server', [
        '--bind',
        '127.0.0.1',
        '--port',
        `${port}`,
        '--dir',
        folder,
        '--save',
        '',
        ...flags,
      ]);
      await until(() => server.hasEnded || server.stdout.includes('Ready to accept connections'));
      if (!server.hasEnded) return;
      throw new Error(
        (await server.exited).code === 'ENOENT' ? NO_REDIS : `redis-server did not start: ${server.stdout}`,
      );
    },
    kill: () => server.kill(),
    async remove() {
      await server.kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await redis.start().catch((error) => redis.remove().then(() => Promise.reject(error)));
  return redis;
}
