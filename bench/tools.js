import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';

export const HERE = import.meta.dirname;
export const RESULTS = path.join(HERE, 'results');
export const MESHWRIGHT = path.join(HERE, '../packages/cli/dist/bin.cjs');
export const GLTFPACK = path.join(HERE, 'node_modules/.bin/gltfpack');
export const TRANSFORM = path.join(HERE, 'node_modules/.bin/gltf-transform');

export const listModels = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.(glb|gltf|vrm)$/i.test(name))
    .map((name) => path.join(folder, name))
    .sort();

/** Runs Node on a script to its end. */
export function node(...args) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  return { ok: status === 0, stdout, stderr, seconds: (performance.now() - started) / 1000 };
}

/** `meshwright lod --write` over a folder. Gives the time, and the path of each model's output. */
export function runLOD(folder, target) {
  const { stdout, seconds } = node(
    MESHWRIGHT,
    'lod',
    folder,
    '--target',
    `${target}`,
    '--write',
    '--force',
    '--json',
    '--output-dir',
    path.join(RESULTS, `lod-${target}`),
  );
  const written = JSON.parse(stdout).files.filter(({ status }) => status === 'ok');
  return {
    seconds,
    outputs: new Map(written.map(({ file, outputs }) => [path.resolve(file), path.resolve(outputs[0].path)])),
  };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function printTable(titles, rows) {
  console.log([titles, titles.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join(''));
}

/** Prints bars as `[what, measured, limit, holds]`, and fails the run if one does not hold. */
export function printBars(bars) {
  printTable(
    ['Bar', 'Measured', 'Limit', 'Holds'],
    bars.map(([what, measured, limit, holds]) => [what, measured, limit, holds ? 'yes' : '**no**']),
  );
  if (!bars.every((bar) => bar[3])) process.exitCode = 1;
}
