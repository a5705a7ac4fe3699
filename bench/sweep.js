import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { validatorErrors } from '../scripts/validate.js';
import { unpackGLB } from '../test/support/gltf.js';
import { GLTFPACK, HERE, listModels, MESHWRIGHT, node, printBars, printTable, RESULTS, TRANSFORM } from './tools.js';

const OUT = path.join(RESULTS, 'sweep');
const WRITERS = {
  lod: ['lod', '--target', '0.5', '--effort', 'low', '--no-verify'],
  static: ['static', '--no-verify'],
  compress: ['compress', '--no-verify'],
  optimize: ['optimize', '--effort', 'low', '--no-bake-normals'],
};
const READERS = [['analyze'], ['audit'], ['jsx'], ['instancing', '--no-verify'], ['snapshot', '--size', '64']];

function meshwright(args, models, folder) {
  const where = folder ? ['--write', '--output-dir', path.join(OUT, folder)] : [];
  const { files, error } = JSON.parse(node(MESHWRIGHT, ...args, ...models, ...where, '--json').stdout);
  if (error) throw new Error(error.message);
  return files;
}

const outputsOf = (files) => files.flatMap(({ outputs }) => outputs.filter(({ written }) => written));
const pathsOf = (files) => outputsOf(files).map((output) => path.resolve(output.path));

/** For each `[input, output]`, the faces that Blender imported, or null. */
function blender(pairs) {
  const list = path.join(OUT, 'blender.json');
  writeFileSync(list, JSON.stringify(pairs));
  const args = ['--background', '--python', path.join(HERE, 'blender.py'), '--', list];
  const { stdout, error } = spawnSync('blender', args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (error) throw new Error(`This part needs Blender on the PATH (${error.code}).`);
  return new Map([...stdout.matchAll(/^RESULT (.*)$/gm)].map(([, line]) => JSON.parse(line)));
}

const PEERS = {
  gltfpack: (pairs) => pairs.map(([model, output]) => node(GLTFPACK, '-i', model, '-o', output, '-cc', '-mi')),
  'glTF-Transform': (pairs) =>
    pairs.map(([model, output]) => node(TRANSFORM, 'optimize', model, output, '--texture-compress', 'webp')),
  Blender: blender,
};

/** What every command keeps. */
function lastingIn(file) {
  const bytes = readFileSync(file);
  const isGLB = bytes.toString('latin1', 0, 4) === 'glTF';
  const json = isGLB ? unpackGLB(bytes).json : JSON.parse(new TextDecoder().decode(bytes));
  const { animations = [], cameras = [], scenes = [], asset } = json;
  return JSON.stringify([
    [animations, cameras, scenes].map((list) => list.map(({ name }) => name || '')),
    asset.copyright || '',
  ]);
}

async function faultsIn(command, files) {
  const faults = [];
  for (const { file, error, outputs } of files) {
    const name = `${command} ${path.relative(OUT, path.resolve(file))}`;
    if (error) faults.push(`${name}: ${error.code}, ${error.message}`);
    const models = outputs.filter((output) => output.written && output.metrics);
    const known = models.length > 0 ? new Set(await validatorErrors(file)) : null;
    for (const output of models) {
      for (const code of new Set(await validatorErrors(output.path)))
        if (!known.has(code)) faults.push(`${name}: ${code}`);
      if (lastingIn(output.path) !== lastingIn(file))
        faults.push(`${name}: clips, cameras, scenes or the credit differ`);
    }
  }
  return faults;
}

/** Each command on the models, and then on what each writer and each peer made of them. */
export async function sweep(folder) {
  rmSync(OUT, { recursive: true, force: true });
  const models = listModels(folder);
  const sources = new Map([['the models', models]]);
  for (const [peer, convert] of Object.entries(PEERS)) {
    mkdirSync(path.join(OUT, peer), { recursive: true });
    const pairs = models.map((model, at) => [model, path.join(OUT, peer, `${at}-${path.parse(model).name}.glb`)]);
    convert(pairs);
    sources.set(peer, pairs.map(([, output]) => output).filter(existsSync));
  }
  const [rows, faults] = [[], []];
  for (const [source, inputs] of sources) {
    const before = faults.length;
    for (const args of READERS) faults.push(...(await faultsIn(args[0], meshwright(args, inputs))));
    for (const [command, args] of Object.entries(WRITERS)) {
      const files = meshwright(args, inputs, `${command}-of-${source.replace(' ', '-')}`);
      faults.push(...(await faultsIn(command, files)));
      if (inputs === models && pathsOf(files).length > 0) sources.set(command, pathsOf(files));
    }
    rows.push([source, inputs.length, faults.length - before]);
    console.error(`swept ${inputs.length} files from ${source}`);
    for (const fault of faults.slice(before)) console.error(fault);
  }
  printTable(['Inputs from', 'Files', 'Faults'], rows);
  printBars([['Errors, new validator errors and losses', faults.length, 0, faults.length === 0]]);
}

/** What `--engine blender` writes, in Blender's importer. */
export function intoBlender(folder) {
  rmSync(OUT, { recursive: true, force: true });
  const bars = ['static', 'compress'].map((command) => {
    const outputs = outputsOf(meshwright([...WRITERS[command], '--engine', 'blender'], listModels(folder), command));
    const faces = blender(outputs.map((output) => [path.resolve(output.path), null]));
    const isImported = (output) => (faces.get(path.resolve(output.path)) ?? -1) >= Math.sign(output.metrics.triangles);
    const failed = outputs.filter((output) => !isImported(output)).map((output) => path.basename(output.path));
    return [`Of ${outputs.length} from \`${command}\`, not imported`, failed.join(', ') || 'none', 'none', !failed[0]];
  });
  printBars(bars);
}
