import { analyze } from 'meshwright/audit';
import { profile } from 'meshwright/viewer';
import { expect, test, vi } from 'vitest';
import { compressed } from './support/compress.js';
import { ball, picture, sphere } from './support/models.js';
import { project } from './support/project.js';
import { panel, Scene } from './support/render.js';

vi.setConfig({ testTimeout: 240_000 });
const QUICK = '--software --frames 3 --viewport 64x64';
const quick = { software: true, frames: 3, viewport: '64x64' };
const rulesOf = ({ findings }) => findings.map(({ rule }) => rule).sort();

/** What makes counts differ: passes, instances, strips, lines, a hidden node, and a node in no scene. */
function mixed() {
  const model = new Scene().use('EXT_mesh_gpu_instancing').use('KHR_node_visibility');
  const attributes = { TRANSLATION: model.accessor([0, 0, 0, 2, 0, 0, 4, 0, 0], 3) };
  const plain = model.unlit([1, 0, 0, 1]);
  const glass = { extensions: { KHR_materials_transmission: { transmissionFactor: 1 } } };
  model
    .place(sphere(8, 4), plain, { extensions: { EXT_mesh_gpu_instancing: { attributes } } })
    .place(panel(), model.unlit([0, 1, 0, 0.5], { alphaMode: 'BLEND', doubleSided: true }))
    .place(panel(), model.paint({}, glass))
    .place(panel(), { ...plain, mode: 5 })
    .place(panel(), { ...plain, mode: 1 })
    .place(panel(), plain, { extensions: { KHR_node_visibility: { visible: false } } })
    .add('nodes', { mesh: 0 });
  return model;
}

test("its counts are those of analyze, for each kind of file, and a bad one doesn't stop the rest", async () => {
  const loose = new Scene();
  loose.place(panel(), { material: loose.textured({ uri: 'maps/a%20b.png' }) });
  const { run, cwd } = project({
    'a.glb': mixed().glb(),
    'b.gltf': loose.gltf('b.bin'),
    'b.bin': loose.bin(),
    'maps/a b.png': (await picture()).data,
    'c.obj': 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n',
    'd.glb': (await compressed(ball(), { codec: 'draco' })).data,
    'e.glb': '',
  });
  const { code, report } = await run(`profile . ${QUICK} --json`);
  const [profiled, analyzed] = [report, await analyze('.', { cwd })].map(({ files }) => files.slice(0, 4));
  expect([code, report.files[4].error.code]).toEqual([3, 'EMPTY_FILE']);
  const counts = ({ drawCalls, triangles }) => [drawCalls, triangles];
  expect(profiled.map(({ measured }) => counts(measured))).toEqual(analyzed.map(({ metrics }) => counts(metrics)));
  expect(profiled.map(({ metrics }) => metrics)).toEqual(analyzed.map(({ metrics }) => metrics));
  expect(profiled.flatMap(rulesOf)).toEqual([]);
  expect(profiled[0].measured).toMatchObject({ drawCalls: 9, triangles: 152, frameTriangles: 302, frames: 3 });
  expect(profiled.map(({ measured }) => Math.min(measured.programs, 4))).toEqual([4, 1, 1, 1]);
  for (const { measured, gpu } of profiled) {
    const { loadMs, firstFrameMs, frameCpuMs, frameMs, frameP95Ms, frameMaxMs } = measured;
    for (const rising of [
      [Number.MIN_VALUE, loadMs, firstFrameMs],
      [Number.MIN_VALUE, frameCpuMs, frameMs, frameP95Ms, frameMaxMs],
    ])
      expect(rising).toEqual(rising.toSorted((a, b) => a - b));
    expect(gpu).toEqual({ name: expect.stringContaining('SwiftShader'), software: true });
  }
  expect(report.notes).toEqual([expect.stringContaining('The GPU is a software one')]);
});

test('budgets come from flags and the config, and reach the table and a reporter', async () => {
  const config = { profile: { budgets: { firstFrameMs: '0s', frameMs: 0, programs: 0, drawCalls: 0 } } };
  const { run, read } = project({ 'a.glb': ball().glb(), 'meshwright.config.json': config });
  const flags = '--max-load-time 0ms --max-triangles 500 --max-draw-calls off --max-total-bytes 1kB';
  const { code, stdout } = await run(`profile a.glb ${QUICK} ${flags} --reporter sarif -o a.sarif`);
  expect(code).toBe(1);
  expect(stdout).toMatch(/a\.glb .* ms .* 1 │ +528 │ +1 │/);
  expect(stdout).toMatch(/The median frame time is [\d.,]+ ms, over the budget of 0\.0 ms/);
  expect(stdout).toContain('The GPU is a software one');
  const [{ results }] = JSON.parse(read('a.sarif')).runs;
  expect(results.map(({ ruleId }) => ruleId).sort()).toEqual(
    ['first-frame-time', 'frame-time', 'load-time', 'programs', 'total', 'triangles'].map((name) => `budget/${name}`),
  );
});

test('a second run measures again, though the cache is on, and CSV has the times', async () => {
  const { run, at } = project({ 'a.glb': ball().glb() });
  const again = async () => {
    const { stdout } = await run(`profile a.glb ${QUICK} --reporter csv`, { env: { MESHWRIGHT_CACHE: at('cache') } });
    const [titles, cells] = stdout.split('\r\n').map((line) => line.split(','));
    return cells.filter((_, index) => /^measured\..*Ms$/.test(titles[index])).map(Number);
  };
  const first = await again();
  expect(first.filter((time) => time > 0)).toHaveLength(6);
  expect(await again()).not.toEqual(first);
});

test('in code it takes bytes, passes at a budget, and says when a texture did not load', async () => {
  const model = new Scene();
  model.place(panel(), { material: model.textured({ uri: 'https://example.invalid/a.png' }) });
  const { ok, files } = await profile(model.glb(), { ...quick, maxPrograms: 1, maxLoadTime: '1000s' });
  expect([ok, rulesOf(files[0])]).toEqual([true, ['io/missing-image', 'profile/console-error']]);
  expect(files[0].budgets).toMatchObject({ programs: 1, loadMs: 1e6, triangles: 200_000 });
  expect(files[0]).not.toHaveProperty('score');
});

test('a wrong option or browser is named', async () => {
  const { run } = project({ 'a.glb': ball().glb(), 'notes.txt': '' });
  for (const [flags, code, message] of [
    ['--max-frame-time fast', 2, 'expected a time such as'],
    ['--viewport 720p', 2, 'expected a size such as'],
    ['--browser gone', 2, 'There is no browser at "gone"'],
    ['--browser notes.txt', 3, 'did not start'],
  ]) {
    expect(await run(`profile a.glb ${flags}`)).toMatchObject({ code, stderr: expect.stringContaining(message) });
  }
});
