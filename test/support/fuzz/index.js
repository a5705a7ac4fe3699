import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { chooser } from './mutate.js';
import { openTargets } from './targets.js';

/** The cases of each target in a full run. */
export const CASES = {
  'GLB container': 15_000,
  '.gltf': 20_000,
  'glTF, read and written': 10_000,
  'glTF, through each command': 10_000,
  OBJ: 12_000,
  MTL: 8_000,
  'image headers': 12_000,
  "an OBJ's images": 4_000,
  configs: 2_000,
  baselines: 1_500,
  'commerce profiles': 1_000,
  'LOD manifests': 1_500,
  reports: 3_000,
};

/** The words of JavaScript's own errors, should one be passed on under another code. */
const INTERNAL =
  /Cannot (read|set) propert|is not (a function|iterable)|call stack|Cannot convert|Invalid (typed )?array/;
const isInternal = ({ code, message }) => ['UNEXPECTED', 'OUT_OF_MEMORY'].includes(code) || INTERNAL.test(message);

export async function openFuzzer() {
  const folder = mkdtempSync(path.join(tmpdir(), 'meshwright-fuzz-'));
  const targets = await openTargets(folder);
  return {
    /** Runs the cases from the seed `first` on. A fault is one that ends in neither a result nor a clear error. */
    async run(name, cases, first = 0) {
      const tally = { results: 0, errors: 0, faults: [] };
      for (let seed = first; seed < first + cases; seed++) {
        const error = await targets[name](chooser(seed)).catch((thrown) => ({
          code: 'UNEXPECTED',
          message: String(thrown),
        }));
        if (error && isInternal(error)) tally.faults.push({ seed, message: error.message });
        else tally[error ? 'errors' : 'results']++;
      }
      return tally;
    },
    close: () => rmSync(folder, { recursive: true }),
  };
}
