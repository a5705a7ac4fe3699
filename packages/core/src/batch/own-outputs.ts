import { existsSync } from 'node:fs';
import path from 'node:path';
import { readStart } from '../read/disk.js';

const MODEL_EXTENSIONS = ['.glb', '.gltf', '.vrm'];

export const isModelName = (file: string): boolean => MODEL_EXTENSIONS.includes(path.extname(file).toLowerCase());

export const stemOf = (file: string): string => path.basename(file, path.extname(file));

/**
 * Tells earlier outputs by their suffix, and by our name as their generator or the input beside them. Artists number
 * their own files too, so a model such as `tree_lod1.glb` from another tool is an input even beside `tree.glb`.
 */
export function ownOutputTest(suffixes: readonly string[]): (file: string) => boolean {
  const patterns = suffixes.map((suffix) => ({
    isNumbered: suffix.includes('#'),
    pattern: new RegExp(`${suffix.replace(/[^\w#-]/g, '').replace('#', '\\d+')}$`),
  }));
  const extensions = MODEL_EXTENSIONS.flatMap((extension) => [extension, extension.toUpperCase()]);
  return (file) => {
    const stem = stemOf(file);
    const suffix = patterns.find(({ pattern }) => pattern.test(stem));
    if (!suffix) return false;
    const start = startOf(file);
    if (/"generator": ?"meshwright /.test(start)) return true;
    if (suffix.isNumbered && /^glTF|\{/.test(start)) return false;
    const input = path.join(path.dirname(file), stem.replace(suffix.pattern, ''));
    return extensions.some((extension) => existsSync(input + extension));
  };
}

function startOf(file: string): string {
  try {
    return readStart(file, 128).toString('latin1');
  } catch {
    // If it is an input, processing it gives the real error.
    return '';
  }
}
