import path from 'node:path';
import { compareModels } from '../packages/render/dist/index.js';
import { openJudge } from './judge/index.js';
import { plotAgainst } from './plot.js';
import { MESHWRIGHT, median, node, printBars, printTable, RESULTS } from './tools.js';
import { judgedPairs, simplified } from './visual-pairs.js';

/** Below this, a ratio of two scores is rounding. */
const NOISE = 0.05;

/** Equal values share their mean rank. */
function ranksOf(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return values.map((value) => (sorted.indexOf(value) + sorted.lastIndexOf(value)) / 2);
}

function spearman(first, second) {
  const [a, b] = [first, second].map((values) => ranksOf(values).map((rank) => rank - (values.length - 1) / 2));
  const dot = (x, y) => x.reduce((sum, value, at) => sum + value * y[at], 0);
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}

function agreementOf(pairs) {
  const ratios = pairs.filter(({ theirs }) => theirs >= NOISE).map(({ ours, theirs }) => ours / theirs);
  const rank = spearman(...['ours', 'theirs'].map((key) => pairs.map((pair) => pair[key])));
  return {
    rank,
    ratio: median(ratios),
    within: ratios.filter((ratio) => ratio >= 0.75 && ratio <= 1.33).length / ratios.length,
  };
}

/** Our rmse against that of three.js. */
export async function visual(folder, judge) {
  const pairs = [];
  for (const pair of await judgedPairs(folder, judge)) {
    const [file] = (await compareModels(pair.model, pair.candidate, { closeUps: false })).files;
    if (file.visual) pairs.push({ ...pair, ours: file.visual.rmse });
    else console.error(`not scored: ${file.error.message}`);
  }
  printTable(
    ['Candidates', 'Pairs', 'Spearman', 'Median ratio', 'Ratios from 0.75 to 1.33'],
    [...new Set(pairs.map(({ recipe }) => recipe)), 'all'].map((name) => {
      const own = pairs.filter(({ recipe }) => name === 'all' || recipe === name);
      const { rank, ratio, within } = agreementOf(own);
      return [name, own.length, rank.toFixed(3), ratio.toFixed(2), `${Math.round(100 * within)}%`];
    }),
  );
  const gapOf = ({ ours, theirs }) => Math.abs(Math.log((ours + 0.5) / (theirs + 0.5)));
  printTable(
    ['Furthest apart', 'Candidate', 'Ours', 'three.js'],
    pairs
      .toSorted((a, b) => gapOf(b) - gapOf(a))
      .slice(0, 8)
      .map(({ model, recipe, ours, theirs }) => [path.parse(model).name, recipe, ours.toFixed(1), theirs.toFixed(1)]),
  );
  await plotAgainst(
    'visual',
    { title: 'rmse of each pair', ours: 'meshwright compare', theirs: 'three.js', floor: NOISE },
    pairs.map(({ ours, theirs }) => [ours, theirs]),
  );
  const { rank, ratio } = agreementOf(pairs);
  printBars([
    [`Spearman over ${pairs.length} pairs`, rank.toFixed(3), '0.9 or more', rank >= 0.9],
    ['Median ratio', ratio.toFixed(2), '0.75 to 1.33', ratio >= 0.75 && ratio <= 1.33],
  ]);
}

async function timed(work) {
  const started = performance.now();
  return { value: await work(), seconds: (performance.now() - started) / 1000 };
}

/** `compare` as a process of its own, against a browser that has to start and one that is running. */
export async function visualSpeed(folder) {
  const { value: judge, seconds: start } = await timed(() => openJudge([folder, RESULTS]));
  const rows = [];
  try {
    for (const [model, candidate] of simplified(folder)) {
      const { value, seconds: warm } = await timed(
        async () => (await judge.setReference(model)) && judge.compare(candidate),
      );
      if (!value) continue;
      const { seconds: ours } = node(MESHWRIGHT, 'compare', model, candidate);
      rows.push({ name: path.parse(model).name, ours, warm, share: ours / (start + warm) });
    }
  } finally {
    await judge.close();
  }
  const [ours, warm, share] = ['ours', 'warm', 'share'].map((key) => median(rows.map((row) => row[key])));
  const slow = rows.filter((row) => row.share > 0.25).map((row) => `${row.name} ${row.share.toFixed(2)}`);
  const worst = Math.max(...rows.map((row) => row.share));
  printBars([
    [
      `\`compare\` over three.js with its start of ${start.toFixed(1)} s, in ${rows.length} pairs`,
      `median ${share.toFixed(2)}, worst ${worst.toFixed(2)}; above the limit: ${slow.join(', ') || 'none'}`,
      '0.25',
      slow.length === 0,
    ],
    [
      'The median pair over that of a running three.js',
      `${(ours / warm).toFixed(2)} (${ours.toFixed(2)} s against ${warm.toFixed(2)} s)`,
      '1',
      ours <= warm,
    ],
  ]);
}
