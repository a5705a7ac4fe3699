import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ball, Gltf, sphere } from './support/models.js';
import { pluginSource, project } from './support/project.js';
import { timeless } from './support/reports.js';

const globe = (detail) => new Gltf().place(sphere(detail, detail));
const MODELS = {
  'in/a.glb': ball().glb(),
  'in/b.gltf': globe(10).gltf('shared.bin'),
  'in/c.gltf': globe(10).gltf('shared.bin'),
  'in/shared.bin': globe(10).bin(),
  'in/props/d.glb': ball().glb(),
};

async function sharded({ run }, line, count, folder = 'parts') {
  const results = [];
  for (let index = 1; index <= count; index++)
    results.push(await run(`${line} --jobs 1 --shard ${index}/${count} --json -o ${folder}/${index}.json`));
  return results;
}

test.each([
  ['audit in --max-total-triangles 1200 --max-bytes off', 3, 1],
  ['audit in missing.glb --max-files 3', 6, 3],
  ['static in --no-verify', 2, 0],
  ['lod in --target 0.5 --effort low --no-verify', 2, 0],
  ['diff in in/props', 2, 0],
])('the shards of "%s" merge into the report of one run', async (line, count, code) => {
  const own = project({ ...MODELS, 'in/d.glb': globe(7).glb() });
  const whole = await own.run(`${line} --jobs 1 --json`);
  const sizes = (await sharded(own, line, count)).map(({ report }) => report.files.length);
  expect(sizes.reduce((a, b) => a + b)).toBe(whole.report.files.length);
  const merged = await own.run('report parts --json');
  expect([merged.code, timeless(merged.report)]).toEqual([code, timeless(whole.report)]);
});

test('a total that each shard meets fails on the whole, in any reporter and on a machine without the models', async () => {
  const config = { audit: { totals: [{ files: 'in/**', triangles: 1000 }] } };
  const own = project({ ...MODELS, '.meshwrightrc.json': config });
  const shards = await sharded(own, 'audit in', 2);
  expect(shards.map(({ code, report }) => [code, report.files.length])).toEqual(Array(2).fill([0, 2]));
  const elsewhere = project();
  cpSync(own.at('parts'), elsewhere.at('parts'), { recursive: true });
  for (const reporter of ['table', 'sarif', 'junit', 'markdown', 'csv', 'html']) {
    const { code, stdout } = await elsewhere.run(`report parts/2.json parts/1.json --reporter ${reporter}`);
    expect([code, stdout], reporter).toEqual([1, expect.stringContaining('budget/total')]);
  }
});

test('a total comes from the flags, then the shards, then the config', async () => {
  const own = project(MODELS);
  await sharded(own, 'audit in --max-total-bytes 1MB', 2);
  const codeOf = async (flags) => (await own.run(`report parts ${flags}`)).code;
  expect([await codeOf('-q'), await codeOf('--max-total-bytes 1kB')]).toEqual([0, 1]);
  own.write('.meshwrightrc.json', { audit: { total: { bytes: 1 } } });
  expect(await codeOf('-q')).toBe(0);
  own.write('.meshwrightrc.json', { audit: { total: { drawCalls: 3 } } });
  expect([await codeOf('-q'), await codeOf('--max-total-draw-calls off')]).toEqual([1, 0]);
});

test('a baseline judges the whole, and only a whole run updates it', async () => {
  const own = project({
    ...MODELS,
    '.meshwrightrc.json': { audit: { baseline: 'known.json', total: { triangles: 9 } } },
  });
  expect((await own.run('audit in --update-baseline --shard 1/2')).stderr).toContain('Leave --shard out');
  await own.run('audit in --update-baseline');
  await sharded(own, 'audit in', 2);
  const { code, report } = await own.run('report parts --json');
  expect([code, report.findings[0].baseline]).toEqual([0, 'known']);
});

test('shards write the files that one run writes', async () => {
  const own = project({ ...MODELS, 'in/a.gltf': globe(8).gltf() });
  const line = 'lod in --target 0.5 --effort low --no-verify --write --output-dir';
  await own.run(`${line} whole --jobs 1`);
  await sharded(own, `${line} split`, 2);
  const contents = (folder) => own.list(folder).map((name) => [name, own.read(`${folder}/${name}`)]);
  expect(contents('split')).toEqual(contents('whole'));
});

test('reports that do not belong together are refused', async () => {
  const own = project({ ...MODELS, 'text.json': 'no', 'other.json': { asset: {} } });
  const shard = (line, name) => own.run(`${line} --jobs 1 -o ${name}.json`);
  await sharded(own, 'audit in', 3, '.');
  await shard('audit in --shard 1/2', 'half');
  await shard('audit in --shard 3/3 -p hero', 'hero');
  await shard('audit in --shard 3/3 --exclude a.glb', 'fewer');
  await shard('analyze in --shard 3/3', 'analyze');
  await shard('audit in/a.glb', 'whole');
  own.write('in/c.gltf', globe(10).gltf('shared.bin') + ' '.repeat(1e5));
  await shard('audit in --shard 3/3', 'moved');
  own.write('failed.json', (await own.run('audit nothing --json')).stdout);
  own.write('newer.json', { ...JSON.parse(own.read('1.json')), schemaVersion: 2 });
  own.write('cut.json', { ...JSON.parse(own.read('3.json')), files: [{ file: 1 }] });
  const cases = {
    '1 3': 'Shard 2/3 is missing',
    '1 2 3 2': '2.json and 2.json are both shard 2/3',
    '1 half': 'different splits, into 3 and 2',
    '1 2 hero': '1.json and hero.json were made with different options',
    '1 2 fewer': 'different sets of files',
    '1 2 moved': 'split the files differently',
    '1 2 analyze': 'different commands, "audit" and "analyze"',
    '1 whole': 'a shard and a whole report',
    'whole whole': 'both hold "in/a.glb"',
    failed: 'failed.json: The run that made it failed',
    newer: 'Update meshwright',
    cut: 'cut.json: "files.0.file" is wrong',
    text: 'text.json: It is not valid JSON',
    other: 'other.json: It is no report',
    absent: 'absent.json: Cannot be read (ENOENT)',
  };
  for (const [names, message] of Object.entries(cases)) {
    const { code, stderr } = await own.run(['report', ...names.split(' ').map((name) => `${name}.json`)]);
    expect([code, stderr], names).toEqual([2, expect.stringContaining(message)]);
  }
  for (const text of ['0/2', '3/2', '2', '1/2/3', '1.5/2'])
    expect((await own.run(`audit in --shard ${text}`)).stderr).toMatch(/^error: --shard cannot be .* such as 2\/8/);
});

test.each(['audit', 'lod', 'static'])("release 0.1.0's report of %s opens whole", async (command) => {
  const file = path.join(import.meta.dirname, `reports-0.1.0/${command}.json`);
  const stored = JSON.parse(readFileSync(file, 'utf8'));
  const { run } = project();
  const { code, report } = await run(['report', file, '--json']);
  expect([code, report]).toEqual([stored.ok ? 0 : 1, { ...stored, tool: report.tool }]);
  for (const reporter of ['table', 'html'])
    expect((await run(['report', file, '--reporter', reporter])).stdout).toContain(stored.files[0].file);
});

test('reports that are no shards merge too, with their totals', async () => {
  const { run } = project(MODELS);
  await run('audit in/props -o 1.json');
  await run('audit in/b.gltf in/c.gltf --jobs 1 -o 2.json');
  const whole = await run('audit in --exclude a.glb --jobs 1 --max-total-bytes 1kB --json');
  const merged = await run('report 1.json 2.json --max-total-bytes 1kB --json');
  expect([merged.code, timeless(merged.report)]).toEqual([1, timeless(whole.report)]);
  expect((await run('report 1.json 2.json')).code).toBe(0);
});

test('a plugin\'s own "report" command comes first', async () => {
  const plugin = pluginSource('report', 'return { fields: { mine: true } };');
  const { run } = project({ ...MODELS, 'p.mjs': plugin, '.meshwrightrc.json': { plugins: ['./p.mjs'] } }).linked();
  expect((await run('report in/a.glb --json')).report.files[0].mine).toBe(true);
});
