import { type Stats, statSync } from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { glob } from 'tinyglobby';
import { pathMatcher } from '../glob.js';
import { isInside, realPath } from '../paths.js';
import { inAnyCase, isObjName } from '../read/disk.js';
import { isModelName, ownOutputTest, startOf } from './own-outputs.js';

export interface Inputs {
  /** Absolute and sorted, one for each real file. */
  files: string[];
  /** The deepest folder that holds every given path. Subfolders below it are repeated under `outputDir`. */
  root: string;
  /** Given paths that named nothing. */
  unmatched: string[];
  ownOutputsIgnored: number;
}

interface ScanSettings {
  cwd: string;
  exclude: readonly string[];
  outputDir: string | undefined;
  suffixes: readonly string[];
  /** Tells outputs that have no known suffix. */
  isOwnFile?(file: string): boolean;
}

export function statOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}

/** Changes whenever the file does. */
export function stampOf(file: string): string {
  const stats = statOf(file);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
}

/** Turns files, folders and globs into a list of models. A file that is named is taken as it is. */
export async function findInputs(
  paths: readonly string[],
  { cwd, exclude, outputDir, suffixes, isOwnFile }: ScanSettings,
): Promise<Inputs> {
  const isExcluded = pathMatcher(exclude, cwd);
  const isOwnOutput = ownOutputTest(suffixes);
  const [found, ignored] = [new Set<string>(), new Set<string>()];
  const bases: string[] = [];
  const unmatched: string[] = [];
  for (const given of paths) {
    const absolute = path.resolve(cwd, given);
    const stats = statOf(absolute);
    if (stats?.isFile()) {
      found.add(absolute);
      bases.push(path.dirname(absolute));
      continue;
    }
    const { base, matches } = stats
      ? { base: absolute, matches: await scan('**/*', absolute) }
      : await expand(given, cwd);
    if (matches.length === 0 && !stats?.isDirectory()) unmatched.push(given);
    else bases.push(base);
    const asksForOutputs = !stats && suffixes.some((suffix) => given.includes(suffix.replace('#', '')));
    const skipsOutputDir = outputDir !== undefined && !isInside(outputDir, base) && isInside(base, outputDir);
    for (const file of matches) {
      const isEarlierOutput = isOwnOutput(file) || (skipsOutputDir && isInside(outputDir, file));
      ((isEarlierOutput && !asksForOutputs) || isOwnFile?.(file) ? ignored : found).add(file);
    }
  }
  const byRealPath = new Map<string, string>();
  for (const file of [...found].filter((file) => !isExcluded(file)).sort()) {
    const real = realPath(file);
    if (!byRealPath.has(real) || real === file) byRealPath.set(real, file);
  }
  const ownOutputsIgnored = [...ignored].filter((file) => !found.has(file)).length;
  return { files: [...byRealPath.values()].sort(), root: commonFolder(bases), unmatched, ownOutputsIgnored };
}

async function scan(pattern: string, cwd: string): Promise<string[]> {
  const ignore = pattern.includes('node_modules') ? [] : ['**/node_modules/**'];
  const matches = await glob(pattern, { cwd, ignore, caseSensitiveMatch: false });
  return matches
    .filter(isModelName)
    .map((file) => path.resolve(cwd, file))
    .filter((file) => !isCompiledObject(file));
}

async function expand(pattern: string, cwd: string): Promise<{ base: string; matches: string[] }> {
  const parts = picomatch.scan(pattern.split(path.sep).join('/'), { unescape: true });
  const base = inAnyCase(path.resolve(cwd, parts.base));
  const stats = statOf(base);
  if (stats?.isDirectory()) return { base, matches: await scan(parts.glob || '**/*', base) };
  return { base: path.dirname(base), matches: stats?.isFile() && !parts.isGlob ? [base] : [] };
}

/** Compilers name their object files `.obj` too: COFF for x86, x64 and ARM64, big COFF, ELF and LLVM bitcode. */
function isCompiledObject(file: string): boolean {
  return (
    isObjName(file) &&
    /^(4c01|6486|64aa|0000ffff|7f454c46|4243c0de)/.test(Buffer.from(startOf(file), 'latin1').toString('hex'))
  );
}

function commonFolder(folders: readonly string[]): string {
  let common = folders[0] ?? '';
  for (const folder of folders) {
    while (!isInside(common, folder) && common !== path.dirname(common)) common = path.dirname(common);
  }
  return common;
}
