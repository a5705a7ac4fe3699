import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { keyOf, RESULTS } from './tools.js';

const CACHE = path.join(RESULTS, 'scores.json');

/** Scores are kept by content, so a rerun draws only what has changed. */
export function scorer(judge) {
  const cache = existsSync(CACHE) ? JSON.parse(readFileSync(CACHE)) : {};
  let shown;
  return async (model, output, size) => {
    const key = [keyOf(model), keyOf(output), size].join();
    if (!(key in cache)) {
      if (shown?.view !== `${model} ${size}`)
        shown = { view: `${model} ${size}`, loads: await judge.setReference(model, size) };
      cache[key] = shown.loads ? ((await judge.compare(output))?.rmse ?? 255) : null;
      writeFileSync(CACHE, JSON.stringify(cache));
    }
    return cache[key];
  };
}
