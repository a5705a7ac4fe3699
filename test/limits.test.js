import { truncateSync } from 'node:fs';
import { analyze } from 'meshwright/audit';
import { expect, onTestFinished, test } from 'vitest';
import { ball, errorOf, Gltf, picture, sphere } from './support/models.js';
import { chain, dracoBall, oversized } from './support/oversized.js';
import { startCLI, startRedis } from './support/processes.js';
import { pluginSource, project } from './support/project.js';
import { failure, form, serving } from './support/server.js';

const DEEP = chain(1001);
const codesOf = ({ report }) => report.files.map(({ error, status }) => error?.code ?? status);

test.each(await oversized())('%s over the limit is refused with %s', async (_, flag, figure, files) => {
  const { code, report } = await project(files).run(`lod ${Object.keys(files)[0]} --json`);
  const { error } = report.files[0];
  expect([code, error.code]).toEqual([3, 'TOO_LARGE']);
  expect(error.message).toMatch(new RegExp(`${figure}.* the limit of \\d.* ${flag}\\.$`));
});

test.each(['m.gltf', 'm.bin'])('%s is refused by its size', async (name) => {
  const { run, at } = project({ 'm.gltf': ball().gltf('m.bin'), 'm.bin': ball().bin() });
  truncateSync(at(name), 1.6e9);
  expect((await run('audit m.gltf')).stderr).toMatch(/ is 1.6 GB .* limit of 1.5 GB .* --limit-file-size/);
});

test('each limit allows its own figure, and no more', async () => {
  const model = new Gltf();
  model.place(sphere(8, 4), { material: model.textured(await picture()) }).node({ mesh: 0, children: [2] });
  model.add('nodes', {});
  const figures = {
    limitFileSize: model.glb().length,
    limitGeometry: model.json.bufferViews.slice(1).reduce((sum, { byteLength }) => sum + byteLength, 0),
    limitPixels: 64,
    limitNodes: 3,
    limitDepth: 2,
    limitInstances: 2,
    limitTriangles: 96,
  };
  expect(await errorOf(model, figures)).toBeUndefined();
  for (const [key, figure] of Object.entries(figures))
    expect((await errorOf(model, { [key]: figure - 1 }))?.code, key).toBe('TOO_LARGE');
});

test.each([0, 1])('an honest Draco stream of method %i counts as its accessors do', async (method) => {
  const data = await dracoBall(method);
  const { gpuBytes } = (await analyze(data)).files[0].metrics;
  expect((await analyze(data, { limitGeometry: gpuBytes })).ok).toBe(true);
});

test.each([
  'analyze m.glb',
  'audit m.glb',
  'diff m.glb m.glb',
  'lod m.glb',
  'static m.glb',
  'compress m.glb',
  'optimize m.glb',
  'compare m.glb m.glb',
  'snapshot m.glb',
  'jsx m.glb',
])('%s refuses a model, and takes it with the flag', async (line) => {
  const { run } = project({ 'm.glb': DEEP });
  expect(codesOf(await run(`${line} --json`))).toEqual(['TOO_LARGE']);
  expect(codesOf(await run(`${line} --json --limit-depth 2k`))).toEqual(['ok']);
});

test('a config raises a limit on the workers, for the files that it names, and a flag comes first', async () => {
  const config = { limitDepth: 5, overrides: [{ files: 'trusted/*', limitDepth: 'off' }] };
  const { run } = project({
    '.meshwrightrc.json': config,
    'a.glb': chain(6),
    'b.glb': chain(5),
    'trusted/c.glb': DEEP,
  });
  expect(codesOf(await run('analyze . --json'))).toEqual(['TOO_LARGE', 'ok', 'ok']);
  expect(codesOf(await run('analyze . --json --limit-depth 6'))).toEqual(['ok', 'ok', 'TOO_LARGE']);
});

test("a plugin's own option of such a name stays its own", async () => {
  const plugin = pluginSource('own', 'return { fields: options };', '{ limitNodes: z.number() }');
  const { run } = project({
    'p.mjs': plugin,
    '.meshwrightrc.json': { plugins: ['./p.mjs'] },
    'm.glb': chain(5),
  }).linked();
  expect((await run('own m.glb --limit-nodes 1 --json')).report.files[0]).toMatchObject({
    status: 'ok',
    limitNodes: 1,
  });
});

test("a queue's workers go by the sender's limits", async () => {
  const redis = await startRedis();
  const { run, cwd } = project({ 'm.glb': DEEP });
  const worker = startCLI(['worker', '--queue', redis.url], { cwd });
  onTestFinished(() => worker.kill().then(redis.remove));
  const line = `analyze m.glb --json --queue ${redis.url}`;
  expect(codesOf(await run(line))).toEqual(['TOO_LARGE']);
  expect(codesOf(await run(`${line} --limit-depth off`))).toEqual(['ok']);
});

test('a client of the service cannot raise a limit', async () => {
  const { post } = await serving();
  const file = ['file', DEEP, 'm.glb'];
  expect(await failure(await post('/v1/analyze', form(file)))).toEqual([422, 'TOO_LARGE']);
  expect((await post('/v1/analyze?limit-depth=off', form(file))).status).toBe(400);
  expect((await post('/v1/analyze', form(['limitDepth', '2000'], file))).status).toBe(400);
  expect((await post('/compress?limitDepth=off', form(['limitDepth', 'off'], file))).ok).toBe(false);
});
