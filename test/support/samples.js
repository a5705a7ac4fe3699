import { readdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { main, parseInvocation } from '../../packages/cli/dist/main.js';
import { resolveOptions } from '../../packages/core/dist/internal.js';
import { commands } from '../../scripts/docs/fill.js';
import { FENCE, readPages } from '../../scripts/docs/pages.js';
import { Gltf, picture, sphere } from './models.js';
import { project, ROOT } from './project.js';
import { animate, at } from './scenery.js';

/** Every fenced block of the README and the manual. */
export const samples = readPages().flatMap(({ file, text }) =>
  [...text.matchAll(FENCE)].map(({ 2: language, 3: code, index }) => ({
    where: `${file}:${text.slice(0, index).split('\n').length}`,
    language,
    code,
  })),
);

/** Small, but with work for each command: a texture, a repeated mesh and a clip. */
function ship(image) {
  const model = new Gltf();
  const mesh = model.mesh(model.primitive(sphere(12, 6), { material: model.textured(image) }));
  for (const x of [0, 3, 6]) model.node({ name: `Hull${x}`, mesh, ...at(x) });
  animate(model, { node: 0, path: 'translation' }, [0, 0, 0, 0, 1, 0]);
  model.json.animations[0].name = 'Walk';
  return model;
}

const hull = await picture();
export const SHIP = ship(hull).glb();
const unpacked = ship({ uri: 'maps/hull.png' });
export const SHIP_FILES = {
  'ship.gltf': unpacked.gltf('ship.bin'),
  'ship.bin': unpacked.bin(),
  'maps/hull.png': hull.data,
};

/** A project in which each model and folder that the text names exists. A lone model needs no worker. */
export function projectFor(text) {
  const folder = project({ 'package.json': { type: 'module' }, ...SHIP_FILES });
  for (const [name] of text.matchAll(/(?<=^|[\s'@])(\w[\w/-]*\.glb|(\.\/|base\/)[\w/-]+|models|examples)(?=$|[\s'])/gm))
    folder.write(name.endsWith('.glb') ? name : `${name}/ship.glb`, SHIP);
  folder.linked();
  for (const name of readdirSync(path.join(ROOT, 'node_modules')).filter((own) => !own.startsWith('.')))
    symlinkSync(path.join(ROOT, 'node_modules', name), folder.at(`node_modules/${name}`));
  return folder;
}

/** The words of a shell line, up to a comment, a redirection or the next command. */
export function wordsOf(line) {
  const words = line.match(/(?:'[^']*'|"[^"]*"|[^\s'"])+/g) ?? [];
  const end = words.findIndex((word) => /^[#>|&]/.test(word));
  return words.slice(0, end < 0 ? undefined : end).map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'));
}

/** Throws unless the command, its arguments, its flags and their values are right. It runs nothing. */
export function checkUsage([name, ...args]) {
  const described = commands.find(({ command }) => command.name === name);
  expect(described, `the command ${name}`).toBeDefined();
  const givesReport = described.terminalFlags.some(({ key }) => key === 'reporter');
  const { options } = parseInvocation(described.command, args, { stdout: { write() {} } }, givesReport);
  resolveOptions(described.command, options, { nameOf: String, fail: Error })();
}

/** Starts `serve` or `view` on a free port, and stops it after `use` has had its URL. */
export async function whileServing({ cwd }, args, use) {
  const stopping = new AbortController();
  let announce;
  const announced = new Promise((resolve) => {
    announce = resolve;
  });
  let said = '';
  const stream = {
    write(text) {
      said += text;
      const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(said) ?? [];
      if (url) announce(url);
    },
  };
  const ended = main({
    ...{ args: [...args, '--port', '0'], cwd, env: {}, stdout: stream, stderr: stream },
    ...{ packagesFolder: path.join(ROOT, 'packages'), stopSignal: () => stopping.signal },
  });
  try {
    const url = await Promise.race([announced, ended]);
    expect(url, said).toBeTypeOf('string');
    await use(url);
  } finally {
    stopping.abort();
  }
  expect(await ended, said).toBe(0);
}

export async function expectSuccess({ run }, args) {
  const { code, stdout, stderr } = await run(args, { env: process.env });
  expect(code, `meshwright ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}
