import { mkdirSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { audit } from '../packages/audit/dist/index.js';
import { runGrid, underHero } from './peer-grid.js';
import { scorer } from './scores.js';
import { listModels, MESHWRIGHT, mean, median, node, printBars, printTable, RESULTS } from './tools.js';

const PROFILES = ['hero', 'mobile-web'];

/** `meshwright optimize --write` on all cores. Gives the time, and each model's part of the report. */
function runOptimize(models, profile) {
  const where = path.join(RESULTS, `optimize-${profile}`);
  mkdirSync(where, { recursive: true });
  const flags = ['-p', profile, '--json', '--write', '--force', '--output-dir', where];
  const { stdout, seconds } = node(MESHWRIGHT, 'optimize', ...models, ...flags);
  const { files, error } = JSON.parse(stdout);
  if (error) throw new Error(error.message);
  return { seconds, files: new Map(files.map((file) => [path.resolve(file.file), file])) };
}

const outputOf = ({ outputs }) => (outputs[0]?.written ? path.resolve(outputs[0].path) : null);

/** Why a model does not count as passing, or null when it does. */
async function objectionTo(file, profile, judge) {
  const output = outputOf(file);
  if (!output) return file.error?.message ?? `withheld; binds: ${file.binding.join(', ') || 'nothing'}`;
  const [{ findings, metrics }] = (await audit(output, { profile })).files;
  const errors = findings.filter(({ severity }) => severity === 'error').map(({ rule }) => rule);
  if (errors.length > 0) return `fails ${[...new Set(errors)].join(', ')}`;
  const counts = await judge.count(output);
  if (!counts) return 'does not load in three.js';
  const over = ['triangles', 'drawCalls'].filter((key) => counts[key] > file.budgets[key]);
  if (over.length > 0) return `over by the judge's ${over.join(', ')}`;
  return counts.texels > 1.001 * metrics.texels ? 'the judge counts more texels' : null;
}

/** How many models pass each profile afterwards. */
export async function fitting(folder, judge) {
  const [models, bars] = [listModels(folder), []];
  for (const profile of PROFILES) {
    const { seconds, files } = runOptimize(models, profile);
    const rows = [];
    for (const [model, file] of files) {
      const objection = await objectionTo(file, profile, judge);
      if (objection) rows.push([path.relative(folder, model), objection, file.binding?.length > 0]);
    }
    const all = [...files.values()];
    const before = all.filter((file) => file.audit?.before.passed).length;
    const trials = median(all.map((file) => file.trials ?? 0));
    console.log(`${profile}: ${before} pass as they come; ${seconds.toFixed(0)} s; a median of ${trials} trials\n`);
    printTable(
      ['Model', 'Why not'],
      rows.map((row) => row.slice(0, 2)),
    );
    const [passing, silent] = [models.length - rows.length, rows.filter((row) => !row[2]).length];
    bars.push(
      [`Pass \`${profile}\``, `${passing} of ${models.length}`, '95%', passing >= 0.95 * models.length],
      [`Fail \`${profile}\` and name no budget`, silent, 0, silent === 0],
    );
  }
  printBars(bars);
}

/** The peer gets as many cores as we do. Its time is that of its runs alone, without the audits between them. */
async function runGrids(failing) {
  const [waiting, grids, cores] = [[...failing].entries(), new Map(), os.availableParallelism()];
  const work = async () => {
    for (const [index, [model, metrics]] of waiting) grids.set(model, await runGrid(model, `${index}`, metrics));
  };
  await Promise.all(Array.from({ length: cores }, work));
  const totalOf = (key) => [...grids.values()].reduce((sum, grid) => sum + grid[key], 0);
  return { grids, runs: totalOf('runs'), seconds: totalOf('seconds') / cores };
}

/** `optimize -p hero` against the best fitting run of the peer, on the models that fail `hero` as they come. */
export async function againstGrid(folder, judge) {
  const failing = new Map();
  for (const model of listModels(folder)) {
    const result = await underHero(model);
    if (result?.fails) failing.set(model, result.metrics);
  }
  const ours = runOptimize([...failing.keys()], 'hero');
  const peer = await runGrids(failing);

  const [score, rows] = [scorer(judge), []];
  for (const model of failing.keys()) {
    const output = outputOf(ours.files.get(model));
    const scores = [];
    for (const file of peer.grids.get(model).fitting) scores.push(await score(model, file));
    const best = scores.length === 0 || scores.includes(null) ? null : Math.min(...scores);
    rows.push({ model, own: output && (await score(model, output)), best });
  }
  printTable(
    ['Model', 'meshwright', 'Best of the grid'],
    rows.map(({ model, own, best }) => [path.relative(folder, model), ...[own, best].map((n) => n?.toFixed(2) ?? '-')]),
  );
  const both = rows.filter(({ own, best }) => own !== null && best !== null);
  const [own, best] = ['own', 'best'].map((key) => mean(both.map((row) => row[key])));
  const [ownMedian, bestMedian] = ['own', 'best'].map((key) => median(both.map((row) => row[key])).toFixed(2));
  console.log(`Medians: ${ownMedian} against ${bestMedian}. The grid took ${peer.runs} runs.\n`);
  printBars([
    [
      `Mean rmse over the grid's (${own.toFixed(2)} against ${best.toFixed(2)}, ${both.length} models)`,
      (own / best).toFixed(2),
      '0.70',
      own / best <= 0.7,
    ],
    [
      `Time over the grid's (${ours.seconds.toFixed(0)} s against ${peer.seconds.toFixed(0)} s, ${rows.length} models)`,
      (ours.seconds / peer.seconds).toFixed(2),
      'under 1',
      ours.seconds < peer.seconds,
    ],
  ]);
}
