import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { defaultLoaders } from 'cosmiconfig';
import { expect, test } from 'vitest';
import { commands } from '../scripts/docs/fill.js';
import { ROOT } from './support/project.js';
import { checkUsage, expectSuccess, projectFor, samples, whileServing, wordsOf } from './support/samples.js';

const manifest = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
const of = (language) => samples.filter((sample) => sample.language === language);

/** The lines that are only parsed, and why. */
const CANNOT_RUN = { '--queue': 'it needs other machines', '--watch': 'it never ends' };

function meshwrightArguments(words) {
  const start = ['meshwright', 'npx meshwright', 'npm start --'].find((own) =>
    `${words.join(' ')} `.startsWith(`${own} `),
  );
  return start && words.slice(start.split(' ').length);
}

async function runMeshwright(folder, args, annotate) {
  checkUsage(args);
  const obstacle = args.find((arg) => Object.hasOwn(CANNOT_RUN, arg));
  if (obstacle) return annotate(`Only parsed, as ${CANNOT_RUN[obstacle]}: ${args.join(' ')}`);
  if (args.includes('ship.lod.json') && !existsSync(folder.at('ship.lod.json')))
    await expectSuccess(folder, 'lod ship.glb --levels 1 --effort low --no-verify --write'.split(' '));
  if (args.includes('store.json')) folder.write('store.json', { fileSizeInKb: { maximum: 5120 } });
  if (args[0] === 'serve' || args[0] === 'view')
    return whileServing(folder, args, async (url) => expect(await (await fetch(url)).text()).toMatch(/<!doctype/i));
  if (args.includes('--shard')) return runEveryShard(folder, args);
  // A block's lines are often other ways to make the same file.
  return expectSuccess(folder, args.includes('--write') ? [...args, '--force'] : args);
}

/** A later line merges the folder `reports`. */
async function runEveryShard(folder, args) {
  const count = Number(args[args.indexOf('--shard') + 1].split('/')[1]);
  for (let index = 1; index <= count; index++)
    await expectSuccess(folder, [...args, '--shard', `${index}/${count}`, '-o', `reports/${index}.json`]);
}

/** The request goes to a server of this test's, in place of the one on the default port. */
async function runCurl(folder, args, server) {
  const own = args.map((arg) => arg.replace('http://127.0.0.1:8080', server));
  expect(own.filter((arg) => arg.includes('://')).map((url) => new URL(url).origin)).toEqual([server]);
  await promisify(execFile)('curl', ['-q', '--fail', '--noproxy', '*', ...own], { cwd: folder.cwd }).catch((error) => {
    throw error.code === 'ENOENT' ? new Error('The samples of the HTTP service need curl. Install it.') : error;
  });
}

/** These would install, or run this test again, so they are held against package.json. */
function checkNpm([verb, ...rest]) {
  if (verb !== 'install') return expect(manifest.scripts).toHaveProperty(verb === 'run' ? rest[0] : verb);
  for (const [name, major = ''] of rest.filter((word) => !word.startsWith('-')).map((word) => word.split(/(?<=.)@/)))
    expect({ meshwright: '', ...manifest.peerDependencies }[name]).toContain(major && `^${major}.`);
}

test.for(of('sh'))('the commands at $where run', { timeout: 300_000 }, async ({ code }, { annotate }) => {
  const folder = projectFor(code);
  const requests = [];
  for (const words of code.replaceAll('\\\n', ' ').split('\n').map(wordsOf)) {
    const args = meshwrightArguments(words);
    if (args) await runMeshwright(folder, args, annotate);
    else if (words[0] === 'curl') requests.push(words.slice(1));
    else if (words[0] === 'npm') {
      checkNpm(words.slice(1));
      await annotate(`Only checked against package.json: ${words.join(' ')}`);
    } else expect(words, 'This test does not know how to run that').toEqual([]);
  }
  if (requests.length === 0) return;
  await whileServing(folder, ['serve', '--jobs', '1'], async (url) => {
    for (const args of requests) await runCurl(folder, args, url);
  });
});

test.for(of('yaml'))('the workflow at $where parses, and its meshwright steps run', async ({ code }, { annotate }) => {
  const textsIn = (value) =>
    typeof value === 'object' ? Object.values(value ?? {}).flatMap(textsIn) : [String(value)];
  const lines = textsIn(defaultLoaders['.yaml']('sample.yaml', code))
    .flatMap((text) => text.split('\n'))
    .map((line) => wordsOf(line.replace(/\$\{\{ matrix\.\w+ \}\}/, '1').replace('$RUNNER_TEMP/', '')));
  const steps = lines.map(meshwrightArguments).filter(Boolean);
  expect(steps).toHaveLength(code.match(/\bmeshwright [a-z]/g).length);
  const folder = projectFor(steps.flat().join(' '));
  for (const args of steps) await runMeshwright(folder, args, annotate);
});

test.for(commands.map(({ command }) => command).filter(({ examples }) => examples))(
  'the examples in the help of $name parse',
  ({ examples }) => {
    for (const line of examples) expect(() => checkUsage(wordsOf(line)), line).not.toThrow();
  },
);

test('each other block is code that docs-code.test.js takes, or printed output', () => {
  const others = samples.filter(({ language }) => !['sh', 'yaml', 'js', 'ts', 'jsx', 'json'].includes(language));
  expect(others.filter(({ language, code }) => language || /^(npx |npm |meshwright |import )/m.test(code))).toEqual([]);
});
