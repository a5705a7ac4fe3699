import path from 'node:path';
import picomatch from 'picomatch';
import { escapePath } from 'tinyglobby';
import { relativePath } from './paths.js';

const withSlashes = (file: string): string => file.split(path.sep).join('/');

/** Makes a glob that names folders absolute, so that it means the same from anywhere. */
export function anchorGlob(glob: string, base: string): string {
  if (glob.startsWith('!')) return `!${anchorGlob(glob.slice(1), base)}`;
  const trimmed = glob.replace(/(?<=.)\/$/, '');
  const floats = !trimmed.includes('/') || trimmed.startsWith('**/');
  return floats || path.isAbsolute(trimmed) ? trimmed : path.posix.join(escapePath(withSlashes(base)), trimmed);
}

/**
 * Tests absolute paths, in any letter case. A glob without a slash matches a file or folder of that name at any depth
 * below `base`, and a glob that matches a folder matches all that is in it. One that starts with `!` takes files out again.
 */
export function pathMatcher(globs: readonly string[], base: string): (file: string) => boolean {
  const exceptions = globs.filter((glob) => glob.startsWith('!'));
  if (exceptions.length > 0) {
    const matches = pathMatcher(
      globs.filter((glob) => !exceptions.includes(glob)),
      base,
    );
    const isException = pathMatcher(
      exceptions.map((glob) => glob.slice(1)),
      base,
    );
    return (file) => matches(file) && !isException(file);
  }
  const compile = (patterns: string[]): ((file: string) => boolean) =>
    picomatch(
      patterns.flatMap((pattern) => [pattern, `${pattern}/**`]),
      { nocase: true, dot: true },
    );
  const anchored = globs.map((glob) => anchorGlob(glob, base));
  const absolute = compile(anchored.filter((glob) => path.isAbsolute(glob)));
  const floating = compile(anchored.filter((glob) => !path.isAbsolute(glob)).map((glob) => `**/${glob}`));
  return (file) => absolute(withSlashes(file)) || floating(relativePath(base, file).replace(/^(\.\.\/)+/, ''));
}
