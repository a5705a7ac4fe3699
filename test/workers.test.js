import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { ball, Gltf, sphere, validatorErrors } from './support/models.js';
import { BIN, pluginSource, project } from './support/project.js';

const withPlugin = (body, files) =>
  project({ 'p.mjs': pluginSource('try', body), '.meshwrightrc.json': { plugins: ['./p.mjs'] }, ...files }).linked();
const THREE = { 'a.glb': ball().glb(), 'bad.glb': ball().glb(), 'c.glb': ball().glb() };

test.each([
  ['exits', 'process.exit(7)', 'WORKER_CRASHED'],
  ['is killed', "process.kill(process.pid, 'SIGKILL')", 'WORKER_CRASHED'],
  ['hangs', 'for (;;);', 'TIMEOUT'],
  ['cannot allocate', "throw new RangeError('Array buffer allocation failed')", 'OUT_OF_MEMORY'],
  ['throws', "throw new Error('first\\nsecond')", 'UNEXPECTED'],
])('a worker that %s costs its own file only', async (_, fault, code) => {
  const { run } = withPlugin(`if (model.name === 'bad.glb') { ${fault} } return {};`, THREE);
  const result = await run('try . --jobs 1 --timeout 5 --json');
  expect(result.report.files.map(({ status, error }) => error?.code ?? status)).toEqual(['ok', code, 'ok']);
  expect([result.code, result.stderr]).toEqual([3, expect.stringMatching(/^error: bad\.glb: [^\n]+\n$/)]);
});

test('a worker that fills its heap costs its own file only', async () => {
  const { cwd } = withPlugin(
    "const hoard = []; while (model.name === 'bad.glb') hoard.push(new Array(1e5).fill(0.5)); return {};",
    THREE,
  );
  const child = spawn(process.execPath, ['--max-old-space-size=96', BIN, 'try', '.', '--json'], { cwd });
  const { files } = JSON.parse(Buffer.concat(await child.stdout.toArray()));
  expect(files.map(({ status, error }) => error?.code ?? status)).toEqual(['ok', 'OUT_OF_MEMORY', 'ok']);
});

test('one small file runs in process, and a batch on workers, the largest first', async () => {
  const sized = (detail) => new Gltf().place(sphere(detail, detail)).glb();
  const body =
    'globalThis.turn = (globalThis.turn ?? 0) + 1; return { fields: { pid: process.pid, turn: globalThis.turn } };';
  const { run } = withPlugin(body, { 'a.glb': sized(8), 'b.glb': sized(32), 'c.glb': sized(16) });
  expect((await run('try a.glb --json')).report.files[0].pid).toBe(process.pid);
  const { files } = (await run('try . --jobs 1 --json --no-cache')).report;
  expect(files.map(({ turn, pid }) => [turn, pid === process.pid])).toEqual([
    [3, false],
    [1, false],
    [2, false],
  ]);
});

test('long work shows a bar on a terminal, on stderr, unless --quiet', async () => {
  const { run } = withPlugin('await new Promise((done) => setTimeout(done, 1100)); return {};', THREE);
  const terminal = { isTTY: true, columns: 80 };
  expect((await run('try a.glb --json', { terminal })).stderr).toContain('░ 0/1 files');
  expect(await run('try a.glb --quiet', { terminal })).toMatchObject({ stdout: '', stderr: '' });
});

test('Ctrl-C leaves whole files only', async () => {
  const model = new Gltf().place(sphere(96, 48)).glb();
  const { cwd, at, list } = project(
    Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`in/${index}.glb`, model])),
  );
  const child = spawn(process.execPath, [BIN, 'lod', 'in', '--write', '--output-dir', 'out'], { cwd, stdio: 'ignore' });
  await vi.waitUntil(() => existsSync(at('out')), { timeout: 30_000, interval: 1 });
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
  expect(list('out').length % 4).toBe(0);
  for (const name of list('out').filter((name) => !name.endsWith('.lod.json')))
    expect([name, await validatorErrors(at(`out/${name}`))]).toEqual([expect.stringMatching(/^\d+_lod\d\.glb$/), []]);
});
