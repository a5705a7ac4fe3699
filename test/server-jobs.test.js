import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium, watchedPage } from './support/browser.js';
import { ball, Gltf, sphere, validatorErrors } from './support/models.js';
import { freePort, until } from './support/processes.js';
import { project } from './support/project.js';
import { failure, form, isRunning, serving, stagedProject } from './support/server.js';

const BALL = ball().glb();
const named = (name) => form(['file', BALL, name]);

async function stagedServer(options) {
  const own = stagedProject();
  const server = await serving({ plugins: [own.at('staged.mjs')], ...options });
  return { ...own, ...server, send: (name, init) => server.post('/v1/staged', named(name), init) };
}

test('a job is stopped at its time limit', async () => {
  const { send, starts } = await stagedServer({ timeout: 2 });
  expect(await failure(await send('hold.glb'))).toEqual([500, 'TIMEOUT']);
  await until(() => !starts().some(({ pid }) => isRunning(pid)));
  const { post } = await serving({ timeout: 0.001 });
  expect(await failure(await post('/compress', named('a.glb')))).toEqual([500, 'COMPRESSION_FAILED']);
});

test('a job is stopped when its client leaves, and a crash costs one request', async () => {
  const { send, started, logs } = await stagedServer({ maxQueue: 0 });
  const client = new AbortController();
  const leaving = send('hold.glb', { signal: client.signal }).catch(({ name }) => name);
  const { pid } = await started('hold.glb');
  client.abort();
  await until(() => !isRunning(pid));
  expect([await leaving, logs]).toMatchObject(['AbortError', [{ file: 'hold.glb', status: 499 }]]);
  expect(await failure(await send('crash.glb'))).toEqual([500, 'WORKER_CRASHED']);
  expect((await send('next.glb')).status).toBe(200);
});

test('a full queue answers 503, and a waiting client that leaves frees its place', async () => {
  const { send, started, starts, release, post, url, logs } = await stagedServer({ maxQueue: 1 });
  const running = send('hold.glb');
  await started('hold.glb');
  const client = new AbortController();
  const two = ['b.glb', 'c.glb'].map((name) => send(name, { signal: client.signal }).catch(() => {}));
  const refused = await Promise.race(two);
  expect([await failure(refused), refused.headers.get('retry-after')]).toEqual([[503, 'QUEUE_FULL'], '2']);
  expect(await failure(await post('/compress-stream', named('d.glb')))).toEqual([503, 'QUEUE_FULL']);
  expect(await (await fetch(`${url}/healthz`)).text()).toBe('ok');
  client.abort();
  await until(() => logs.some(({ status }) => status === 499));
  const next = send('e.glb');
  release();
  expect([(await running).status, (await next).status]).toEqual([200, 200]);
  expect(starts().map(({ file }) => file)).toEqual(['hold.glb', 'e.glb']);
});

test('requests in one go on a connection that then breaks keep no place', async () => {
  const { send, started, url, logs } = await stagedServer({ maxQueue: 1 });
  const request = new Request(url, { method: 'POST', body: named('hold.glb') });
  const body = Buffer.from(await request.arrayBuffer());
  const head = `POST /v1/staged HTTP/1.1\r\nHost: a\r\nContent-Type: ${request.headers.get('content-type')}\r\nContent-Length: ${body.length}\r\n\r\n`;
  const socket = connect(new URL(url).port, '127.0.0.1');
  socket.write(Buffer.concat([Buffer.from(head), body, Buffer.from(head), body]));
  await started('hold.glb');
  socket.destroy();
  await until(() => logs.length > 0);
  expect((await Promise.all([send('a.glb'), send('b.glb')])).map(({ status }) => status)).toEqual([200, 200]);
});

test('the stream tells of the work while it goes on', async () => {
  const { post, logs } = await serving();
  const response = await post(
    '/compress-stream?simplify=0.1',
    form(['file', new Gltf().place(sphere(700, 350)).glb(), 'a.glb']),
  );
  let text = '';
  for await (const chunk of response.body) {
    text += Buffer.from(chunk);
    if (text.includes('Running compress')) break;
  }
  expect(text).not.toContain('event: result');
  expect(await until(() => logs[0])).toMatchObject({ status: 499 });
});

test('serve takes PORT and the token, logs JSON, and finishes its work on SIGTERM', async () => {
  const { spawn, started, release } = stagedProject();
  const port = await freePort();
  const serve = spawn('serve', { PORT: `${port}`, MESHWRIGHT_TOKEN: 'sesame' });
  const { url } = await serve.logged('listening');
  expect(url).toBe(`http://127.0.0.1:${port}`);
  const send = (headers) => fetch(`${url}/v1/staged`, { method: 'POST', body: named('hold\u009b.glb'), headers });
  expect((await send()).status).toBe(401);
  const silent = connect(port, '127.0.0.1');
  await once(silent, 'connect');
  const running = send({ Authorization: 'Bearer sesame' });
  const { pid } = await started('hold');

  // The signal goes to the workers too, as that of a terminal or a service manager does.
  serve.kill('SIGTERM');
  await serve.logged('stopping');
  await expect(fetch(`${url}/healthz`)).rejects.toThrow();
  release();
  expect((await (await running).json()).files).toMatchObject([{ status: 'ok' }]);
  expect([await serve.exited, serve.stderr]).toEqual([0, '']);
  await until(() => !isRunning(pid));
  const lines = serve.stdout.trim().split('\n').map(JSON.parse);
  expect(lines.map(({ event, status }) => status ?? event)).toEqual(['listening', 401, 'stopping', 200, 'stopped']);
});

test('serve says why it cannot start', async () => {
  const { url } = await serving();
  const { run } = project();
  const taken = await run(`serve --port ${new URL(url).port}`);
  expect([taken.code, taken.stderr]).toEqual([2, expect.stringMatching(/EADDRINUSE.*another --port/)]);
  expect((await run('serve', { env: { PORT: 'http' } })).stderr).toContain('PORT cannot be "http"');
});

test('the page compresses a dropped file, and shows names as text', async () => {
  const { url } = await serving({ token: 'sesame' });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const { page, problems } = await watchedPage(browser);
  await page.goto(url);
  await page.getByLabel('Token').fill('sesame');
  await page.getByLabel('Triangles').fill('50');
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(bytes)], '<img src=x>.glb'));
    return transfer;
  }, Array.from(BALL));
  await page.dispatchEvent('.drop', 'drop', { dataTransfer });
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download').click()]);
  expect(await validatorErrors(await download.path())).toEqual([]);
  expect(await page.locator('li').innerText()).toMatch(/^<img src=x>\.glb.*% saved.*528 → 264 triangles\. Visual/s);
  expect(problems).toEqual([]);
  await page.setInputFiles('[type=file]', {
    name: 'cut.glb',
    mimeType: 'model/gltf-binary',
    buffer: BALL.subarray(0, 99),
  });
  expect(await page.locator('.error').innerText()).toContain('cut.glb: The file is truncated');
});
