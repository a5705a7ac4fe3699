import { execFile } from 'node:child_process';
import { connect } from 'node:net';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { compress } from 'meshwright/compress';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ball, Gltf, sphere, unpackGLB, validatorErrors } from './support/models.js';
import { until } from './support/processes.js';
import { project } from './support/project.js';
import { bodyOf, eventsOf, failure, form, listening, serving } from './support/server.js';

const BALL = ball().glb();
const LIMIT = 300_000;
const UUID = expect.stringMatching(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
const RAW = { headers: { 'Content-Type': 'application/octet-stream' } };
const withBall = (...entries) => form(['file', BALL, 'ball.glb'], ...entries);
const expected = async (options) =>
  Buffer.from((await compress(BALL, { verify: false, ...options })).files[0].outputs[0].data);
const trianglesOf = (data) => {
  const { json } = unpackGLB(data);
  return json.accessors[json.meshes[0].primitives[0].indices].count / 3;
};

let server;
beforeAll(async () => {
  server = await listening({ maxUpload: LIMIT });
});
afterAll(() => server.close());

test('fetch gets the bytes that the command makes, with the headers of the protocol', async () => {
  const response = await server.post('/compress', withBall());
  const data = await bodyOf(response);
  expect(data).toEqual(await expected());
  expect(await validatorErrors(data)).toEqual([]);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-type': 'model/gltf-binary',
    'content-disposition': 'attachment; filename="ball-compressed.glb"',
    'x-request-id': UUID,
    'x-original-size': `${BALL.length}`,
    'x-compressed-size': `${data.length}`,
    'x-compression-method': 'meshopt',
    'x-compression-ratio': (100 - (100 * data.length) / BALL.length).toFixed(1),
    'access-control-allow-origin': '*',
  });
  const exposed = response.headers.get('access-control-expose-headers').toLowerCase().split(',');
  const own = [...response.headers.keys()].filter((name) => /^x-(?!content)/.test(name));
  expect(exposed).toEqual(expect.arrayContaining(own));
});

test('curl works in each of its ways', async () => {
  const { cwd, read } = project({ 'ball.glb': BALL, 'huge.glb': Buffer.alloc(3e6) });
  const curl = async (route, ...args) =>
    (await promisify(execFile)('curl', ['-sS', '--noproxy', '*', ...args, server.url + route], { cwd })).stdout;
  expect(await curl('/healthz', '-w', ' %{http_code}')).toBe('ok 200');
  await curl('/compress?preset=max', '-F', 'file=@ball.glb', '-OJ');
  await curl('/compress?preset=max', '--data-binary', '@ball.glb', '-H', 'Expect: 100-continue', '-o', 'raw.glb');
  const [result] = eventsOf(await curl('/compress-stream', '-NF', 'file=@ball.glb', '-F', 'preset=max')).slice(-1);
  const wanted = await expected({ preset: 'max' });
  expect([read('ball-compressed.glb'), read('raw.glb'), Buffer.from(result.data, 'base64')]).toEqual([
    wanted,
    wanted,
    wanted,
  ]);
  expect(await curl('/compress', '-F', 'file=@huge.glb', '-w', ' %{http_code}')).toMatch(/"FILE_TOO_LARGE".* 413$/);
});

test('preset and simplify come from the query or the form, and the form wins', async () => {
  const get = async (...request) => bodyOf(await server.post(...request));
  expect(await get('/compress?preset=balanced', BALL, RAW)).toEqual(await expected({ preset: 'balanced' }));
  expect(await get('/compress?preset=nonsense', withBall(['preset', 'aggressive']))).toEqual(
    await expected({ preset: 'aggressive' }),
  );
  expect(trianglesOf(await get('/compress?simplify=0.5', withBall(['simplify', ''], ['other', 'x'])))).toBe(264);
  expect(trianglesOf(await get('/compress?simplify=0.5', withBall(['simplify', '0.25'])))).toBe(132);
});

test('a Draco input comes back as meshopt, as the header says', async () => {
  const large = new Gltf().place(sphere(96, 48)).glb();
  const [{ data }] = (await compress(large, { codec: 'draco', verify: false })).files[0].outputs;
  const { json } = unpackGLB(await bodyOf(await server.post('/compress', data, RAW)));
  expect(json.extensionsRequired.filter((name) => name.endsWith('compression'))).toEqual(['EXT_meshopt_compression']);
});

test('the stream has logs, and then a result or an error', async () => {
  const response = await server.post('/compress-stream?preset=max', withBall());
  const events = eventsOf(await response.text());
  const data = await expected({ preset: 'max' });
  expect(response.headers.get('content-type')).toBe('text/event-stream');
  expect(events.pop()).toEqual({
    event: 'result',
    requestId: response.headers.get('x-request-id'),
    filename: 'ball-compressed.glb',
    data: data.toString('base64'),
    originalSize: BALL.length,
    compressedSize: data.length,
    ratio: (100 - (100 * data.length) / BALL.length).toFixed(1),
    method: 'meshopt',
  });
  expect(events).toContainEqual({ event: 'log', message: 'Running compress on 528 triangles' });
  const broken = await server.post('/compress-stream', form(['file', BALL.subarray(0, 999), 'cut.glb']));
  expect(eventsOf(await broken.text()).at(-1)).toEqual({
    event: 'error',
    message: expect.stringContaining('cut.glb: The file is truncated'),
    requestId: UUID,
    code: 'INVALID_GLB',
  });
});

const multipart = (type) => ({ headers: { 'Content-Type': `multipart/form-data${type}` } });
const PART = '--b\r\nContent-Disposition: form-data; name="file"; filename="a.glb"\r\n\r\nglTF';

test.each([
  ['a form without a file', 400, 'NO_FILE_PROVIDED', '/compress', form(['preset', 'max'])],
  ['text in place of the file', 400, 'NO_FILE_PROVIDED', '/compress-stream', form(['file', 'ball.glb'])],
  ['an empty body', 400, 'NO_FILE_PROVIDED', '/compress', '', RAW],
  ['an empty file', 400, 'INVALID_GLB', '/compress', form(['file', '', 'a.glb'])],
  ['another format', 400, 'INVALID_GLB', '/compress-stream', form(['file', 'Kaydara FBX Binary', 'a.glb'])],
  ['a truncated GLB', 400, 'INVALID_GLB', '/compress', BALL.subarray(0, 5000), RAW],
  ['two models', 400, 'INVALID_FORM', '/compress', withBall(['file', BALL, 'b.glb'])],
  ['a form that breaks off', 400, 'INVALID_FORM', '/compress', PART, multipart('; boundary=b')],
  ['a form without a boundary', 400, 'INVALID_FORM', '/compress', PART, multipart('')],
  ['an unknown preset', 400, 'INVALID_PRESET', '/compress?preset=tiny', BALL, RAW],
  ['a share over 1', 400, 'INVALID_SIMPLIFY_RATIO', '/compress', withBall(['simplify', '2'])],
  ['one byte too many', 413, 'FILE_TOO_LARGE', '/compress', form(['file', Buffer.alloc(LIMIT + 1), 'a.glb'])],
  ['just the limit', 400, 'INVALID_GLB', '/compress', form(['file', Buffer.alloc(LIMIT), 'a.glb'])],
  ['too many resources', 413, 'FILE_TOO_LARGE', '/compress', withBall(['resource', Buffer.alloc(LIMIT), 'a.bin'])],
  ['a large body', 413, 'FILE_TOO_LARGE', '/compress', Buffer.alloc(2e7), RAW],
  ['JSON', 415, 'INVALID_CONTENT_TYPE', '/compress', '{}', { headers: { 'Content-Type': 'application/json' } }],
  ['bytes for the stream', 415, 'INVALID_CONTENT_TYPE', '/compress-stream', BALL, RAW],
  ['another route', 404, 'NOT_FOUND', '/v1/serve', BALL, RAW],
  ['another method', 405, 'METHOD_NOT_ALLOWED', '/compress', undefined, { method: 'GET' }],
])('%s is %i %s', async (_, status, code, ...request) => {
  const response = await server.post(...request);
  const requestId = response.headers.get('x-request-id');
  expect([response.status, await response.json(), response.headers.get('access-control-allow-origin')]).toEqual([
    status,
    { error: { code, message: expect.any(String) }, requestId },
    '*',
  ]);
  expect(await until(() => server.logs.find((entry) => entry.requestId === requestId))).toMatchObject({ status, code });
});

test.each([
  ['bytes', RAW],
  ['a form', multipart('; boundary=b')],
])('%s of unknown length is refused while it streams', async (_, init) => {
  // The stream never ends, so an answer cannot have waited for that.
  const body = new ReadableStream({
    start: (own) => [PART, '0'.repeat(2 * LIMIT)].map((text) => own.enqueue(Buffer.from(text))),
  });
  expect(await failure(await server.post('/compress', body, init))).toEqual([413, 'FILE_TOO_LARGE']);
});

test('a client that sends all before it reads, and keeps no connection, gets its refusal', async () => {
  const socket = connect(new URL(server.url).port, '127.0.0.1');
  socket.write(`POST /compress HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Length: ${2e7}\r\n\r\n`);
  expect(await new Promise((sent) => socket.write(Buffer.alloc(2e7), sent))).toBeFalsy();
  expect((await socket.toArray()).join('')).toMatch(/^HTTP\/1.1 413/);
});

test('any file name stays inside its header', async () => {
  const header = async (name) =>
    (await server.post('/compress', form(['file', BALL, name]))).headers.get('content-disposition');
  expect(await header('../up/模型 1.GLB')).toBe(
    `attachment; filename="__ 1-compressed.glb"; filename*=UTF-8''%E6%A8%A1%E5%9E%8B%201-compressed.glb`,
  );
  const name = fc.string({ minLength: 1, unit: fc.constantFrom(...'a.é"\\/;\r\n\0%\u202e😀 \'') });
  const isWellFormed = async (given) =>
    /^attachment; filename="[^"\\/;%\r\n]*-compressed\.glb"(; filename\*=UTF-8''[\w.%!~-]+)?$/.test(
      await header(given),
    );
  await fc.assert(fc.asyncProperty(name, isWellFormed), { seed: 9, numRuns: 12 });
});

test('--cors-origin lets only those pages in', async () => {
  const { post, url } = await serving({ corsOrigin: ['https://shop.example/'] });
  const from = async (Origin, method = 'POST') => {
    const headers = { Origin, 'Access-Control-Request-Headers': 'authorization' };
    const response = await post('/compress', undefined, { method, headers });
    return [
      response.status,
      ...['origin', 'headers'].map((name) => response.headers.get(`access-control-allow-${name}`)),
    ];
  };
  expect(await from('https://shop.example', 'OPTIONS')).toEqual([204, 'https://shop.example', 'authorization']);
  expect(await from('https://shop.example')).toEqual([400, 'https://shop.example', null]);
  expect(await from('https://other.example')).toEqual([403, null, null]);
  expect(await from(url)).toEqual([400, null, null]);
});

test('a token guards the work, and not the health check', async () => {
  const { post, url, logs } = await serving({ token: 'sesame' });
  const as = async (route, Authorization) =>
    (await post(route, '', { headers: { ...RAW.headers, Authorization } })).status;
  for (const route of ['/compress', '/compress-stream', '/v1/lod'])
    expect([await as(route, ''), await as(route, 'Bearer sesam'), await as(route, 'sesame')]).toEqual([401, 401, 401]);
  expect([await as('/compress', 'Bearer sesame'), (await fetch(`${url}/healthz`)).status]).toEqual([400, 200]);
  expect(JSON.stringify(logs)).not.toContain('sesam');
  await expect(listening({ token: '' })).rejects.toThrow('The token is empty');
});
