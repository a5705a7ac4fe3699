import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { generateLOD } from 'meshwright/lod';
import { expect, test } from 'vitest';
import { ball, Gltf, picture, sphere, TRIANGLE } from './support/models.js';
import { BIN, pluginSource, project } from './support/project.js';
import { timeless } from './support/reports.js';

const FOLDER = 'node_modules/.cache/meshwright';
const LOD = 'lod in --target 0.5 --effort low --no-verify';
const models = () => ({
  'package.json': {},
  'in/a.glb': ball().glb(),
  'in/b.glb': new Gltf().place(sphere(9, 9)).glb(),
});
const entriesIn = ({ at }) => readdirSync(at(FOLDER)).map((name) => at(`${FOLDER}/${name}`));
const cachedIn = ({ stdout }) => Number(/(\d+) from the cache/.exec(stdout)?.[1] ?? 0);

/** Its command gives a new token each time that it really runs. */
function witness(files, body = '', source = (text) => text) {
  const run = `${body}; return { fields: { token: Math.random() } };`;
  const plugin = source(pluginSource('try', run, '{ n: z.number().default(1) }'));
  const own = project({ 'p.mjs': plugin, '.meshwrightrc.json': { plugins: ['./p.mjs'] }, ...files }).linked();
  const tokens = async (line, options) =>
    (await own.run(`try ${line} --json`, options)).report.files.map(({ token }) => token);
  const spawned = async (...args) => {
    const env = { ...process.env, MESHWRIGHT_CACHE: '' };
    const { stdout } = await promisify(execFile)(process.execPath, [BIN, ...args, '--json'], { cwd: own.cwd, env });
    return JSON.parse(stdout);
  };
  return { ...own, tokens, spawned };
}

test('a dry run followed by --write does the work once, and gives what a fresh run gives', async () => {
  const { run, list, read } = project(models());
  expect(cachedIn(await run(LOD))).toBe(0);
  expect(list('in')).toEqual(['a.glb', 'b.glb']);
  expect(cachedIn(await run(`${LOD} --write --output-dir cached`))).toBe(2);
  await run(`${LOD} --write --output-dir fresh --no-cache`);
  expect(list('cached').map((name) => [name, read(`cached/${name}`)])).toEqual(
    ['a_simplified.glb', 'b_simplified.glb'].map((name) => [name, read(`fresh/${name}`)]),
  );
});

test.each([
  'lod in --levels 2 --effort low --no-verify --format gltf',
  'audit in --max-total-triangles 10',
  'static in',
])('the report of "%s" is the same from the cache', async (line) => {
  const { run } = project({ ...models(), 'in/broken.glb': 'glTF' });
  const [first, second] = [await run(`${line} --json`), await run(`${line} --json`)];
  expect([second.code, timeless(second.report)]).toEqual([3, timeless(first.report)]);
  expect(cachedIn(await run(line))).toBe(3);
});

test('a manifest that names its input is made again for another folder', async () => {
  const { run, read } = project(models());
  const chain = 'lod in/a.glb --levels 1 --effort low --no-verify --write';
  await run(chain);
  await run(`${chain} --output-dir out`);
  expect(String(read('out/a.lod.json'))).toContain('../in/a.glb');
});

test('content and options decide, not times', async () => {
  const { tokens, write, at } = witness({ 'a.glb': ball().glb(), 'b.glb': ball().glb() });
  const [a, b] = await tokens('.');
  utimesSync(at('a.glb'), 1, 1);
  write('b.glb', new Gltf().place(TRIANGLE).glb());
  expect(await tokens('. --jobs 1')).toEqual([a, expect.not.toBeOneOf([a, b])]);
  for (const flags of ['--n 2', '--keep Ball', '--format gltf', '--no-cache'])
    expect(await tokens(`a.glb ${flags}`)).not.toEqual([a]);
  expect(await tokens('a.glb', { env: { MESHWRIGHT_CACHE: 'off' } })).not.toEqual([a]);
  expect(await tokens('a.glb --cache', { env: { MESHWRIGHT_CACHE: 'off' } })).toEqual([a]);
});

test('the resources of a .gltf and an OBJ count, also one that was missing', async () => {
  const model = new Gltf();
  model.place(TRIANGLE, { material: model.textured({ uri: 'skin%20a.png' }) });
  const { tokens, write } = witness({
    'a.gltf': model.gltf('a.bin'),
    'a.bin': model.bin(),
    'large.gltf': model.gltf('\u00e4\\large.bin') + ' '.repeat(5e6),
    '\u00e4/large.bin': model.bin(),
    'b.obj': 'mtllib b.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3\n',
    'b.mtl': 'newmtl m\nmap_Kd wood.png\n',
  });
  const [red, blue] = [(await picture()).data, (await picture('png', 'blue')).data];
  const changes = [
    ['a.gltf', 'skin a.png', red],
    ['a.gltf', 'skin a.png', blue],
    ['a.gltf', 'a.bin', model.bin().fill(0, 0, 16)],
    ['large.gltf', '\u00e4/large.bin', model.bin().fill(0, 0, 16)],
    ['b.obj', 'textures/wood.png', red],
    ['b.obj', 'b.mtl', 'newmtl m\nKd 1 0 0\n'],
  ];
  for (const [name, resource, content] of changes) {
    const before = await tokens(name);
    expect(await tokens(name)).toEqual(before);
    write(resource, content);
    expect(await tokens(name), resource).not.toEqual(before);
  }
});

test("an edit to a plugin's module, or to a rule's, counts", async () => {
  const rule = (message) => `import { definePlugin } from 'meshwright';
    export default definePlugin({ name: 'r', rules: [{ id: 'r/r', severity: 'warn', summary: '', check: () => [{ message: '${message}' }] }] });`;
  const { spawned, write } = witness(
    { 'a.glb': ball().glb(), 'helper.mjs': '// one', 'r.mjs': rule('one') },
    '',
    (text) => `import './helper.mjs';${text}`,
  );
  write('.meshwrightrc.json', { plugins: ['./p.mjs', './r.mjs'] });
  const token = async () => (await spawned('try', 'a.glb')).files[0].token;
  const first = await token();
  expect(await token()).toBe(first);
  write('helper.mjs', '// two');
  expect(await token()).not.toBe(first);

  await spawned('audit', 'a.glb');
  write('r.mjs', rule('two'));
  expect((await spawned('audit', 'a.glb')).files[0].findings).toContainEqual(
    expect.objectContaining({ message: 'two' }),
  );
});

test('unchanged files start no worker', async () => {
  const log = "import { appendFileSync } from 'node:fs'; if (process.send) appendFileSync('workers.log', 'x');";
  const { spawned, read } = witness({ 'a.glb': ball().glb(), 'b.glb': ball().glb() }, '', (text) => log + text);
  for (let round = 0; round < 2; round++) await spawned('try', '.', '--jobs', '1');
  expect(String(read('workers.log'))).toBe('x');
});

test('a crash is not cached, and its file runs on a worker again', async () => {
  const { run } = witness(
    { 'a.glb': ball().glb(), 'b.glb': ball().glb() },
    "if (model.name === 'b.glb') process.exit(7)",
  );
  await run('try . --jobs 1');
  const second = await run('try .');
  expect([second.code, cachedIn(second), second.stderr]).toEqual([3, 1, expect.stringContaining('worker died')]);
});

test('a file that is saved while it is processed is not cached', async () => {
  const save = "(await import('node:fs')).utimesSync(new URL('a.glb', import.meta.url), 1, Math.random() * 1e9)";
  const { tokens } = witness({ 'a.glb': ball().glb() }, save);
  expect(await tokens('a.glb')).not.toEqual(await tokens('a.glb'));
});

test('a command can opt out, and keeps an option of its own named "cache"', async () => {
  const files = { 'a.glb': ball().glb() };
  const { tokens } = witness(files, '', (text) => text.replace('summary:', 'cache: false, summary:'));
  expect(await tokens('a.glb')).not.toEqual(await tokens('a.glb'));

  const options = '{ cache: z.string(), watch: z.number(), shard: z.string() }';
  const plugin = pluginSource('own', 'return { fields: { options } };', options);
  const { run } = project({ ...files, 'p.mjs': plugin, '.meshwrightrc.json': { plugins: ['./p.mjs'] } }).linked();
  const { report } = await run('own a.glb --cache x --watch 3 --shard y --json');
  expect(report.files[0].options).toEqual({ cache: 'x', watch: 3, shard: 'y', keep: [] });
});

test.each([
  ['empty', () => Buffer.alloc(0)],
  ['cut short', (bytes) => bytes.subarray(0, -5)],
  ['changed in its head', (bytes) => bytes.map((byte, at) => (at === 100 ? ~byte : byte))],
  ['changed in an output', (bytes) => bytes.map((byte, at) => (at === bytes.length - 9 ? ~byte : byte))],
  ["another key's", (_, other) => other],
])('an entry that is %s is ignored, and replaced', async (_, damage) => {
  const own = project(models());
  const line = `${LOD} --write --force --jobs 1`;
  await own.run(line);
  const outputs = () => ['a', 'b'].map((name) => own.read(`in/${name}_simplified.glb`));
  const good = outputs();
  const [entry, other] = entriesIn(own);
  writeFileSync(entry, damage(readFileSync(entry), readFileSync(other)));
  const result = await own.run(line);
  expect([result.code, result.stderr, cachedIn(result), outputs()]).toEqual([0, '', 1, good]);
  expect(cachedIn(await own.run(line))).toBe(2);
});

test('the entries that were used longest ago go when it is full, and no other file does', async () => {
  const own = witness({ 'a.glb': ball().glb(), [`${FOLDER}/notes.txt`]: 'mine' });
  const tokens = (n) => own.tokens(`a.glb --n ${n}`, { env: { MESHWRIGHT_CACHE_SIZE: '48KiB' } });
  const first = [await tokens(1), await tokens(2), await tokens(3)];
  for (const file of entriesIn(own)) utimesSync(file, 1, statSync(file).mtimeMs / 1000 - 1e4);
  await tokens(1);
  await tokens(3);
  await tokens(4);
  expect([entriesIn(own).length, String(own.read(`${FOLDER}/notes.txt`))]).toEqual([4, 'mine']);
  expect([await tokens(1), await tokens(3)]).toEqual([first[0], first[2]]);
  expect(await tokens(2)).not.toEqual(first[1]);
});

test('runs at the same time share it', async () => {
  const own = witness(models());
  const reports = await Promise.all([1, 2, 3].map(() => own.spawned(...LOD.split(' '), '--jobs', '1')));
  expect(new Set(reports.map((report) => JSON.stringify(timeless(report)))).size).toBe(1);
  expect([entriesIn(own).map(path.extname), cachedIn(await own.run(LOD))]).toEqual([['.entry', '.entry'], 2]);
});

test('a folder that cannot be written costs only the time', async () => {
  const { run } = project({ ...models(), 'node_modules/.cache': 'a file' });
  const { code, stderr } = await run(`${LOD} --write`);
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^Results were not cached, as .* cannot be written/)]);
});

test("it lies in the project, or outside one in the user's cache", async () => {
  const { run, list, at } = project(models());
  await run('audit a.glb', { from: 'in' });
  expect(list(FOLDER)).toHaveLength(1);
  for (const name of ['package.json', 'node_modules']) rmSync(at(name), { recursive: true });
  mkdirSync(at('home'));
  await run('audit a.glb', { from: 'in', env: { HOME: at('home') } });
  expect(list().map((name) => path.dirname(name))).toEqual(['home/.cache/meshwright', 'in', 'in']);
});

test('code uses it only when asked to', async () => {
  const { cwd, list, run } = project(models());
  const options = { cwd, target: 0.5, effort: 'low', verify: false, jobs: 1 };
  await generateLOD('in', options);
  expect(list()).toHaveLength(3);
  await generateLOD('in', { ...options, cache: true });
  expect(cachedIn(await run(LOD))).toBe(2);
});
