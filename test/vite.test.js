import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { analyze } from 'meshwright/audit';
import meshwright from 'meshwright/vite';
import { build, createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { ball } from './support/models.js';
import { project, ROOT } from './support/project.js';

const site = (files) =>
  project({
    'package.json': { type: 'module' },
    'index.html': '<script type="module" src="/main.js"></script>',
    'main.js': "import url from './ship.glb?optimize'; console.log(url);",
    'ship.glb': ball().glb(),
    'meshwright.config.json': { audit: { maxTriangles: 200 }, optimize: { bakeNormals: false } },
    ...files,
  });
const configOf = (root, options) => ({
  root,
  base: '/app/',
  configFile: false,
  logLevel: 'silent',
  plugins: [meshwright(options)],
  build: { assetsInlineLimit: 0 },
});
const trianglesOf = async (bytes) => (await analyze(bytes)).files[0].metrics.triangles;

test("a build holds the model at the config's budget, under a URL that follows its base", async () => {
  const { cwd, list, read } = site();
  await build(configOf(cwd));
  const [script, model] = list('dist/assets');
  expect(model).toMatch(/^ship_optimized-.+\.glb$/);
  expect(String(read(`dist/assets/${script}`))).toContain(`"/app/assets/${model}"`);
  expect(await trianglesOf(read(`dist/assets/${model}`))).toBe(200);
  expect(list().filter((name) => name.endsWith('.glb') && !/^(dist|node_modules)/.test(name))).toEqual(['ship.glb']);
});

test('a budget that cannot be met fails the build, and is named', async () => {
  await expect(build(configOf(site().cwd, { maxBytes: 100 }))).rejects.toThrow(/ship\.glb:\n.*budget of 100 B/);
});

test('a damaged model fails the build with its cause', async () => {
  const { cwd } = site({ 'ship.glb': ball().glb().subarray(0, 500) });
  await expect(build(configOf(cwd))).rejects.toThrow(/ship\.glb:\n.*(cut off|ends|truncated)/i);
});

test('the dev server serves the optimised model', async () => {
  const server = await createServer({ ...configOf(site().cwd), server: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  await server.listen();
  let url = '/app/main.js';
  // The page's module, the plugin's, and then Vite's own for the asset: each names the next.
  for (let hop = 0; hop < 3; hop++)
    [, url] = /["'](\/app\/[^"']+)["']/.exec(await (await fetch(new URL(url, server.resolvedUrls.local[0]))).text());
  const response = await fetch(new URL(url, server.resolvedUrls.local[0]));
  expect(await trianglesOf(await response.arrayBuffer())).toBe(200);
});

test('the import has a type', () => {
  const { cwd } = site({
    'main.ts': "import url from './ship.glb?optimize';\nexport const length: number = url.length;",
    'tsconfig.json': {
      compilerOptions: { strict: true, noEmit: true, module: 'preserve', types: ['meshwright/vite/client'] },
    },
  }).linked();
  const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
  expect(execFileSync(process.execPath, [tsc], { cwd, encoding: 'utf8' })).toBe('');
});
