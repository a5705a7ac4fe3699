import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { plotAgainst } from './plot.js';
import {
  GLTFPACK,
  geometricMean,
  keyOf,
  listModels,
  median,
  node,
  printBars,
  printTable,
  RESULTS,
  readableByGltfpack,
  runLOD,
  TRANSFORM,
} from './tools.js';

const TARGET = 0.25;
const CACHE = path.join(RESULTS, 'peers.json');

const gltfpack = (flags) => (input, output) =>
  node(GLTFPACK, '-i', input, '-o', output, '-si', `${TARGET}`, '-noq', ...flags);
const transform = (error) => (input, output) =>
  node(TRANSFORM, 'simplify', input, output, '--ratio', `${TARGET}`, '--error', error);

const PEERS = {
  gltfpack: gltfpack([]),
  'gltfpack -sp -sv': gltfpack(['-sp', '-sv']),
  'gltfpack -sp -sv -se 0.1': gltfpack(['-sp', '-sv', '-se', '0.1']),
  'gltfpack -sp -sv -se 1': gltfpack(['-sp', '-sv', '-se', '1']),
  'gltf-transform --error 0.01': transform('0.01'),
  'gltf-transform --error 1': transform('1'),
};

/** The peers' triangles and scores. A run that has too many triangles does not compete, so it is not drawn. */
async function runPeers(model, limit, judge) {
  const [decoded, output] = [readableByGltfpack(model), path.join(RESULTS, 'peer.glb')];
  const runs = {};
  for (const [name, run] of Object.entries(PEERS)) {
    rmSync(output, { force: true });
    const counted = run(name.startsWith('gltfpack') ? decoded : model, output).ok ? await judge.count(output) : null;
    runs[name] = counted?.triangles <= limit ? await judge.compare(output) : counted;
  }
  return runs;
}

/** The LOD ratio: our error over that of the best peer setting that meets the target, for each model. */
async function rate(folder, judge, flags) {
  const { outputs } = runLOD(folder, TARGET, ['--no-verify', ...flags]);
  const cache = existsSync(CACHE) ? JSON.parse(readFileSync(CACHE)) : {};
  const rows = [];
  for (const model of listModels(folder)) {
    const triangles = (await judge.count(model))?.triangles;
    if (!(triangles >= 1000)) continue;
    await judge.setReference(model);
    const limit = 1.02 * TARGET * triangles;
    const key = keyOf(model);
    cache[key] ??= await runPeers(model, limit, judge);
    writeFileSync(CACHE, JSON.stringify(cache));
    const [best] = Object.entries(cache[key])
      .filter(([, run]) => run?.rmse !== undefined)
      .sort((a, b) => a[1].rmse - b[1].rmse);
    const ours = (outputs.has(model) && (await judge.compare(outputs.get(model)))) || { rmse: 255, triangles: 0 };
    if (best)
      rows.push({
        name: path.parse(model).name,
        ours,
        peer: best[0],
        theirs: best[1].rmse,
        ratio: (ours.rmse + 0.5) / (best[1].rmse + 0.5),
        over: ours.triangles > limit,
      });
    console.error(`judged ${path.basename(model)}`);
  }
  rows.sort((a, b) => b.ratio - a.ratio);
  // Extra triangles would flatter the score, so a miss counts as a loss and stays out of the mean.
  const met = rows.filter(({ over }) => !over).map(({ ratio }) => ratio);
  return { rows, mean: geometricMean(met), middle: median(met), wins: met.filter((ratio) => ratio < 1).length };
}

export async function quality(folder, judge) {
  const efforts = [];
  for (const effort of ['low', 'normal', 'high'])
    efforts.push({ effort, ...(await rate(folder, judge, ['--effort', effort])) });
  printTable(
    ['Effort', 'LOD ratio', 'Median', 'Models under 1'],
    efforts.map(({ effort, rows, mean, middle, wins }) => [
      effort,
      mean.toFixed(3),
      middle.toFixed(2),
      `${wins} of ${rows.length}`,
    ]),
  );
  const { rows, mean, wins } = efforts[1];
  printTable(
    ['Model', 'Our rmse', "Best peer's", 'Ratio', 'Best peer'],
    rows.map(({ name, ours, theirs, ratio, peer, over }) => [
      name,
      ours.rmse.toFixed(1),
      theirs.toFixed(1),
      over ? 'missed the target' : ratio.toFixed(2),
      `\`${peer}\``,
    ]),
  );
  await plotAgainst(
    'lod',
    { title: 'rmse at 25% of the triangles', ours: 'meshwright lod', theirs: 'The best of six peer settings' },
    rows.filter(({ over }) => !over).map(({ ours, theirs }) => [ours.rmse, theirs]),
  );
  const losses = rows.filter(({ ratio, over }) => over || ratio > 1.15).length;
  printBars([
    ['LOD ratio at 0.25', mean.toFixed(3), '0.70', mean <= 0.7],
    ['Models under 1', `${wins} of ${rows.length}`, '85%', wins >= 0.85 * rows.length],
    ['Models above 1.15, or over the target', `${losses} of ${rows.length}`, '5%', losses <= 0.05 * rows.length],
  ]);
}
