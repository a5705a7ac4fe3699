import { existsSync } from 'node:fs';
import path from 'node:path';
import { isObjName, readStart } from '../read/disk.js';

const GLTF_EXTENSIONS = ['.glb', '.gltf', '.vrm'];
const MODEL_EXTENSIONS = [...GLTF_EXTENSIONS, '.obj'];

export const isModelName = (file: string): boolean => MODEL_EXTENSIONS.includes(path.extname(file).toLowerCase());

export const stemOf = (file: string): string => path.basename(file, path.extname(file));

const hasGltfNamed = (start: string): boolean =>
  GLTF_EXTENSIONS.some((extension) => existsSync(start + extension) || existsSync(start + extension.toUpperCase()));

/** How the names of an input's outputs start. `a.obj` leaves `a` to an `a.glb` beside it, even in a run of its own. */
export function outputStemOf(file: string): string {
  const stem = stemOf(file);
  return isObjName(file) && hasGltfNamed(path.join(path.dirname(file), stem)) ? `${stem}-obj` : stem;
}

/**
 * Tells earlier outputs by their suffix, and by our name as their generator or the input beside them. Artists number
 * their own files too, so a model such as `tree_lod1.glb` from another tool is an input even beside `tree.glb`.
 */
export function ownOutputTest(suffixes: readonly string[]): (file: string) => boolean {
  const patterns = suffixes.map((suffix) => ({
    isNumbered: suffix.includes('#'),
    pattern: new RegExp(`${suffix.replace(/[^\w#-]/g, '').replace('#', '\\d+')}$`),
  }));
  return (file) => {
    const stem = stemOf(file);
    const suffix = patterns.find(({ pattern }) => pattern.test(stem));
    if (!suffix || isObjName(file)) return false;
    if (isMadeHere(file)) return true;
    if (suffix.isNumbered && /^glTF|\{/.test(startOf(file))) return false;
    return hasGltfNamed(path.join(path.dirname(file), stem.replace(suffix.pattern, '')));
  };
}

export const isMadeHere = (file: string): boolean => /"generator": ?"meshwright /.test(startOf(file));

export function startOf(file: string): string {
  try {
    return readStart(file, 128).toString('latin1');
  } catch {
    // If it is an input, processing it gives the real error.
    return '';
  }
}
