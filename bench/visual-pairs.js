import { mkdirSync } from 'node:fs';
import path from 'node:path';
import {
  GLTFPACK,
  listModels,
  node,
  QUICK,
  RESULTS,
  readableByGltfpack,
  runLOD,
  TRANSFORM,
  WEBP_ALONE,
} from './tools.js';

const FOLDER = path.join(RESULTS, 'pairs');

const gltfpack =
  (...flags) =>
  (input, output) =>
    node(GLTFPACK, '-i', readableByGltfpack(input), '-o', output, ...flags).ok && output;

/** Each model's output of quick `lod`. */
export const simplified = (folder) => runLOD(folder, 0.25, QUICK).outputs;

/** Candidates with the rmse that three.js gives them. The parts `quality` and `compress` draw the same files, which saves time. */
export async function judgedPairs(folder, judge) {
  mkdirSync(FOLDER, { recursive: true });
  const ours = simplified(folder);
  const recipes = {
    'meshwright lod': (input) => ours.get(input),
    'gltfpack simplified': gltfpack('-si', '0.25', '-noq', '-sp', '-sv', '-se', '1'),
    'gltfpack quantised': gltfpack('-cc', '-kn', '-km', '-ke'),
    'gltf-transform webp': (input, output) => node(TRANSFORM, 'optimize', input, output, ...WEBP_ALONE).ok && output,
  };
  const pairs = [];
  for (const model of listModels(folder)) {
    if (!(await judge.setReference(model))) continue;
    for (const [recipe, make] of Object.entries(recipes)) {
      const name = `${path.relative(folder, model)} ${recipe}`.replace(/\W+/g, '-');
      const candidate = make(model, path.join(FOLDER, `${name}.glb`));
      const judged = candidate && (await judge.compare(candidate));
      if (judged) pairs.push({ model, candidate, recipe, theirs: judged.rmse });
    }
    console.error(`judged ${path.basename(model)}`);
  }
  return pairs;
}
