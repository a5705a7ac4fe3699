import { cpSync, rmSync, statSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { Redis } from 'ioredis';
import { generateLOD } from 'meshwright/lod';
import { expect, onTestFinished, test } from 'vitest';
import { ball, Gltf, picture, sphere, TRIANGLE } from './support/models.js';
import { freePort, start, startRedis, until } from './support/processes.js';
import { project, ROOT } from './support/project.js';
import { bodyOf, eventsOf, failure, form, isRunning, serving, stagedProject } from './support/server.js';

/** The local cache would answer before the queue is asked. */
const UNCACHED = { env: { MESHWRIGHT_CACHE: 'off' } };
/** A batch starts with its largest file, so these go in the order of their names. */
const inOrder = (...names) =>
  Object.fromEntries(names.map((name, index) => [`in/${name}.glb`, new Gltf().place(sphere(30 - index, 12)).glb()]));
const timeless = (report) => JSON.parse(JSON.stringify(report, (key, value) => (key === 'durationMs' ? 0 : value)));
const outcomes = ({ files }) =>
  Object.fromEntries(files.map(({ file, status, error }) => [path.parse(file).name, error?.code ?? status]));

async function farm(files, ...redisFlags) {
  const redis = await startRedis(...redisFlags);
  onTestFinished(redis.remove);
  const own = stagedProject(files);
  return {
    ...own,
    redis,
    worker: (flags = '', home = own) => home.spawn(`worker --queue ${redis.url} ${flags}`.trim()),
    queued: (line) => own.run(`${line} --queue ${redis.url} --json`, UNCACHED),
    contents: (folder) =>
      Object.fromEntries(own.list(folder).map((name) => [name, own.read(`${folder}/${name}`).toString('base64')])),
    client() {
      const client = new Redis(redis.url);
      onTestFinished(() => client.disconnect());
      return client;
    },
  };
}

test('a queue gives the reports and bytes of a local run, with no folder shared', async () => {
  const { data: image } = await picture();
  const linked = (shape, uri) => {
    const model = new Gltf();
    return model.place(shape, { material: model.textured({ uri }) });
  };
  const [before, after] = [linked(sphere(16, 8), 'a%20b.png'), linked(sphere(12, 6), 'a%20b.png')];
  const { worker, queued, run, contents, at, redis, client } = await farm({
    'in/ball.glb': ball().glb(),
    'in/cut.glb': ball().glb().subarray(0, 500),
    'in/linked.gltf': before.gltf('linked.bin'),
    'in/linked.bin': before.bin(),
    'in/a b.png': image,
    'in/lacking.glb': linked(TRIANGLE, 'gone.png').glb(),
    'in/prying.glb': linked(TRIANGLE, '../notes.txt').glb(),
    'in/old/flat.obj': 'mtllib FLAT.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n',
    'in/old/flat.mtl': 'newmtl m\nmap_Kd C:\\art\\wood.png\n',
    'in/old/textures/wood.png': image,
    'new/linked.gltf': after.gltf('linked.bin'),
    'new/linked.bin': after.bin(),
    'new/a b.png': (await picture('png', 'blue', 4)).data,
    'notes.txt': 'private',
  });
  const elsewhere = stagedProject();
  const lines = [
    'compress in --no-verify --write --output-dir out',
    'lod in --levels 2 --effort low --no-verify --format gltf --write --output-dir out',
    'audit in --max-total-triangles 10 --max-bytes off',
    'diff in/linked.gltf new/linked.gltf',
  ];
  const local = [];
  for (const line of lines) local.push(await run(`${line} --jobs 1 --json`, UNCACHED));
  const written = contents('out');
  rmSync(at('out'), { recursive: true });

  const only = worker('', elsewhere);
  for (const [index, line] of lines.entries()) {
    const { code, report } = await queued(line);
    expect([code, timeless(report)]).toEqual([local[index].code, timeless(local[index].report)]);
  }
  expect([contents('out'), outcomes(local[0].report)]).toEqual([
    written,
    { ball: 'ok', cut: 'TRUNCATED', flat: 'ok', lacking: 'ok', linked: 'ok', prying: 'ok' },
  ]);
  expect((await generateLOD(at('in/ball.glb'), { target: 0.5, verify: false, queue: redis.url })).ok).toBe(true);
  await until(() => only.logs('finished').length === 20);
  const inspector = client();
  await until(async () => (await inspector.keys('*')).every((key) => !/:(order|result|starts):/.test(key)));
});

test('the file of a worker that is killed goes to another', async () => {
  const { worker, queued, started, starts, release, run, contents } = await farm(inOrder('a', 'hold', 'c', 'd'));
  const first = worker('--lease 2');
  const batch = queued('staged in --write --output-dir out');
  await started('hold');
  await first.kill();
  release();
  worker('--lease 2');
  expect([(await batch).code, starts('hold').length]).toEqual([0, 2]);
  await run('staged in --write --output-dir local --jobs 1', UNCACHED);
  expect([contents('out'), Object.keys(contents('out')).length]).toEqual([contents('local'), 4]);
});

test.each([
  ['forgets everything', []],
  ['keeps its data', ['--appendonly', 'yes', '--appendfsync', 'always']],
])('a Redis that restarts and %s loses no file', async (_, flags) => {
  const { worker, queued, started, release, run, contents, redis } = await farm(
    inOrder('a', 'hold', 'c', 'd'),
    ...flags,
  );
  const only = worker();
  const batch = queued('staged in --write --output-dir out');
  await started('hold');
  await redis.kill();
  await only.logged('disconnected');
  release();
  await redis.start();
  const { code, stderr } = await batch;
  expect([code, stderr]).toEqual([0, expect.stringMatching(/Lost Redis.*Redis is back/s)]);
  await run('staged in --write --output-dir local --jobs 1', UNCACHED);
  expect([contents('out'), Object.keys(contents('out')).length]).toEqual([contents('local'), 4]);
});

test('a file that keeps killing workers fails alone', async () => {
  const { worker, queued, started, starts, release } = await farm(inOrder('hold-long', 'hold-deadly', 'crash', 'd'));
  let [report, workers] = [undefined, 1];
  void queued('staged in').then((result) => {
    report = result.report;
  });
  let current = worker('--jobs 2 --lease 2');
  await started('hold', 2);
  release();
  await until(() => {
    if (current.hasEnded) [current, workers] = [worker('--jobs 2 --lease 2'), workers + 1];
    return report;
  });
  expect(outcomes(report)).toEqual({
    'hold-long': 'ok',
    'hold-deadly': 'WORKER_CRASHED',
    crash: 'WORKER_CRASHED',
    d: 'ok',
  });
  expect([starts('deadly').length, starts('long').length, workers]).toEqual([3, 2, 4]);
});

test('a rerun skips what is done, and redoes what has changed or gone', async () => {
  const { worker, queued, spawn, started, starts, forgetStarts, release, list, write, at, redis, client } = await farm(
    inOrder('a', 'b', 'c', 'hold', 'e'),
  );
  const line = 'staged in --write --output-dir out';
  const rerun = async (given) => {
    forgetStarts();
    const { report } = await queued(given);
    return [Object.values(outcomes(report)).join(' '), starts().map(({ file }) => path.parse(file).name)];
  };
  worker();
  const interrupted = spawn(`${line} --queue ${redis.url}`);
  await started('hold');
  const inspector = client();
  await until(async () => (await inspector.keys('*:receipt:*')).length === 3 && list('out').length === 3);
  await interrupted.kill();
  const { ino } = statSync(at('out/a_staged.glb'));
  release();
  expect((await queued(line)).report.summary).toMatchObject({ ok: 5, written: 5 });
  expect([starts().length, statSync(at('out/a_staged.glb')).ino]).toEqual([5, ino]);
  expect(await rerun(line)).toEqual(['ok ok ok ok ok', []]);

  rmSync(at('out/a_staged.glb'));
  write('out/b_staged.glb', 'edited by hand');
  expect(await rerun(line)).toEqual(['ok OUTPUT_EXISTS ok ok ok', ['a', 'b']]);
  write('in/c.glb', ball().glb());
  expect(await rerun(`${line} --force`)).toEqual(['ok ok ok ok ok', ['b', 'c']]);
  expect((await rerun(`${line} --no-cache`))[1]).toHaveLength(5);
});

test('a worker runs its own copy of a plugin, and refuses another version', async () => {
  const rule = `export default { apiVersion: 1, name: 'r', commands: [], rules: [{ id: 'own/rule', severity: 'warn', summary: 's', check: () => [{ message: import.meta.url }] }] };`;
  const files = {
    ...inOrder('a'),
    'rule.mjs': rule,
    '.meshwrightrc.json': { plugins: ['./staged.mjs', './rule.mjs'] },
  };
  const { worker, queued } = await farm(files);
  const elsewhere = stagedProject(files);
  elsewhere.write('staged.mjs', `${elsewhere.read('staged.mjs')}\n// Edited.`);
  worker('', elsewhere);
  expect(outcomes((await queued('staged in')).report)).toEqual({ a: 'WORKER_MISMATCH' });
  const { findings } = (await queued('audit in')).report.files[0];
  expect(findings.find((finding) => finding.rule === 'own/rule').message).toContain(elsewhere.cwd);
});

test('a worker finishes its file on SIGTERM, and also ends while Redis is away', async () => {
  const { worker, queued, started, starts, release, redis } = await farm(inOrder('hold'));
  const first = worker();
  const batch = queued('staged in');
  await started('hold');
  first.kill('SIGTERM');
  await first.logged('stopping');
  const second = worker();
  await second.logged('ready');
  release();
  expect([await first.exited, (await batch).code, starts().length]).toEqual([0, 0, 1]);
  await redis.kill();
  await second.logged('disconnected');
  expect(await second.kill('SIGTERM')).toBe(0);
});

test('serve sends its jobs to the workers, stops them there, and answers 503 without them', async () => {
  const { worker, redis, at, started } = await farm();
  const file = (name) => form(['file', ball().glb(), name]);
  const impatient = await serving({ queue: redis.url, timeout: 0.2 });
  expect(await failure(await impatient.post('/compress', file('a.glb')))).toEqual([503, 'QUEUE_UNAVAILABLE']);

  const only = worker();
  const [{ post, logs }, local] = [await serving({ queue: redis.url, plugins: [at('staged.mjs')] }), await serving()];
  const events = eventsOf(await (await post('/compress-stream', file('b.glb'))).text());
  expect(events.at(-1).data).toBe((await bodyOf(await local.post('/compress', file('b.glb')))).toString('base64'));
  expect(events).toContainEqual({ event: 'log', message: 'Reading b.glb' });
  const client = new AbortController();
  post('/v1/staged', file('hold.glb'), { signal: client.signal }).catch(() => {});
  const { pid } = await started('hold');
  client.abort();
  await until(() => !isRunning(pid));
  expect(only.logs('started').map((entry) => entry.file)).toEqual(['b.glb', 'hold.glb']);

  await redis.kill();
  await until(() => logs.some(({ event }) => event === 'disconnected'));
  const refused = await post('/compress', file('c.glb'));
  expect([await failure(refused), refused.headers.get('retry-after')]).toEqual([[503, 'QUEUE_UNAVAILABLE'], '2']);
});

test('a password works from the URL or the environment, and is never shown', async () => {
  const { spawn, run, redis } = await farm(inOrder('a'), '--requirepass', 'open@sesame');
  const only = spawn(`worker --queue ${redis.url}`, { MESHWRIGHT_REDIS_PASSWORD: 'open@sesame' });
  const place = `127.0.0.1:${redis.port}`;
  const cases = [
    [`redis://:open%40sesame@${place}`, 0, ''],
    [`redis://:wrong-sesame@${place}`, 2, 'WRONGPASS'],
    [`redis://:sesame@127.0.0.1:${await freePort()}`, 2, 'ECONNREFUSED'],
    [`redis://:open/sesame@${place}`, 2, 'needs a URL'],
    [`reddis://:sesame@${place}`, 2, 'redis://'],
  ];
  for (const [url, code, cause] of cases) {
    for (const command of code ? ['analyze in', 'worker', 'serve --port 0'] : ['analyze in']) {
      const result = await run(`${command} --queue ${url} --json`, UNCACHED);
      expect([result.code, result.stderr]).toEqual([code, expect.stringContaining(cause)]);
      expect(result.stdout + result.stderr).not.toContain('sesame');
    }
  }
  await only.logged('finished');
  expect(only.stdout + only.stderr).not.toContain('sesame');
});

test('without the optional packages, the message names the install command', async () => {
  const { at, cwd } = project({ 'a.glb': ball().glb(), 'tool/node_modules/.keep': '' });
  for (const name of ['package.json', 'packages'])
    cpSync(path.join(ROOT, name), at(`tool/${name}`), {
      recursive: true,
      filter: (file) => !/(src|types|node_modules)$/.test(file),
    });
  for (const name of ['@gltf-transform', 'cosmiconfig'])
    symlinkSync(path.join(ROOT, 'node_modules', name), at(`tool/node_modules/${name}`));
  const args = [
    at('tool/packages/cli/dist/bin.cjs'),
    'analyze',
    'a.glb',
    '--queue',
    `redis://127.0.0.1:${await freePort()}`,
  ];
  const cli = start(process.execPath, args, { cwd, env: { PATH: process.env.PATH } });
  expect([await cli.exited, cli.stderr]).toEqual([2, expect.stringContaining('npm install bullmq@6 ioredis@6')]);
});
