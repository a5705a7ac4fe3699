import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';

// No figure may be that of a cache hit. Every command that a part spawns inherits this.
process.env.MESHWRIGHT_CACHE = 'off';

export const HERE = import.meta.dirname;
export const RESULTS = path.join(HERE, 'results');
export const MESHWRIGHT = path.join(HERE, '../packages/cli/dist/bin.cjs');
export const GLTFPACK = path.join(HERE, 'node_modules/.bin/gltfpack');
export const TRANSFORM = path.join(HERE, 'node_modules/.bin/gltf-transform');
/** The single pass of `lod`, without pictures. */
export const QUICK = ['--effort', 'low', '--no-verify'];

/** glTF-Transform's `optimize` with WebP, and without the steps that change the scene. */
export const WEBP_ALONE = [
  '--texture-compress',
  'webp',
  ...['simplify', 'flatten', 'join', 'instance', 'palette'].flatMap((step) => [`--${step}`, 'false']),
];

export const listModels = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.(glb|gltf|vrm)$/i.test(name))
    .map((name) => path.join(folder, name))
    .sort();

/** Runs Node on a script to its end. */
export function node(...args) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  return { ok: status === 0, status, stdout, stderr, seconds: (performance.now() - started) / 1000 };
}

/** `meshwright lod --write` over a folder, or a list of models. Gives the time, and the path of each model's output. */
export function runLOD(models, target, flags = []) {
  const where = ['--write', '--force', '--output-dir', path.join(RESULTS, `lod-${target}`)];
  const { stdout, seconds } = node(
    MESHWRIGHT,
    'lod',
    ...(Array.isArray(models) ? models : listModels(models)),
    '--target',
    `${target}`,
    '--json',
    ...where,
    ...flags,
  );
  const written = JSON.parse(stdout).files.filter(({ status }) => status === 'ok');
  return {
    seconds,
    outputs: new Map(written.map(({ file, outputs }) => [path.resolve(file), path.resolve(outputs[0].path)])),
  };
}

/** gltfpack reads no Draco, so it gets a decoded copy. */
export function readableByGltfpack(model) {
  const decoded = path.join(RESULTS, 'decoded.glb');
  const isDraco = readFileSync(model).includes('KHR_draco_mesh_compression');
  return isDraco && node(TRANSFORM, 'copy', model, decoded).ok ? decoded : model;
}

/** For keeping the peers' results on a model, until their versions change. */
export const keyOf = (model) =>
  createHash('sha256')
    .update(readFileSync(model))
    .update(readFileSync(path.join(HERE, 'package.json')))
    .digest('hex');

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median of each measure. They take turns, so that a busy spell of the machine hits all alike. */
export function race(runs, measures) {
  const rounds = Array.from({ length: runs }, () => measures.map((measure) => measure()));
  return measures.map((_, index) => median(rounds.map((round) => round[index])));
}

/** Runs meshwright. Gives the wall time, and the peak memory of the command and its workers added up. */
export const weighRun = (...args) => weigh(args, ({ ok }) => ok);

/** The same for a run that may miss a budget or a gate. */
export const weighAnyRun = (...args) => weigh(args, ({ status }) => status === 0 || status === 1);

/** The same for a run that must fail with this text. */
export const weighFailure = (text, ...args) => weigh(args, ({ ok, stderr }) => !ok && stderr.includes(text));

function weigh(args, isExpected) {
  const log = path.join(RESULTS, 'memory.log');
  rmSync(log, { force: true });
  Object.assign(process.env, {
    NODE_OPTIONS: `--require ${JSON.stringify(path.join(HERE, 'log-memory.cjs'))}`,
    MEMORY_LOG: log,
  });
  const { ok, status, stderr, seconds } = node(MESHWRIGHT, ...args);
  delete process.env.NODE_OPTIONS;
  if (!isExpected({ ok, status, stderr })) throw new Error(stderr);
  const peaks = new Map(
    readFileSync(log, 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(' ').map(Number)),
  );
  return { seconds, gigabytes: ([...peaks.values()].reduce((a, b) => a + b) * 1024) / 1e9 };
}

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
