import { execFile } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { audit } from '../packages/audit/dist/index.js';
import { RESULTS, TRANSFORM } from './tools.js';

const SIZES = [1024, 512, 256];
/** Each next try keeps this share of the triangles. */
const STEP = 0.6;
const MAX_TRIES = 5;
export const HERO_TRIANGLES = 30_000;

/** The budgets of `hero` that a file breaks, and its figures. Null when it cannot be read. */
export async function underHero(file) {
  const [{ findings, metrics, error }] = (await audit(file, { profile: 'hero' })).files;
  if (error) return null;
  const errors = findings.filter(({ severity }) => severity === 'error').map(({ rule }) => rule);
  return { metrics, fails: errors.length > 0, broken: errors.filter((rule) => rule.startsWith('budget/')) };
}

/** The error limit is lifted, as the peer otherwise stops short of the ratio. */
async function runPeer(model, output, size, ratio) {
  const simplify = ratio < 1 ? ['--simplify-ratio', `${ratio}`, '--simplify-error', '1'] : ['--simplify', 'false'];
  const flags = ['--texture-compress', 'webp', '--texture-size', `${size}`, ...simplify];
  const started = performance.now();
  const ok = await promisify(execFile)(process.execPath, [TRANSFORM, 'optimize', model, output, ...flags]).then(
    () => true,
    () => false,
  );
  return { seconds: (performance.now() - started) / 1000, result: ok ? await underHero(output) : null };
}

/**
 * For each texture size, lowers the ratio until the file fits `hero`. It skips the runs that a person would skip: other
 * sizes without textures, and lower ratios that no longer help.
 */
export async function runGrid(model, name, { triangles, texels }) {
  const folder = path.join(RESULTS, 'grid');
  mkdirSync(folder, { recursive: true });
  const grid = { fitting: [], runs: 0, seconds: 0 };
  for (const size of texels > 0 ? SIZES : SIZES.slice(0, 1)) {
    const output = path.join(folder, `${name}-${size}.glb`);
    let ratio = Math.min(1, (0.99 * HERO_TRIANGLES) / triangles);
    for (let tries = 0, before = Infinity; tries < MAX_TRIES; tries++, ratio *= STEP) {
      const { seconds, result } = await runPeer(model, output, size, ratio);
      grid.runs++;
      grid.seconds += seconds;
      if (!result || result.broken.includes('budget/draw-calls')) return grid;
      if (result.broken.length === 0) grid.fitting.push(output);
      if (result.broken.length === 0 || result.metrics.bytes > 0.97 * before) break;
      before = result.metrics.bytes;
    }
  }
  return grid;
}
