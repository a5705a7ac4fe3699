import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { LoadedConfig } from './layers.js';

const EXTENSIONS = ['.ts', '.mts', '.js', '.mjs', '.cjs', '.json', '.yaml', '.yml'];

export const CONFIG_FILES = [
  ...EXTENSIONS.map((extension) => `meshwright.config${extension}`),
  ...['', ...EXTENSIONS].map((extension) => `.meshwrightrc${extension}`),
];

/** False only when a search from this folder is sure to find nothing. */
function mayHaveConfig(folder: string): boolean {
  if (CONFIG_FILES.some((name) => existsSync(path.join(folder, name)))) return true;
  const manifest = path.join(folder, 'package.json');
  if (!existsSync(manifest)) return folder !== path.dirname(folder) && mayHaveConfig(path.dirname(folder));
  try {
    return 'meshwright' in JSON.parse(readFileSync(manifest, 'utf8'));
  } catch {
    // The search says what is wrong with it.
    return true;
  }
}

/** The given config, or the nearest one. cosmiconfig is slow to load, so it is imported only when there may be one. */
export async function findConfig(cwd: string, given?: string): Promise<LoadedConfig | undefined> {
  return given || mayHaveConfig(cwd) ? (await import('./load.js')).loadConfig(cwd, given) : undefined;
}
