import { rmSync } from 'node:fs';
import { audit } from 'meshwright/audit';
import { describe, expect, test } from 'vitest';
import { audited, CUBE, QUAD } from './support/audit.js';
import { ball, Gltf, grid, picture } from './support/models.js';
import { project } from './support/project.js';

/** `2 × cells²` triangles, and no finding of its own. */
const sheet = (cells) => {
  const { POSITION, indices } = grid(cells);
  return new Gltf().place({ POSITION, indices });
};
const rulesOf = ({ findings }) => findings.map(({ rule }) => rule);
const statuses = ({ report }) => report.files.map(({ status }) => status);

describe('budgets', () => {
  test('a figure at its budget passes, and one more fails', async () => {
    const model = new Gltf();
    model.place(QUAD, { material: model.textured(await picture('png', 'red', 64)) });
    const { metrics } = await audited(model);
    for (const [key, measured] of Object.entries({ ...metrics, textureSize: 64 })) {
      if (!['bytes', 'triangles', 'drawCalls', 'textureSize', 'gpuBytes'].includes(key)) continue;
      expect((await audited(model, { budgets: { [key]: measured } })).status).toBe('ok');
      const { status, findings } = await audited(model, { budgets: { [key]: measured - 1 } });
      const rule = `budget/${key.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;
      expect([status, findings[0]]).toMatchObject([
        'failed',
        { rule, severity: 'error', measured, limit: measured - 1 },
      ]);
    }
  });

  test.each([
    ['maxBytes', '2MB', { bytes: 2e6 }],
    ['maxBytes', '1.5 MiB', { bytes: 1.5 * 2 ** 20 }],
    ['maxGpuBytes', '1.1kb', { gpuBytes: 1100 }],
    ['maxTriangles', '50k', { triangles: 50_000 }],
    ['maxTriangles', '1,200,000', { triangles: 1.2e6 }],
    ['maxTextureSize', '2k', { textureSize: 2048 }],
  ])('%s %s', async (option, value, budgets) => {
    expect((await audited(sheet(1), { [option]: value })).budgets).toMatchObject(budgets);
  });

  test.each([
    '--max-bytes 2,5MB',
    '--max-bytes lots',
    '--max-triangles 5MB',
    '--max-draw-calls -1',
    '--tolerance 5',
    '-p phone',
    '--rule scene/empty',
    '--rule scene/emtpy=off',
    '--update-baseline',
  ])('"%s" exits 2', async (flags) => {
    expect(await project({ 'a.glb': sheet(1).glb() }).run(`audit . ${flags}`)).toMatchObject({ code: 2, stdout: '' });
  });

  test('a flag outranks an override, that the section, and that the profile', async () => {
    const { run } = project({
      'a.glb': sheet(5).glb(),
      'hero/b.glb': sheet(5).glb(),
      'meshwright.config.json': {
        audit: { profile: 'mobile-web', budgets: { triangles: 100, bytes: '1MB' } },
        overrides: [{ files: 'hero/**', audit: { budgets: { triangles: 10, gpuBytes: 'off' } } }],
      },
    });
    const { code, report } = await run('audit . --json --max-draw-calls 7');
    expect([code, ...report.files.map(({ status, budgets }) => [status, budgets])]).toEqual([
      1,
      ['ok', { bytes: 1e6, triangles: 100, drawCalls: 7, textureSize: 1024, gpuBytes: 64e6 }],
      ['failed', { bytes: 1e6, triangles: 10, drawCalls: 7, textureSize: 1024 }],
    ]);
    expect((await run('audit . --max-triangles 50')).code).toBe(0);
  });

  test('totals hold for all files, or for those of a glob', async () => {
    const files = { 'a.glb': sheet(5).glb(), 'level/b.glb': sheet(4).glb(), 'level/c.glb': sheet(3).glb() };
    const { run, write } = project(files);
    expect((await run('audit . --max-total-triangles 100')).code).toBe(0);
    const over = await run('audit . --max-total-triangles 99 --json');
    expect([over.code, statuses(over), over.report.findings]).toMatchObject([
      1,
      ['ok', 'ok', 'ok'],
      [{ rule: 'budget/total', measured: 100 }],
    ]);
    write('meshwright.config.json', { audit: { totals: [{ files: 'level/**', triangles: 49 }] } });
    expect((await run('audit .. --json', { from: 'level' })).report.findings).toMatchObject([
      { measured: 50, limit: 49 },
    ]);
  });

  test('the fix that a finding names works', async () => {
    const { run } = project({ 'a.glb': sheet(20).glb() });
    const [{ fix }] = (await run('audit a.glb --max-triangles 200 --json')).report.files[0].findings;
    expect((await run(fix.replace('Run: meshwright ', ''))).code).toBe(0);
    expect((await run('audit a_simplified.glb --max-triangles 200')).code).toBe(0);
  });

  test('a path in a fix is quoted for the shell', async () => {
    const { files } = await audit(sheet(2).glb(), { maxTriangles: 1, name: "it's $&.glb" });
    expect(files[0].findings[0].fix).toContain(`lod 'it'\\''s $&.glb' --triangles`);
  });
});

test('the score follows its formula', async () => {
  const model = sheet(2);
  model.json.nodes[0].translation = [0, 0, 50];
  const scoreOf = async (options) => (({ score, grade }) => [score, grade])(await audited(model, options));
  expect(await scoreOf()).toEqual([100, 'A']);
  expect(await scoreOf({ rules: { 'scene/off-origin': 'warn' } })).toEqual([95, 'A']);
  expect(await scoreOf({ maxTriangles: 4 })).toEqual([65, 'D']);
});

test('levels come from the config and flags, and --fail-on sets the bar', async () => {
  const model = new Gltf();
  model.place(QUAD, { material: model.textured({ uri: 'gone.png' }) });
  const { run, write } = project({ 'a.glb': model.glb() });
  const codes = (...lines) => Promise.all(lines.map(async (flags) => (await run(`audit a.glb ${flags}`)).code));
  expect(
    await codes('-q', '--fail-on warn', '--fail-on warn --rule io/*=info', '--rule io/missing-image=error'),
  ).toEqual([0, 1, 0, 1]);
  write('meshwright.config.json', { audit: { rules: { 'io/missing-image': 'error' } } });
  expect(await codes('-q', '--fail-on never', '--rule io/*=off')).toEqual([1, 0, 0]);
  write('meshwright.config.json', { overrides: [{ files: '*.glb', audit: { rules: { 'io/mising-image': 'off' } } }] });
  expect(await run('audit .')).toMatchObject({ code: 2, stderr: expect.stringContaining('"io/missing-image"') });
});

test('a bad file does not stop the batch, and outranks a failed budget', async () => {
  const result = await project({ 'a.glb': 'glTF', 'b.glb': sheet(2).glb() }).run('audit . --max-triangles 1 --json');
  expect([result.code, statuses(result)]).toEqual([3, ['error', 'failed']]);
});

describe('baseline', () => {
  const AUDIT = 'audit models --max-triangles 100 --baseline ci/baseline.json';
  const accepted = async () => {
    const own = project({ 'models/b.glb': sheet(10).glb(), 'models/a.glb': sheet(20).glb() });
    expect((await own.run(`${AUDIT} --update-baseline`)).code).toBe(0);
    return own;
  };

  test('it is versioned, sorted, and the same from any folder', async () => {
    const { run, read } = await accepted();
    const saved = String(read('ci/baseline.json'));
    expect(saved).toBe(
      `${JSON.stringify({ kind: 'meshwright-baseline', version: 1, files: { '../models/a.glb': { 'budget/triangles': { count: 1, measured: 800 } }, '../models/b.glb': { 'budget/triangles': { count: 1, measured: 200 } } }, totals: {} }, null, 2)}\n`,
    );
    await run('audit b.glb --max-triangles 100 --baseline ../ci/baseline.json --update-baseline', { from: 'models' });
    expect(String(read('ci/baseline.json'))).toBe(saved);
  });

  test('only what is new or has grown fails', async () => {
    const { run, write } = await accepted();
    expect(await run(AUDIT)).toMatchObject({ code: 0, stdout: expect.stringContaining('2 findings in the baseline') });
    write('models/a.glb', sheet(21).glb());
    const states = ({ report }) => report.files.map(({ status, findings }) => [status, findings[0].baseline]);
    expect(states(await run(`${AUDIT} --json`))).toEqual([
      ['failed', 'grown'],
      ['ok', 'known'],
    ]);
    expect((await run(`${AUDIT} --tolerance 11%`)).code).toBe(0);
    write('models/c.glb', sheet(9).glb());
    expect(states(await run(`${AUDIT} --tolerance 0.11 --json`))).toEqual([
      ['ok', 'known'],
      ['ok', 'known'],
      ['failed', 'new'],
    ]);
  });

  test('totals are in it too', async () => {
    const { run, write } = await accepted();
    const line = `${AUDIT} --max-total-triangles 900`;
    expect([(await run(line)).code, (await run(`${line} --update-baseline`)).code, (await run(line)).code]).toEqual([
      1, 0, 0,
    ]);
    write('models/c.glb', sheet(7).glb());
    expect((await run(line)).code).toBe(1);
  });

  test('an update drops a deleted model, and keeps one that could not be read', async () => {
    const { run, read, write, at } = await accepted();
    rmSync(at('models/a.glb'));
    write('models/b.glb', 'glTF');
    expect((await run(`${AUDIT} --update-baseline`)).code).toBe(3);
    expect(Object.keys(JSON.parse(read('ci/baseline.json')).files)).toEqual(['../models/b.glb']);
  });

  test.each([
    [{ name: 'my-app' }, 'no baseline'],
    [{ kind: 'meshwright-baseline', version: 2 }, 'Update meshwright'],
    [{ kind: 'meshwright-baseline', version: 1, files: { a: 1 } }, '"files.a"'],
    ['<<<<<<< HEAD\n{}', 'merge conflict'],
    ['{', 'not valid JSON'],
  ])('%j is refused, and never replaced', async (content, message) => {
    const { run, read } = project({ 'models/a.glb': sheet(1).glb(), 'ci/baseline.json': content });
    const before = read('ci/baseline.json');
    expect(await run(`${AUDIT} --update-baseline`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
    expect(read('ci/baseline.json')).toEqual(before);
  });

  test('a missing one is an error, and a config cannot update it', async () => {
    const { run, write } = project({ 'models/a.glb': sheet(1).glb() });
    expect(await run(AUDIT)).toMatchObject({ code: 2, stderr: expect.stringContaining('--update-baseline') });
    write('meshwright.config.json', { audit: { baseline: 'b.json', updateBaseline: true } });
    expect(await run('audit models')).toMatchObject({ code: 2, stderr: expect.stringContaining('Pass it as a flag') });
  });
});

describe('plugins', () => {
  const source = (check) => `
    import { definePlugin } from 'meshwright';
    export default definePlugin({
      name: 'studio',
      rules: [{ id: 'studio/unnamed', severity: 'error', summary: 'Nodes have names', async check(model) { ${check} } }],
      reporters: [{ name: 'count', render: (report) => report.files.length + ' files' }],
    });`;
  const studio = (check) =>
    project({
      'a.glb': new Gltf().place(CUBE).glb(),
      'b.glb': new Gltf().place(CUBE, {}, { name: 'Box' }).glb(),
      'studio.mjs': source(check),
      'meshwright.config.json': { plugins: ['./studio.mjs'] },
    }).linked();
  const UNNAMED = `const nodes = (await model.createDocument()).getRoot().listNodes();
    return nodes.filter((node) => !node.getName()).map(() => ({ message: 'A node has no name.' }));`;

  test('they add rules and reporters', async () => {
    const { run, cwd } = studio(UNNAMED);
    expect((await run('audit . --json')).report.files.map(rulesOf)).toEqual([['studio/unnamed'], []]);
    expect(await run('audit . --rule studio/unnamed=info --reporter count')).toMatchObject({
      code: 0,
      stdout: '2 files',
    });
    expect((await run('explain studio/unnamed')).stdout).toContain('Nodes have names');
    expect((await audit('a.glb', { cwd, plugins: ['studio.mjs'] })).ok).toBe(false);
  });

  test('a rule that throws is named', async () => {
    expect(await studio('throw new Error("boom")').run('audit a.glb')).toMatchObject({
      code: 3,
      stderr: expect.stringMatching(/studio\/unnamed.*boom/),
    });
  });
});

test('totals outlast an update from part of the set, point to their costliest file, and say when no file is theirs', async () => {
  const totals = [
    { files: 'level/**', bytes: 100 },
    { files: 'levle/**', bytes: 100 },
  ];
  const { run } = project({
    'a.glb': ball().glb(),
    'level/b.glb': ball().glb(),
    'meshwright.config.json': { audit: { totals } },
  });
  const { runs } = JSON.parse((await run('audit . --reporter sarif')).stdout);
  const { locations } = runs[0].results.find(({ ruleId }) => ruleId === 'budget/total');
  expect(locations[0].physicalLocation.artifactLocation.uri).toBe('level/b.glb');
  await run('audit . --baseline b.json --update-baseline');
  await run('audit a.glb --baseline b.json --update-baseline');
  expect(await run('audit . --baseline b.json')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('No audited file is in levle/**'),
  });
});

test('unused data is left to compress', async () => {
  const model = ball();
  model.mesh(model.primitive(QUAD));
  const { run } = project({ 'a.glb': model.glb() });
  const unusedIn = async (file) =>
    (await run(`audit ${file} --json`)).report.files[0].findings.find(({ rule }) => rule === 'data/unused');
  await run((await unusedIn('a.glb')).fix.replace(/.*Run: meshwright /, ''));
  expect([(await run('audit a_compressed.glb')).code, await unusedIn('a_compressed.glb')]).toEqual([0, undefined]);
});
