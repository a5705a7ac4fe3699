import { linkSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { analyze } from '../packages/audit/dist/index.js';
import { listModels, MESHWRIGHT, median, node, printBars, RESULTS, race, TRANSFORM, weighRun } from './tools.js';

const COUNTS = ['triangles', 'drawCalls', 'texels'];
const BATCH_RUNS = 5;
const LIBRARY_FILES = 5000;

/** Our counts against those of three.js, and the gzip estimate against gzip. */
export async function costs(folder, judge) {
  const { files } = await analyze(listModels(folder));
  const [faults, gzipErrors] = [[], []];
  let loaded = 0;
  for (const { file, metrics } of files) {
    const counted = await judge.count(path.resolve(file));
    if (counted) loaded++;
    for (const key of counted ? COUNTS : [])
      if (counted[key] !== metrics[key])
        faults.push(`${path.basename(file)} ${key} ${metrics[key]} for ${counted[key]}`);
    if (statSync(file).size === metrics.bytes)
      gzipErrors.push(Math.abs(metrics.gzipBytes / gzipSync(readFileSync(file)).length - 1));
  }
  const percent = (share) => `${(100 * share).toFixed(1)}%`;
  console.log(
    `The gzip estimate of ${gzipErrors.length} single-file models is off by ${percent(median(gzipErrors))} in the median, and ${percent(Math.max(...gzipErrors))} at most.\n`,
  );
  printBars([[`Counts that differ, in ${loaded} models`, faults.join(', ') || 'none', 'none', faults.length === 0]]);
}

/** The folder's GLBs that need no other file, in turn, as hard links. */
async function makeLibrary(models, count) {
  const library = path.join(RESULTS, 'library');
  rmSync(library, { recursive: true, force: true });
  mkdirSync(library);
  const { files } = await analyze(models.filter((model) => model.endsWith('.glb')));
  const whole = files.filter(({ file, metrics }) => statSync(file).size === metrics.bytes);
  for (let index = 0; index < count; index++) {
    const [file, first] = [index, index % whole.length].map((at) => path.join(library, `${at}.glb`));
    if (file === first) writeFileSync(file, readFileSync(whole[index].file));
    else linkSync(first, file);
  }
  return library;
}

export async function auditSpeed(folder) {
  const models = listModels(folder);
  const pairs = models.map((model) => [
    node(MESHWRIGHT, 'analyze', model).seconds,
    node(TRANSFORM, 'inspect', model).seconds,
  ]);
  const loop = pairs.reduce((sum, [, peer]) => sum + peer, 0);
  const batches = race(
    BATCH_RUNS,
    ['analyze', 'audit'].map((command) => () => node(MESHWRIGHT, command, ...models).seconds),
  );
  const shares = pairs.map(([own, peer]) => own / peer);
  const worst = Math.max(...shares);
  const faster = (command, seconds, bar) => [
    `A loop of \`inspect\` over \`${command}\``,
    `${(loop / seconds).toFixed(1)} (${loop.toFixed(1)} s against ${seconds.toFixed(2)} s)`,
    `${bar} or more`,
    loop >= bar * seconds,
  ];
  const memory = [];
  for (const count of [LIBRARY_FILES / 10, LIBRARY_FILES]) {
    const library = await makeLibrary(models, count);
    for (const flags of [['analyze'], ['audit', '--fail-on', 'never']]) {
      const { gigabytes, seconds } = weighRun(...flags, library, '--json');
      memory.push([
        `\`${flags[0]}\` on ${count} files: peak memory`,
        `${Math.round(1000 * gigabytes)} MB (${seconds.toFixed(0)} s)`,
        '500 MB',
        gigabytes < 0.5,
      ]);
    }
  }
  printBars([
    faster('analyze', batches[0], 20),
    faster('audit', batches[1], 10),
    [
      '`analyze` over `inspect`, on one file',
      `median ${median(shares).toFixed(2)}, worst ${worst.toFixed(2)} (${path.basename(models[shares.indexOf(worst)])}); ${shares.filter((share) => share > 0.5).length} above 0.5`,
      '0.5',
      median(shares) <= 0.5,
    ],
    ...memory,
  ]);
}
