import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ball, Gltf, sphere, TRIANGLE } from './support/models.js';
import { BIN, pluginSource, project } from './support/project.js';

const LOD = 'lod in --effort low --no-verify --jobs 1';
const globe = (detail) => new Gltf().place(sphere(detail, detail));

/** `next` gives the report of the next run, and what stderr has said since the one before. */
function watching({ cwd }, line) {
  const env = { ...process.env, MESHWRIGHT_CACHE: '.cache' };
  const child = spawn(process.execPath, [BIN, ...line.split(' '), '--watch', '--json'], { cwd, env });
  onTestFinished(() => child.kill('SIGKILL'));
  const text = { stdout: '', stderr: '' };
  for (const name of Object.keys(text))
    child[name].on('data', (chunk) => Object.assign(text, { [name]: text[name] + chunk }));
  const ends = { stdout: '\n}\n', stderr: 'Ctrl-C stops.\n' };
  async function next() {
    await vi.waitUntil(() => Object.keys(ends).every((name) => text[name].includes(ends[name])), { timeout: 50_000 });
    const [json, said] = Object.entries(ends).map(([name, end]) => {
      const piece = text[name].slice(0, text[name].indexOf(end) + end.length);
      text[name] = text[name].slice(piece.length);
      return piece;
    });
    return { ...JSON.parse(json), said };
  }
  return { child, next };
}

/** As a whole, so that one save is one change however slow the machine is. */
function save({ write, at }, name, content) {
  write('staged', content);
  renameSync(at('staged'), at(name));
}

test('it reruns for a model, a resource, a new file and a deleted one, and replaces only its own outputs', async () => {
  const own = project({
    'in/a.glb': globe(12).glb(),
    'in/b.gltf': globe(10).gltf('b.bin'),
    'in/b.bin': globe(10).bin(),
  });
  const { child, next } = watching(own, `${LOD} --target 0.5 --write`);
  expect((await next()).summary).toMatchObject({ ok: 2, written: 2 });
  const [first, untouched] = [own.read('in/a_simplified.glb'), statSync(own.at('in/b_simplified.glb')).ino];

  save(own, 'in/a.glb', globe(16).glb());
  expect(await next()).toMatchObject({ ok: true, said: expect.stringMatching(/^in\/a\.glb changed/) });
  expect(own.read('in/a_simplified.glb')).not.toEqual(first);
  expect(statSync(own.at('in/b_simplified.glb')).ino).toBe(untouched);

  save(own, 'in/b.bin', 'cut');
  expect((await next()).files[1].error.code).toBe('TRUNCATED');
  rmSync(own.at('in/b.gltf'));
  expect((await next()).files).toHaveLength(1);
  mkdirSync(own.at('in/new'));
  save(own, 'in/new/c.glb', ball().glb());
  expect((await next()).files.map(({ file }) => file)).toEqual(['in/a.glb', 'in/new/c.glb']);

  own.write('in/a_simplified.glb', 'edited by someone');
  save(own, 'in/a.glb', globe(12).glb());
  expect((await next()).files[0].error.code).toBe('OUTPUT_EXISTS');
  expect(String(own.read('in/a_simplified.glb'))).toBe('edited by someone');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
});

test.each([
  ['meshwright.config.json', (config) => JSON.stringify(config)],
  ['meshwright.config.mjs', (config) => `export default ${JSON.stringify(config)}`],
  ['meshwright.config.cjs', (config) => `module.exports = ${JSON.stringify(config)}`],
  ['meshwright.config.ts', (config) => `export default ${JSON.stringify(config)} as object`],
])('it follows %s, also through a mistake', async (name, source) => {
  const budget = (triangles) => source({ audit: { budgets: { triangles } } });
  const own = project({ 'in/a.glb': ball().glb(), [name]: budget(1) });
  const { next } = watching(own, 'audit in');
  expect((await next()).ok).toBe(false);
  save(own, name, '{{');
  expect((await next()).error.code).toBe('INVALID_CONFIG');
  save(own, name, budget(1e6));
  expect((await next()).ok).toBe(true);
});

test('outputs without a declared suffix neither wake it nor become inputs', async () => {
  const body = "return { outputs: [{ suffix: '_copy', document: await model.createDocument() }] };";
  const own = project({ 'p.mjs': pluginSource('copy', body), '.meshwrightrc.json': { plugins: ['./p.mjs'] } }).linked();
  mkdirSync(own.at('in'));
  const { next } = watching(own, 'copy in --write --jobs 1');
  expect((await next()).error.code).toBe('NO_MODELS');
  for (const name of ['in/a.glb', 'in/b.glb']) {
    save(own, name, new Gltf().place(TRIANGLE).glb());
    expect(await next()).toMatchObject({ ok: true, said: expect.stringMatching(new RegExp(`^${name} changed`)) });
  }
  expect(own.list('in')).toEqual(['a.glb', 'a_copy.glb', 'b.glb', 'b_copy.glb']);
});

test('wrong flags end it at once', async () => {
  const { run } = project({ 'in/a.glb': ball().glb() });
  expect((await run(`${LOD} --target 7 --watch`)).code).toBe(2);
});
