import path from 'node:path';
import { quote } from '../errors.js';
import { pathMatcher } from '../glob.js';
import { findInputs, statOf } from './inputs.js';
import type { Batch } from './run-batch.js';

/**
 * An override may be for models outside this run, so the config's folder is searched before one is named. A run on
 * single files is spared that search.
 */
export async function unmatchedOverrides(
  { overrides = [], cwd, configFolder = cwd, paths }: Batch,
  inputs: readonly string[],
): Promise<string[]> {
  const matchesNone = (files: readonly string[]) => (globs: string[]) => !files.some(pathMatcher(globs, configFolder));
  const unused = overrides.filter(matchesNone(inputs));
  if (unused.length === 0 || paths.every((given) => statOf(path.resolve(cwd, given))?.isFile())) return [];
  const { files } = await findInputs([configFolder], { cwd, exclude: [], outputDir: undefined, suffixes: [] });
  return unused
    .filter(matchesNone(files))
    .map(
      (globs) =>
        `The config's override for ${globs.map(quote).join(', ')} matches no model. Its paths start at the config's folder.`,
    );
}
