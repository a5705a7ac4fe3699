import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { cosmiconfig, defaultLoaders, type Loader } from 'cosmiconfig';
import { stampOf } from '../batch/inputs.js';
import { causeOf, MeshwrightError, systemCodeOf, usageErrors } from '../errors.js';
import { isObject, parseJSON } from '../json.js';
import { realPath, relativePath } from '../paths.js';
import { decodeText } from '../read/container.js';
import { CONFIG_FILES } from './find.js';
import { checkConfigFrame, type LoadedConfig } from './layers.js';

const isCode = (file: string): boolean => /\.[cm]?[jt]s$/.test(file);

/** jiti runs TypeScript on any Node version, without the project's own compiler. */
const loadTypeScript: Loader = async (file) => {
  const { createJiti } = await import('jiti');
  return createJiti(file, { fsCache: false, moduleCache: false, nativeModules: ['meshwright'] }).import(file, {
    default: true,
  });
};

const firstStamps = new Map<string, string>();

/** Node loads a module once, so a config that has changed since, as under `--watch`, needs a URL of its own. */
const reloading =
  (load: Loader): Loader =>
  async (file, content) => {
    const stamp = stampOf(file);
    if (!firstStamps.has(file)) firstStamps.set(file, stamp);
    if (firstStamps.get(file) === stamp) return load(file, content);
    delete createRequire(file).cache[realPath(file)];
    return (await import(`${pathToFileURL(file)}?${encodeURIComponent(stamp)}`)).default;
  };

/** Windows editors save text with a byte-order mark, or as UTF-16. */
const decoding =
  (parse: Loader): Loader =>
  (file) => {
    const text = decodeText(readFileSync(file));
    if (text === null) throw new Error('it is not valid UTF-8');
    return parse(file, text);
  };

/** Loads the given config file, or the nearest one from `cwd` up to the folder with a package.json. */
export async function loadConfig(cwd: string, given?: string): Promise<LoadedConfig | undefined> {
  const naming =
    (load: Loader): Loader =>
    async (file, content) => {
      try {
        const loaded = await load(file, content);
        if (isCode(file) && loaded === undefined) throw new Error('it has no default export');
        return loaded;
      } catch (error) {
        const cause = error instanceof Error ? error.message.replace(/^YAML Error in .*\n/, '') : error;
        throw usageErrors.config(relativePath(cwd, file), `Cannot be loaded: ${causeOf(cause)}`);
      }
    };
  const parsers: Record<string, Loader> = {
    ...defaultLoaders,
    ...Object.fromEntries(['.js', '.mjs', '.cjs'].map((extension) => [extension, reloading(defaultLoaders['.js'])])),
    '.ts': loadTypeScript,
    '.mts': loadTypeScript,
    '.json': (_, text) => parseJSON(text),
  };
  const loaders = Object.entries(parsers).map(([extension, load]) => [
    extension,
    naming(isCode(extension) ? load : decoding(load)),
  ]);
  const explorer = cosmiconfig('meshwright', {
    searchPlaces: [...CONFIG_FILES, 'package.json'],
    searchStrategy: 'project',
    loaders: Object.fromEntries(loaders),
    cache: false,
  });
  const result = await (given ? explorer.load(path.resolve(cwd, given)) : explorer.search(cwd)).catch(
    (error: unknown) => {
      if (error instanceof MeshwrightError) throw error;
      const problem =
        systemCodeOf(error) === 'ENOENT' ? 'No such file. Check --config.' : `Cannot be loaded: ${causeOf(error)}`;
      throw usageErrors.config(given ?? 'The config', problem);
    },
  );
  if (!result || result.isEmpty) return undefined;
  const label = relativePath(cwd, result.filepath);
  if (!isObject(result.config)) throw usageErrors.config(label, 'Expected an object of settings.');
  const config = { file: result.filepath, label, values: result.config };
  checkConfigFrame(config);
  return config;
}
