import path from 'node:path';
import { quote, usageErrors } from '../errors.js';
import { isInside, relativePath } from '../paths.js';
import { isObjName } from '../read/disk.js';
import { findInputs, type Inputs, statOf } from './inputs.js';
import { isMadeHere, outputStemOf } from './own-outputs.js';

export interface PairedInputs extends Inputs {
  /** For each of `files`, the model that it is compared with. */
  references: string[];
  /** Models that only one of two folders has. */
  lone: { file: string; missing: 'before' | 'after' }[];
}

const withoutExtension = (file: string): string => file.slice(0, -path.extname(file).length);

/** Pairs two files, or the models of two folders: by path, then in another format, then without an output's suffix. */
export async function findPairs(
  paths: readonly string[],
  { cwd, exclude, suffixes }: { cwd: string; exclude: readonly string[]; suffixes: readonly string[] },
): Promise<PairedInputs> {
  if (paths.length !== 2) throw usageErrors.usage('Give two files or two folders: before, then after.');
  const [before, after] = paths.map((given) => path.resolve(cwd, given));
  const stats = [before, after].map(statOf);
  const absent = paths.find((_, side) => !stats[side]);
  if (absent !== undefined) throw usageErrors.usage(`There is no file or folder ${quote(absent)}. Check the path.`);
  const [isFolder, otherIsFolder] = stats.map((own) => own?.isDirectory());
  if (isFolder !== otherIsFolder) throw usageErrors.usage('Give two files or two folders, not one of each.');
  const frame = { unmatched: [], ownOutputsIgnored: 0 };
  if (!isFolder) return { ...frame, files: [after], root: path.dirname(after), references: [before], lone: [] };

  const scan = async (folder: string, other: string): Promise<string[]> => {
    const outputDir = folder !== other && isInside(folder, other) ? other : undefined;
    return (await findInputs([folder], { cwd, exclude, outputDir, suffixes: [] })).files;
  };
  const [earlier, later] = [await scan(before, after), await scan(after, before)];
  if (earlier.length + later.length === 0) throw usageErrors.noModels(paths, 0);
  const byPath = new Map(earlier.map((file) => [relativePath(before, file), file]));
  const byStem = new Map(earlier.toReversed().map((file) => [withoutExtension(relativePath(before, file)), file]));
  for (const file of earlier.filter(isObjName))
    byStem.set(relativePath(before, path.join(path.dirname(file), outputStemOf(file))), file);
  const pairs = later.map((file) => {
    const relative = relativePath(after, file);
    const stem = withoutExtension(relative);
    const exact = byPath.get(relative);
    const original = (): string | undefined =>
      originalStems(file, stem, suffixes)
        .map((candidate) => byStem.get(candidate))
        .find(Boolean);
    // One folder given twice pairs each output with its input.
    return { file, reference: exact === file ? (original() ?? exact) : (exact ?? byStem.get(stem) ?? original()) };
  });
  const paired = pairs.filter(({ reference }) => reference !== undefined);
  const used = new Set(paired.flatMap(({ file, reference }) => [file, reference]));
  const lone = [
    ...earlier.filter((file) => !used.has(file)).map((file) => ({ file, missing: 'after' as const })),
    ...later.filter((file) => !used.has(file)).map((file) => ({ file, missing: 'before' as const })),
  ];
  const references = paired.map(({ reference }) => reference as string);
  return { ...frame, files: paired.map(({ file }) => file), root: after, references, lone };
}

/** What an output's input may have been called, the nearest first. Any suffix counts on a file that this tool made. */
function originalStems(file: string, stem: string, suffixes: readonly string[]): string[] {
  const known = suffixes.map((suffix) => suffix.replace(/[^\w#-]/g, '').replace('#', '\\d+'));
  const pattern = new RegExp(`(${[...known, ...(isMadeHere(file) ? ['[_-][a-z\\d]+'] : []), '(?!)'].join('|')})$`);
  const stems: string[] = [];
  for (let rest = stem; pattern.test(rest); stems.push(rest)) rest = rest.replace(pattern, '');
  return stems;
}
