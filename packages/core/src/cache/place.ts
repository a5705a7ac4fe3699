import { existsSync } from 'node:fs';
import path from 'node:path';
import { quote, usageErrors } from '../errors.js';
import { byteAmount } from '../options/amounts.js';

export type Environment = Record<string, string | undefined>;

export interface CachePlace {
  folder: string;
  maxBytes: number;
}

const DEFAULT_SIZE = '2GB';

function projectOf(folder: string): string | undefined {
  if (['package.json', 'node_modules'].some((name) => existsSync(path.join(folder, name)))) return folder;
  return folder === path.dirname(folder) ? undefined : projectOf(path.dirname(folder));
}

/** Outside a project it is the user's cache, as a folder of models should not gain a `node_modules`. */
function usualFolder(cwd: string, { XDG_CACHE_HOME, LOCALAPPDATA, HOME }: Environment): string | undefined {
  const project = projectOf(cwd);
  const caches = project
    ? path.join(project, 'node_modules/.cache')
    : XDG_CACHE_HOME || LOCALAPPDATA || (HOME && path.join(HOME, '.cache'));
  return caches ? path.resolve(caches, 'meshwright') : undefined;
}

/** Undefined when the cache is off. `wanted` is the option, which comes before the environment. */
export function findCachePlace(
  wanted: boolean | undefined,
  isOnByDefault: boolean,
  cwd: string,
  env: Environment,
): CachePlace | undefined {
  const { MESHWRIGHT_CACHE: chosen, MESHWRIGHT_CACHE_SIZE: size } = env;
  const isOff = ['off', 'false', '0'].includes(chosen ?? '');
  if (!(wanted ?? (isOnByDefault && !isOff))) return undefined;
  const { data: maxBytes } = byteAmount().safeParse(size || DEFAULT_SIZE);
  if (maxBytes === undefined)
    throw usageErrors.usage(`MESHWRIGHT_CACHE_SIZE cannot be ${quote(size)}: expected a size such as 500MB.`);
  const isFolder = chosen && !isOff && !['on', 'true', '1'].includes(chosen);
  const folder = isFolder ? path.resolve(cwd, chosen) : usualFolder(cwd, env);
  return folder === undefined ? undefined : { folder, maxBytes };
}
