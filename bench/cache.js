import { rmSync } from 'node:fs';
import path from 'node:path';
import { timeless } from '../test/support/reports.js';
import { MESHWRIGHT, median, node, printBars, RESULTS } from './tools.js';

const CACHE = path.join(RESULTS, 'cache');
const RERUNS = 5;

/** A first run on an empty cache, against reruns. */
export function cacheSpeed(folder, command = ['optimize', '-p', 'mobile-web']) {
  const outside = process.env.MESHWRIGHT_CACHE;
  process.env.MESHWRIGHT_CACHE = CACHE;
  rmSync(CACHE, { recursive: true, force: true });
  const run = (...flags) => node(MESHWRIGHT, ...command, folder, '--json', ...flags);
  const first = run();
  const reruns = Array.from({ length: RERUNS }, () => run());
  const written = run('--write', '--force', '--output-dir', path.join(RESULTS, 'cached-outputs'));
  process.env.MESHWRIGHT_CACHE = outside;

  const { summary, error } = JSON.parse(first.stdout);
  if (error) throw new Error(error.message);
  const bar = (what, seconds) => [
    `${what} over the first run (${seconds.toFixed(2)} s against ${first.seconds.toFixed(1)} s, ${summary.files} models)`,
    (seconds / first.seconds).toFixed(4),
    '0.05',
    seconds / first.seconds < 0.05,
  ];
  const textOf = ({ stdout }) => JSON.stringify(timeless(JSON.parse(stdout)));
  const differing = reruns.filter((rerun) => textOf(rerun) !== textOf(first)).length;
  printBars([
    bar('A cached rerun', median(reruns.map(({ seconds }) => seconds))),
    bar('A cached `--write`', written.seconds),
    ['Reruns whose report differs', differing, 0, differing === 0],
  ]);
}
