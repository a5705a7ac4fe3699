import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { isModelName, usageErrors, writeWhole } from '@meshwright/core/internal';
import { isOwnReport } from './reporters/index.js';

const RESOURCE_NAME = /\.(bin|png|jpe?g|webp|avif|ktx2|dds)$/i;

/** Checks the path of `--output` before any work. An earlier report may be replaced; anything else needs `--force`. */
export function prepareReportFile(given: string, cwd: string, force: boolean): (pieces: Iterable<string>) => void {
  const file = path.resolve(cwd, given);
  if (isModelName(file) || RESOURCE_NAME.test(file)) {
    throw usageErrors.usage(
      `--output saves the report, so it cannot be ${given}. For models, use --write and --output-dir.`,
    );
  }
  const existing = statSync(file, { throwIfNoEntry: false });
  if (existing && !existing.isFile())
    throw usageErrors.usage(`--output saves the report, and ${given} is not a file. For models, use --output-dir.`);
  if (existing && existing.size > 0) {
    const text = readFileSync(file, 'latin1');
    const isReport = isOwnReport(text.slice(0, 1024));
    const isModel = !isReport && (text.startsWith('glTF') || text.includes('"asset"'));
    if (isModel || !(isReport || force)) {
      throw usageErrors.usage(
        `${given} exists and is not a report. Choose another --output${isModel ? '' : ', or pass --force'}.`,
      );
    }
  }
  return (pieces) => writeWhole(new Map([[file, pieces]]), cwd);
}
