import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { defineFileCommand, runCommand, z } from '../packages/core/dist/index.js';
import { packingOf } from '../packages/core/dist/internal.js';
import { cullHidden } from '../packages/lod/dist/index.js';
import { listModels, mean, printBars, printTable, RESULTS, runLOD } from './tools.js';

const TARGET = 0.05;
const [CULL_SIZE, CULL_VIEWS] = [512, 24];

/** `lod` with and without `--bake-normals`, on the models in the folder's `scans`. */
export async function baking(folder, judge) {
  const scans = path.join(folder, 'scans');
  const runs = [];
  for (const flags of [[], ['--bake-normals']]) {
    const { outputs, seconds } = runLOD(scans, TARGET, ['--no-verify', ...flags]);
    const scores = [];
    for (const model of listModels(scans)) {
      await judge.setReference(model);
      scores.push((await judge.compare(outputs.get(model))).rmse);
    }
    runs.push({ scores, seconds });
  }
  printTable(
    ['Scan', 'rmse', 'Baked'],
    [
      ...listModels(scans).map((model, at) => [
        path.basename(model),
        ...runs.map(({ scores }) => scores[at].toFixed(2)),
      ]),
      ['Seconds', ...runs.map(({ seconds }) => seconds.toFixed(1))],
    ],
  );
  const cut = 1 - mean(runs[1].scores) / mean(runs[0].scores);
  printBars([['Cut in the mean rmse', `${(100 * cut).toFixed(0)}%`, '30% or more', cut >= 0.3]]);
}

/** The output is stored without a codec, so that no rounding counts as the cull's error. */
async function cull(model) {
  let result;
  const command = defineFileCommand({
    name: 'cull',
    summary: 'Removes what is hidden',
    options: z.object({}),
    suffixes: ['_culled'],
    async run(input) {
      const document = await input.createDocument();
      await document.transform(cullHidden({ onResult: (given) => (result = given) }));
      packingOf(document).layout = {};
      return { outputs: [{ suffix: '_culled', document }] };
    },
  });
  const resolve = (uri) => readFileSync(path.join(path.dirname(model), uri));
  const options = { name: path.basename(model), resolve, format: 'glb' };
  const [file] = (await runCommand(command, import.meta.url, readFileSync(model), options)).files;
  if (file.error) throw new Error(`${model}: ${file.error.message}`);
  return { removed: result.removedTriangles, given: file.metrics.triangles, data: file.outputs[0].data };
}

export async function culling(folder, judge) {
  const output = path.join(RESULTS, 'culled', 'model.glb');
  mkdirSync(path.dirname(output), { recursive: true });
  const [rows, scores] = [[], []];
  for (const model of listModels(folder)) {
    const started = performance.now();
    const { removed, given, data } = await cull(model);
    const seconds = (performance.now() - started) / 1000;
    if (removed === 0) continue;
    writeFileSync(output, data);
    const loads = await judge.setReference(model, CULL_SIZE, CULL_VIEWS);
    if (loads) scores.push((await judge.compare(output))?.rmse ?? Infinity);
    const score = loads ? scores.at(-1).toFixed(2) : 'the original does not load';
    rows.push([path.relative(folder, model), given, removed, seconds.toFixed(1), score]);
  }
  printTable(['Model', 'Triangles', 'Removed', 'Seconds', 'rmse'], rows);
  const worst = Math.max(0, ...scores);
  printBars([[`Highest rmse over ${CULL_VIEWS} views`, worst.toFixed(2), 'under 1', worst < 1]]);
}
