import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { validatorErrors } from '../scripts/validate.js';
import { plotAgainst } from './plot.js';
import {
  GLTFPACK,
  geometricMean,
  keyOf,
  listModels,
  MESHWRIGHT,
  node,
  printBars,
  printTable,
  RESULTS,
  race,
  readableByGltfpack,
  TRANSFORM,
} from './tools.js';

const MIN_CALLS = 10;
/** A peer's run competes if it looks this close to the input. */
const PEER_RMSE = 2;
const CACHE = path.join(RESULTS, 'merge-peers.json');
const PEER_OUTPUT = path.join(RESULTS, 'peer.glb');

const optimize = (model) =>
  node(
    TRANSFORM,
    'optimize',
    model,
    PEER_OUTPUT,
    ...['--compress', '--texture-compress', '--simplify'].flatMap((flag) => [flag, 'false']),
  );
const gltfpack = (model) => node(GLTFPACK, '-i', readableByGltfpack(model), '-o', PEER_OUTPUT, '-mm', '-noq');

/** The fewest draw calls that a peer reaches, or null. */
async function bestPeer(model, judge) {
  const counts = [];
  for (const run of [gltfpack, optimize]) {
    rmSync(PEER_OUTPUT, { force: true });
    if (run(model).ok && (await judge.compare(PEER_OUTPUT))?.rmse <= PEER_RMSE)
      counts.push((await judge.count(PEER_OUTPUT)).drawCalls);
  }
  return counts.length > 0 ? Math.min(...counts) : null;
}

/** With nothing to gain, the output is the input. */
function merge(model, name, ...flags) {
  const where = ['--write', '--force', '--output-dir', path.join(RESULTS, name)];
  const [file] = JSON.parse(
    node(MESHWRIGHT, 'static', model, '--no-verify', '--json', ...where, ...flags).stdout,
  ).files;
  if (file.error) throw new Error(file.error.message);
  const [output] = file.outputs;
  return {
    output: output ? path.resolve(output.path) : model,
    growth: (output ?? file.metrics).bytes / file.metrics.bytes,
  };
}

async function faultsOf(model, output, flags) {
  const known = new Set(await validatorErrors(model));
  const codes = [...new Set(await validatorErrors(output))].filter((code) => !known.has(code));
  return merge(output, 'merged-again', ...flags).output === output ? codes : [...codes, 'a second run merges more'];
}

export async function merging(folder, judge) {
  const cache = existsSync(CACHE) ? JSON.parse(readFileSync(CACHE)) : {};
  const [rows, faults] = [[], []];
  for (const model of listModels(folder)) {
    const [name, before] = [path.parse(model).name, await judge.count(model)];
    if (!(before?.drawCalls >= MIN_CALLS)) continue;
    await judge.setReference(model);
    const key = keyOf(model);
    if (!(key in cache)) cache[key] = await bestPeer(model, judge);
    writeFileSync(CACHE, JSON.stringify(cache));
    const runs = [];
    for (const flags of [['--max-merged-vertices', '0'], ['--no-atlas'], []]) {
      const { output, growth } = merge(model, 'merged', ...flags);
      runs.push({ growth, ...(await judge.count(output)), ...(await judge.compare(output)) });
      faults.push(...(await faultsOf(model, output, flags)).map((fault) => `${name} ${flags.join(' ')}: ${fault}`));
    }
    rows.push({ name, before, peer: cache[key], free: runs[0], plain: runs[1], usual: runs[2], runs });
    console.error(`judged ${name}`);
  }
  printTable(
    ['Model', 'Calls', 'Better peer', 'Ours', 'By default', 'Size', 'rmse', 'Without atlases', 'Triangles dropped'],
    rows.map(({ name, before, peer, free, plain, usual }) => [
      name,
      before.drawCalls,
      peer ?? 'none',
      free.drawCalls,
      usual.drawCalls,
      free.growth.toFixed(2),
      free.rmse.toFixed(1),
      plain.rmse.toFixed(1),
      before.triangles - free.triangles,
    ]),
  );
  const rivalled = rows.filter(({ peer }) => peer !== null);
  await plotAgainst(
    'static',
    { title: 'Draw calls', ours: 'meshwright static', theirs: 'The better peer' },
    rivalled.map(({ free, peer }) => [free.drawCalls, peer]),
  );
  const ratio = geometricMean(rivalled.map(({ free, peer }) => free.drawCalls / peer));
  const losses = rivalled.filter(({ free, peer }) => free.drawCalls > peer).map(({ name }) => name);
  const all = rows.flatMap(({ runs }) => runs);
  const bar = (what, value, limit) => [what, value.toFixed(3), `${limit}`, value <= limit];
  printBars([
    bar(`Draw calls over the better peer's, in ${rivalled.length} models`, ratio, 0.7),
    ['Models with more calls than that peer', losses.join(', ') || 'none', 'none', losses.length === 0],
    bar('Largest rmse', Math.max(...all.map(({ rmse }) => rmse)), 2),
    bar('Largest rmse with `--no-atlas`', Math.max(...rows.map(({ plain }) => plain.rmse)), 1),
    bar("Size over the input's", geometricMean(rows.map(({ free }) => free.growth)), 1),
    bar('Largest growth', Math.max(...all.map(({ growth }) => growth)), 1.25),
    ['New validator errors, or work for a second run', faults.join(', ') || 'none', 'none', faults.length === 0],
  ]);
}

export function mergingSpeed(folder) {
  const models = listModels(folder);
  const flags = ['--no-verify', '--write', '--force', '--output-dir', path.join(RESULTS, 'merged')];
  const [ours] = race(3, [() => node(MESHWRIGHT, 'static', ...models, ...flags).seconds]);
  const loop = models.reduce((sum, model) => sum + optimize(model).seconds, 0);
  const measured = `${(ours / loop).toFixed(2)} (${ours.toFixed(1)} s against ${loop.toFixed(1)} s)`;
  printBars([['`static --no-verify` over a loop of `gltf-transform optimize`', measured, '0.5', ours <= loop / 2]]);
}
