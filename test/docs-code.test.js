import { expect, onTestFinished, test, vi } from 'vitest';
import { commands } from '../scripts/docs/fill.js';
import { typeErrors } from './support/jsx-app.js';
import { io } from './support/models.js';
import { expectSuccess, projectFor, SHIP, SHIP_FILES, samples, whileServing } from './support/samples.js';

const scripts = samples.filter(({ language }) => ['js', 'ts', 'jsx'].includes(language));
const needsBrowser = ({ language, code }) => language === 'jsx' || /'meshwright\/(three|static\/picking)'/.test(code);

/** What the samples take as given. */
const GIVEN = `
declare const bytes: Uint8Array, outputBytes: Uint8Array, uploads: Map<string, Uint8Array>;
declare const document: import('@gltf-transform/core').Document, scan: typeof document;
declare const THREE: typeof import('three');
declare const scene: import('three').Scene, renderer: import('three').WebGLRenderer, raycaster: import('three').Raycaster;
declare const gltfLoader: import('three/addons/loaders/GLTFLoader.js').GLTFLoader;
declare const gltf: import('three/addons/loaders/GLTFLoader.js').GLTF;
declare const Model: typeof import('./Ship').Model, Instances: typeof import('./Ship').Instances;`;

test('every script typechecks, which is all that those for a browser get', { timeout: 120_000 }, async () => {
  const folder = projectFor('ship.glb');
  await expectSuccess(folder, 'jsx ship.glb --instance --no-transform -o Ship.tsx'.split(' '));
  // The DOM has a `document` of its own.
  folder.write('given.d.ts', GIVEN.replaceAll('document', 'givenDocument'));
  const files = scripts.map(({ where, language, code }) => {
    const name = `${where.replace(/\W/g, '-')}.${language}`;
    folder.write(name, `${code.replace(/(?<=await )document\b/g, 'givenDocument')};\nexport {};`);
    return name;
  });
  const leniency = { allowJs: true, checkJs: true, strictNullChecks: false, strictPropertyInitialization: false };
  expect(typeErrors(folder.cwd, ['given.d.ts', ...files], { ...leniency, types: ['node'] })).toEqual([]);
});

test.for(scripts.filter((sample) => !needsBrowser(sample)))('the script at $where runs', async ({ language, code }) => {
  const folder = projectFor(code);
  const before = process.cwd();
  process.chdir(folder.cwd);
  onTestFinished(() => {
    process.chdir(before);
    vi.unstubAllGlobals();
  });
  const given = {
    ...{ bytes: SHIP, outputBytes: SHIP, uploads: new Map(Object.entries(SHIP_FILES)) },
    ...{ document: await io.readBinary(SHIP), scan: await io.readBinary(SHIP) },
    console: { ...console, log() {} },
  };
  for (const [name, value] of Object.entries(given)) vi.stubGlobal(name, value);
  const made = ['report', 'files', 'server'].map((name) => `${name}: typeof ${name} === 'undefined' ? null : ${name}`);
  const file = `sample.${language}`;
  folder.write(file, `${code.replace('listen(8080', 'listen(0')}\nexport const made = { ${made} };`);
  const { default: exported, made: own } = await import(folder.at(file));

  // A bad model does not reject: it is an entry of the report.
  expect([...(own.report?.files ?? []), ...(own.files ?? [])].filter(({ error }) => error)).toEqual([]);
  if (own.server) {
    onTestFinished(() => new Promise((resolve) => own.server.close(resolve)));
    await expect.poll(() => own.server.listening).toBe(true);
    expect((await fetch(`http://127.0.0.1:${own.server.address().port}/healthz`)).status).toBe(200);
  }
  if (exported?.apiVersion) await tryPlugin(folder, file, exported);
  else if (/defineConfig.* from 'meshwright'/.test(code)) await tryConfig(folder, file, exported);
});

async function tryPlugin(folder, file, plugin) {
  folder.write('meshwright.config.json', { plugins: [`./${file}`] });
  folder.write('ship.glb', SHIP);
  for (const { name } of plugin.commands) await expectSuccess(folder, [name, 'ship.glb', '--write']);
  for (const { id } of plugin.rules ?? []) expect((await folder.run('audit ship.glb')).stdout).toContain(id);
  for (const { name } of plugin.reporters ?? [])
    expect(await expectSuccess(folder, ['analyze', 'ship.glb', '--reporter', name])).toContain('ship.glb');
}

/** A section is checked when its command runs, so each command that has one is run. */
async function tryConfig(folder, file, config) {
  folder.write('ship.glb', SHIP);
  const sections = [config, ...(config.overrides ?? [])].flatMap(Object.keys);
  const named = commands.filter(({ command }) => command.kind === 'file' && sections.includes(command.name));
  for (const name of ['analyze', ...named.map(({ command }) => command.name)])
    await expectSuccess(folder, [name, 'ship.glb', '--config', file]);
}

const JSON_USES = {
  async 'a commerce profile'(folder) {
    const { report } = await folder.run('audit ship.glb --commerce sample.json --json');
    expect(report.files[0]?.commerce, report.error?.message).not.toEqual([]);
    expect(report.files[0].error).toBeUndefined();
  },
  async "a plugin's manifest"(folder, json) {
    folder.write('plugin/package.json', json);
    folder.write('meshwright.config.json', { plugins: ['./plugin'] });
    const { stdout, stderr } = await folder.run('--help');
    expect([stdout, stderr]).toEqual([expect.stringContaining(json.meshwright.commands[0].summary), '']);
  },
  "the server's error": (folder, json) =>
    whileServing(folder, ['serve', '--jobs', '1'], async (url) => {
      const request = { method: 'POST', body: SHIP.subarray(0, 100), headers: { 'content-type': 'model/gltf-binary' } };
      const answer = await (await fetch(`${url}/compress`, request)).json();
      expect([Object.keys(answer), answer.error.code]).toEqual([Object.keys(json), json.error.code]);
    }),
  'a config': (folder, json) => tryConfig(folder, 'sample.json', json),
};

function useOf(code) {
  if (/"(fileSizeInKb|product)"/.test(code)) return 'a commerce profile';
  if (code.includes('"apiVersion"')) return "a plugin's manifest";
  return code.includes('"requestId"') ? "the server's error" : 'a config';
}

test.for(
  samples.filter(({ language }) => language === 'json').map((sample) => ({ ...sample, use: useOf(sample.code) })),
)('the JSON at $where works as $use', async ({ code, use }) => {
  const folder = projectFor('ship.glb');
  folder.write('sample.json', code);
  await JSON_USES[use](folder, JSON.parse(code));
});
