import { mkdirSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ball } from '../test/support/models.js';
import { oversized } from '../test/support/oversized.js';
import { printBars, printTable, RESULTS, weighFailure } from './tools.js';

/** How long a refusal takes, and how much memory, with the cache on as users have it. */
export async function refusals() {
  const folder = path.join(RESULTS, 'oversized');
  const hole = ['a file', '--limit-file-size', '1.6 GB', { 'm.gltf': ball().gltf() }, 1.6e9];
  const rows = [...(await oversized()), hole].map(([what, flag, , files, size]) => {
    mkdirSync(folder, { recursive: true });
    for (const [name, data] of Object.entries(files)) writeFileSync(path.join(folder, name), data);
    const model = path.join(folder, Object.keys(files)[0]);
    if (size) truncateSync(model, size);
    const runs = ['audit', 'optimize'].map((command) => weighFailure(flag, command, model, '--cache'));
    rmSync(folder, { recursive: true });
    return [what, Math.max(...runs.map((run) => run.seconds)), Math.max(...runs.map((run) => 1000 * run.gigabytes))];
  });
  printTable(
    ['Too much of', 'Seconds', 'MB'],
    rows.map(([what, seconds, size]) => [what, seconds.toFixed(2), size.toFixed(0)]),
  );
  const [seconds, megabytes] = [1, 2].map((column) => Math.max(...rows.map((row) => row[column])));
  printBars([
    ['Slowest refusal', `${seconds.toFixed(2)} s`, '1 s', seconds <= 1],
    ['Most memory', `${megabytes.toFixed(0)} MB`, '300 MB', megabytes <= 300],
  ]);
}
