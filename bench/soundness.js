import path from 'node:path';
import { validatorErrors } from '../scripts/validate.js';
import { listModels, printBars, runLOD } from './tools.js';

const MIN_TRIANGLES = 1000;

/** Every model goes through, loads and gains no validator error; and targets are met, by three.js's count. */
export async function soundness(folder, judge) {
  const models = listModels(folder);
  const { outputs } = runLOD(folder, 0.3);
  const counts = new Map();
  const faults = [];
  for (const model of models) {
    const [output, name] = [outputs.get(model), path.relative(folder, model)];
    counts.set(model, (await judge.count(model))?.triangles);
    if (!output) {
      faults.push(`${name}: no output`);
      continue;
    }
    if (counts.get(model) !== undefined && !(await judge.count(output))) faults.push(`${name}: does not load`);
    const known = new Set(await validatorErrors(model));
    for (const code of new Set(await validatorErrors(output))) if (!known.has(code)) faults.push(`${name}: ${code}`);
  }
  const bars = [[`Faults in ${models.length} models at 0.3`, faults.join(', ') || 'none', 'none', faults.length === 0]];

  const large = models.filter((model) => counts.get(model) >= MIN_TRIANGLES);
  for (const target of [0.5, 0.25, 0.1]) {
    const run = runLOD(folder, target, ['--no-verify']);
    const misses = [];
    for (const model of large) {
      const triangles = run.outputs.has(model) ? (await judge.count(run.outputs.get(model)))?.triangles : undefined;
      const share = triangles / (target * counts.get(model));
      if (!(share >= 0.95 && share <= 1 + 1e-9)) misses.push(`${path.parse(model).name} ${share.toFixed(3)}`);
    }
    const landed = large.length - misses.length;
    bars.push([
      `Within 0.95 to 1.00 of target ${target}`,
      `${landed} of ${large.length} (misses: ${misses.join(', ') || 'none'})`,
      '95%',
      landed >= 0.95 * large.length,
    ]);
  }
  printBars(bars);
}
