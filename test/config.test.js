import { readFileSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { z } from 'meshwright';
import { expect, test } from 'vitest';
import { ball } from './support/models.js';
import { project, ROOT } from './support/project.js';

const GLB = ball().glb();
const configured = (config, files) => project({ 'a.glb': GLB, 'meshwright.config.json': config, ...files });
const counts = async ({ run }, flags = '', settings = {}) =>
  (await run(`lod . --json ${flags}`.trim(), settings)).report.files.map(({ levels }) =>
    levels.slice(1).map(({ totalTriangles }) => totalTriangles),
  );

const OBJECT = '{ "lod": { "triangles": 100 } }';

test.each([
  [
    'meshwright.config.ts',
    `import { type Config, defineConfig } from 'meshwright'; const config: Config = ${OBJECT}; export default defineConfig(config);`,
  ],
  ['meshwright.config.js', `module.exports = ${OBJECT};`],
  ['meshwright.config.mjs', `export default ${OBJECT};`],
  ['meshwright.config.cjs', `module.exports = ${OBJECT};`],
  ['meshwright.config.json', `\uFEFF${OBJECT}`],
  ['meshwright.config.yaml', 'lod:\r\n  triangles: 100\r\n'],
  ['.meshwrightrc', OBJECT],
  ['.meshwrightrc.json', Buffer.from(`\uFEFF${OBJECT}`, 'utf16le')],
  ['.meshwrightrc.yml', 'lodGenerator: { triangles: 100 }\nstaticOptimizer: { minMeshesPerGroup: 2 }'],
  ['package.json', `{ "meshwright": ${OBJECT} }`],
])('%s is found from a subfolder', async (name, content) => {
  expect(await counts(project({ 'sub/a.glb': GLB, [name]: content }).linked(), '', { from: 'sub' })).toEqual([[100]]);
});

test.each(['mjs', 'ts'])('a .%s config without a default export is refused', async (extension) => {
  const { run } = project({ 'a.glb': GLB, [`meshwright.config.${extension}`]: `export const config = ${OBJECT};` });
  expect(await run('lod .')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`meshwright.config.${extension}`),
  });
});

test('--config replaces the search', async () => {
  const folder = configured({ lod: { triangles: 100 } }, { 'ci/other.yaml': 'lod: { triangles: 50 }' });
  expect(await counts(folder, '--config ci/other.yaml')).toEqual([[50]]);
  expect(await folder.run('lod . --config gone.json')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('gone.json: No such file'),
  });
});

test('a flag beats an override, which beats the section, also across ways to give a target', async () => {
  const overrides = [
    { files: 'hero/**', lod: { triangles: 400 } },
    { files: ['*.VRM'], keep: ['Ball'] },
  ];
  const folder = configured(
    { exclude: ['old/*.glb'], lod: { target: 0.25 }, overrides },
    { 'hero/b.glb': GLB, 'sub/c.vrm': GLB, 'old/d.glb': GLB },
  );
  expect(await counts(folder)).toEqual([[132], [400], [528]]);
  expect(await counts(folder, '', { from: 'hero' })).toEqual([[400]]);
  expect(await counts(folder, '--levels 1 --keep none')).toEqual([[264], [264], [264]]);
});

test.each([
  [{ lod: { targt: 0.3 } }, 'Unknown key "lod.targt". Did you mean "lod.target"?'],
  [{ target: 0.3 }, 'Unknown key "target". Did you mean "lod.target"?'],
  ['{ "lod": {}, }', 'in JSON at position 13'],
  [{ lodd: {} }, 'Unknown key "lodd". Did you mean "lod"?'],
  [{ 'output-dir': 'x' }, 'Did you mean "outputDir"?'],
  [{ lod: { target: 3 } }, '"lod.target" cannot be 3: expected a share above 0 and up to 1'],
  [{ format: 'gtlf' }, '"format" cannot be "gtlf": expected one of "glb"|"gltf". Did you mean "gltf"?'],
  [{ overrides: [{ files: 'never', lod: { level: 2 } }] }, 'Did you mean "overrides[0].lod.levels"?'],
  [{ overrides: [{ lod: {} }] }, '"overrides[0].files"'],
  [{ lod: { target: 0.3, levels: 2 } }, '"lod.target" and "lod.levels" exclude each other'],
  [{ lod: {}, lodGenerator: {} }, 'are the same section'],
  [{ version: 2 }, '"version" cannot be 2'],
  [{ write: true }, '"write" cannot be set in a config'],
  [{ lod: { force: true } }, '"lod.force" cannot be set in a config'],
  [{ overrides: [{ files: '*', lod: { write: true } }] }, '"overrides[0].lod.write" cannot be set in a config'],
  [{ outputDir: '../elsewhere' }, '"outputDir" leads outside the project'],
  ['{ "lod": ', 'Cannot be loaded'],
])('%j exits 2 and names the file and the key', async (config, message) => {
  const { run, list } = configured(config);
  const { code, stderr } = await run('lod .');
  expect([code, list()]).toEqual([2, ['a.glb', 'meshwright.config.json']]);
  expect(stderr).toMatch(/^error: meshwright\.config\.json: [^\n]+\n$/);
  expect(stderr).toContain(message);
});

test('outputDir is relative to the config, and no link leads it out of the project', async () => {
  const folder = configured({ lod: { outputDir: 'build', target: 0.5 } }, { 'sub/b.glb': GLB });
  await folder.run('lod b.glb --write', { from: 'sub' });
  expect(folder.list('build')).toEqual(['b_simplified.glb']);
  const linked = configured({ outputDir: 'link/build' });
  symlinkSync(tmpdir(), linked.at('link'));
  expect((await linked.run('lod a.glb')).stderr).toContain('outside the project');
});

test('init writes a config that works and fits the schema, and never replaces one', async () => {
  const { run, read } = project({ 'a.glb': GLB });
  expect([(await run('init')).code, (await run('lod .')).code, (await run('init')).code]).toEqual([0, 0, 2]);
  const schema = z.fromJSONSchema(JSON.parse(readFileSync(`${ROOT}/dist/schema.json`)));
  const configs = [
    JSON.parse(read('meshwright.config.json')),
    { lod: { target: 2 } },
    { lod: { targt: 1 } },
    { write: true },
  ];
  expect(configs.map((config) => schema.safeParse(config).success)).toEqual([true, false, false, false]);
});

test('a --keep pattern that matches in no model is noted, and fails nothing', async () => {
  const door = ball();
  door.json.nodes[0].name = 'Door';
  const { run } = project({ 'a.glb': GLB, 'b.glb': door.glb() });
  const { code, report } = await run('compress . --codec none --no-verify --jobs 1 --keep Do* --keep lid --json');
  expect([code, report.notes]).toEqual([0, [expect.stringMatching(/matches --keep "lid"\./)]]);
});

test('a command that tells of an unmatched --keep itself gets no note', async () => {
  const { stdout } = await project({ 'a.glb': GLB }).run('static a.glb --keep lid');
  expect(stdout.match(/matches --keep/g)).toHaveLength(1);
});

test('an override that matches no model of the project is noted when a folder is scanned', async () => {
  const overrides = ['terrain/**', 'far/**', 'models/*.glb'].map((files) => ({ files, keep: [] }));
  const { run } = configured({ overrides }, { 'models/terrain/b.glb': GLB, 'models/c.glb': GLB, 'far/d.glb': GLB });
  const { code, report } = await run('analyze models --json');
  expect([code, report.notes]).toEqual([0, [expect.stringContaining('"terrain/**"')]]);
  expect((await run('analyze a.glb --json')).report.notes).toBeUndefined();
});

test('the summary line tells of a failed total', async () => {
  const { code, stdout } = await configured({ audit: { total: { triangles: 1 } } }).run('audit a.glb');
  expect([code, stdout]).toEqual([1, expect.stringContaining('1 model passed, the check of all files failed')]);
});
