import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { GLTFPACK, listModels, median, node, printBars, printTable, RESULTS, runLOD, TRANSFORM } from './tools.js';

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
  const [decoded, output] = ['decoded.glb', 'peer.glb'].map((name) => path.join(RESULTS, name));
  // gltfpack reads no Draco, so it gets a decoded copy.
  const isDraco =
    readFileSync(model).includes('KHR_draco_mesh_compression') && node(TRANSFORM, 'copy', model, decoded).ok;
  const runs = {};
  for (const [name, run] of Object.entries(PEERS)) {
    rmSync(output, { force: true });
    const counted = run(isDraco && name.startsWith('gltfpack') ? decoded : model, output).ok
      ? await judge.count(output)
      : null;
    runs[name] = counted?.triangles <= limit ? await judge.compare(output) : counted;
  }
  return runs;
}

/** The LOD ratio: our error over that of the best peer setting that meets the target, for each model. */
export async function quality(folder, judge) {
  const { outputs } = runLOD(folder, TARGET);
  const cache = existsSync(CACHE) ? JSON.parse(readFileSync(CACHE)) : {};
  const rows = [];
  for (const model of listModels(folder)) {
    const triangles = (await judge.count(model))?.triangles;
    if (!(triangles >= 1000)) continue;
    await judge.setReference(model);
    const limit = 1.02 * TARGET * triangles;
    const key = createHash('sha256')
      .update(readFileSync(model))
      .update(readFileSync(new URL('package.json', import.meta.url)))
      .digest('hex');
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
  // Extra triangles would flatter the score, so a miss counts as a loss and stays out of the mean.
  const met = rows.filter(({ over }) => !over);
  const mean = Math.exp(met.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / met.length);
  const losses = rows.filter(({ ratio, over }) => over || ratio > 1.15).length;
  const detail = `median ${median(met.map(({ ratio }) => ratio)).toFixed(2)}; under 1 on ${met.filter(({ ratio }) => ratio < 1).length} of ${rows.length}`;
  printBars([
    ['LOD ratio at 0.25', `${mean.toFixed(3)} (${detail})`, '0.80', mean <= 0.8],
    ['Models above 1.15, or over the target', `${losses} of ${rows.length}`, '5%', losses <= 0.05 * rows.length],
  ]);
}
