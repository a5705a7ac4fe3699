import { existsSync } from 'node:fs';
import path from 'node:path';
import { readStart } from '../read/disk.js';

export const MODEL_EXTENSIONS = ['.glb', '.gltf', '.vrm'];

export const isModelName = (file: string): boolean => MODEL_EXTENSIONS.includes(path.extname(file).toLowerCase());

export const stemOf = (file: string): string => path.basename(file, path.extname(file));

/**
 * Tells earlier outputs by their suffix, and by the input beside them or our name as their generator. The suffix alone
 * is not enough: an artist's own `tree_lod1.glb` is an input.
 */
export function ownOutputTest(suffixes: readonly string[]): (file: string) => boolean {
  const pattern = new RegExp(
    `(${suffixes.map((suffix) => suffix.replace(/[^\w#-]/g, '').replace('#', '\\d+')).join('|')})$`,
  );
  return (file) => {
    const stem = stemOf(file);
    if (suffixes.length === 0 || !pattern.test(stem)) return false;
    const input = path.join(path.dirname(file), stem.replace(pattern, ''));
    const extensions = MODEL_EXTENSIONS.flatMap((extension) => [extension, extension.toUpperCase()]);
    return extensions.some((extension) => existsSync(input + extension)) || isGeneratedByUs(file);
  };
}

function isGeneratedByUs(file: string): boolean {
  try {
    return /"generator": ?"meshwright /.test(readStart(file, 128).toString('latin1'));
  } catch {
    // Then it counts as an input, and reading it gives the real error.
    return false;
  }
}
