import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { GLTFPACK, listModels, MESHWRIGHT, node, QUICK, RESULTS, TRANSFORM } from './tools.js';

const FOLDER = path.join(RESULTS, 'pairs');
const CACHE = path.join(FOLDER, 'scores.json');

const gltfpack =
  (...flags) =>
  (input, output) =>
    node(GLTFPACK, '-i', input, '-o', output, ...flags).ok && output;

function lod(input, output) {
  const flags = ['--target', '0.3', '--write', '--force', '--json', '--output-dir', output.replace(/\.glb$/, '')];
  const { ok, stdout } = node(MESHWRIGHT, 'lod', input, ...flags, ...QUICK);
  return ok && path.resolve(JSON.parse(stdout).files[0].outputs[0].path);
}

/** Each makes a candidate, and gives its path or false. */
const RECIPES = {
  'meshwright lod': lod,
  'gltfpack simplified': gltfpack('-si', '0.5', '-sp', '-sv', '-noq'),
  'gltfpack quantised': gltfpack('-cc', '-kn', '-km', '-ke'),
  'gltf-transform webp': (input, output) =>
    node(TRANSFORM, 'optimize', input, output, '--texture-compress', 'webp', '--texture-size', '512').ok && output,
};

/** Candidates for each model, with the rmse that three.js gives them. Both are kept until `results` is deleted. */
export async function judgedPairs(folder, judge) {
  mkdirSync(FOLDER, { recursive: true });
  const cache = existsSync(CACHE) ? JSON.parse(readFileSync(CACHE)) : {};
  const models = listModels(folder);
  for (const model of models) {
    cache[model] ??= {};
    const missing = Object.entries(RECIPES).filter(([recipe]) => !(recipe in cache[model]));
    if (missing.length === 0) continue;
    const loads = await judge.setReference(model);
    for (const [recipe, make] of missing) {
      const name = `${path.relative(folder, model)} ${recipe}`.replace(/\W+/g, '-');
      const candidate = loads && make(model, path.join(FOLDER, `${name}.glb`));
      const judged = candidate && (await judge.compare(candidate));
      cache[model][recipe] = judged ? { model, candidate, recipe, theirs: judged.rmse } : null;
    }
    writeFileSync(CACHE, JSON.stringify(cache));
    console.error(`judged ${path.basename(model)}`);
  }
  return models.flatMap((model) => Object.values(cache[model]).filter(Boolean));
}
