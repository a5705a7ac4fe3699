import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { audit } from '../packages/audit/dist/index.js';
import { runGrid, underHero } from './peer-grid.js';
import { plotAgainst } from './plot.js';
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

/** A budget that binds, or a rule of the audit that no step can mend. */
const namesCause = ({ findings }) => findings.some(({ severity }) => severity === 'error');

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
      if (objection) rows.push([path.relative(folder, model), objection, namesCause(file)]);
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
      [`Fail \`${profile}\` and name no cause`, silent, 0, silent === 0],
    );
  }
  printBars(bars);
}

/** The peer's time is the sum of its runs, as in a shell loop, without the audits and scores that choose among them. */
async function runGrids(failing) {
  const grids = new Map();
  for (const [model, metrics] of failing) grids.set(model, await runGrid(model, `${grids.size}`, metrics));
  const totalOf = (key) => [...grids.values()].reduce((sum, grid) => sum + grid[key], 0);
  return { grids, runs: totalOf('runs'), seconds: totalOf('seconds') };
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

  const [score, rows] = [judge.score, []];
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
  await plotAgainst(
    'optimize',
    { title: 'rmse within the hero profile', ours: 'meshwright optimize', theirs: "The best of the peer's grid" },
    both.map((row) => [row.own, row.best]),
  );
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
