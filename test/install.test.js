import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { ball } from './support/models.js';
import { project, ROOT } from './support/project.js';

const MINUTES = 60_000;
// `npm test` passes its settings down in variables, which would point these installs at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache|userconfig))/.test(name)),
);
const run = async (cwd, command, ...args) =>
  (
    await promisify(execFile)(command, args, { cwd, env }).catch((error) =>
      Promise.reject(new Error(error.message + error.stdout)),
    )
  ).stdout;

const CONSUMER = `
import { type Document, NodeIO } from '@gltf-transform/core';
import { defineConfig } from 'meshwright';
import { generateLOD, type LODReport, simplifyScene } from 'meshwright/lod';

const report: LODReport = await generateLOD('models', { levels: 2 });
const document: Document = await (await new NodeIO().read('models/a.glb')).transform(simplifyScene({ triangles: 100 }));
const corners = document.getRoot().listMeshes()[0].listPrimitives()[0].getIndices()?.getCount();
console.log(JSON.stringify([report.files[0].levels?.map((level) => level.totalTriangles), corners]));

export const wrong = () => [
  // @ts-expect-error
  generateLOD('models', { target: 'half' }),
  // @ts-expect-error
  defineConfig({ lod: { levels: 'three' } }),
];`;

/** The working tree as a fresh clone has it: nothing installed, nothing built. */
const checkout = mkdtempSync(path.join(tmpdir(), 'meshwright-checkout-'));

beforeAll(async () => {
  const listed = await run(ROOT, 'git', 'ls-files', '--cached', '--others', '--exclude-standard', '-z');
  for (const file of listed.split('\0').filter((name) => name && existsSync(path.join(ROOT, name))))
    cpSync(path.join(ROOT, file), path.join(checkout, file));
  await run(checkout, 'git', 'init', '--quiet');
  await run(checkout, 'git', 'add', '.');
  await run(
    checkout,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '--quiet',
    '-m',
    'test',
  );
});
afterAll(() => rmSync(checkout, { recursive: true, force: true }), MINUTES);

const sources = {
  'a git URL': () => `git+${pathToFileURL(checkout)}`,
  async 'npm start and npm pack'() {
    expect(await run(checkout, 'npm', 'start', '--', 'lod', 'examples', '--target', '0.3')).toContain('3 models done');
    return path.join(checkout, (await run(checkout, 'npm', 'pack', '--silent')).trim());
  },
};

test.each(Object.keys(sources))(
  'from %s, the command, the typed imports and a third-party plugin work',
  { timeout: 5 * MINUTES },
  async (source) => {
    const { cwd, list } = project({
      'package.json': { type: 'module' },
      'models/a.glb': ball().glb(),
      'models/b.glb': ball().glb(),
      'use.ts': CONSUMER,
    });
    const plugin = path.join(checkout, 'examples/meshwright-plugin-credit');
    await run(
      cwd,
      'npm',
      'install',
      '--no-audit',
      '--install-links',
      await sources[source](),
      plugin,
      '@types/node@20',
    );

    const meshwright = (...args) => run(cwd, path.join(cwd, 'node_modules/.bin/meshwright'), ...args);
    await meshwright('lod', 'models', '--target', '0.3', '--write');
    await meshwright('credit', 'models', '--notice', 'Maker', '--write');
    expect(list('models')).toEqual(
      ['a', 'b'].flatMap((name) => [`${name}.glb`, `${name}_credited.glb`, `${name}_simplified.glb`]),
    );
    expect(await meshwright('credit', 'models/a_credited.glb')).toContain('Maker');
    expect(await meshwright('plugins')).toContain('meshwright-plugin-credit');

    expect(existsSync(path.join(cwd, 'node_modules/three'))).toBe(false);
    await expect(meshwright('profile', 'models')).rejects.toThrow('npm install -D playwright-core');
    const viewer = spawn(path.join(cwd, 'node_modules/.bin/meshwright'), ['view', 'models/a.glb'], { cwd, env });
    onTestFinished(() => viewer.kill());
    const [url] = /http:\S+/.exec(await once(viewer.stdout, 'data'));
    for (const file of ['', 'view.js', 'view.css', 'draco_decoder.wasm', 'basis_transcoder.wasm', 'models/0/0.glb'])
      expect([file, (await fetch(url + file)).status]).toEqual([file, 200]);

    await run(
      cwd,
      path.join(ROOT, 'node_modules/.bin/tsc'),
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'esnext',
      '--types',
      'node',
      'use.ts',
    );
    expect(JSON.parse(await run(cwd, process.execPath, 'use.js'))).toEqual([[528, 264, 132], 300]);
  },
);
