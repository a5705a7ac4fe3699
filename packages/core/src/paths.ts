import { realpathSync } from 'node:fs';
import path from 'node:path';

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

/** The form in which reports and globs see a path: relative, with `/`. */
export function relativePath(from: string, file: string): string {
  return path.relative(from, file).split(path.sep).join('/');
}

/** Follows links in as much of the path as exists. */
export function realPath(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    const parent = path.dirname(file);
    return parent === file ? file : path.join(realPath(parent), path.basename(file));
  }
}
