import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { BatchContext, CommandContext } from '../batch-hooks.js';
import { causeOf, systemCodeOf, usageErrors } from '../errors.js';
import { relativePath } from '../paths.js';
import { decodeText } from '../read/container.js';
import { statOf } from './inputs.js';
import { isModelName } from './own-outputs.js';
import type { Watch } from './watch.js';
import type { OutputWriter } from './write-files.js';

export interface Surroundings extends Partial<CommandContext> {
  cwd: string;
  configFolder?: string;
  watch?: Watch;
}

export interface TrackedContext extends BatchContext {
  /** What the hooks have asked for: the URLs of add-ons, and whether they have reserved a file. */
  used: { addOns: string[]; reserve: boolean };
}

/** The only way to the disk that a command's batch hooks have. */
export function batchContext(
  { cwd, configFolder = cwd, plugins = async () => [], watch }: Surroundings,
  write: boolean,
  writer: OutputWriter,
  isShard = false,
): TrackedContext {
  const used: TrackedContext['used'] = { addOns: [], reserve: false };
  const read = (file: string): Uint8Array | null => {
    try {
      return readFileSync(file);
    } catch (error) {
      if (systemCodeOf(error) === 'ENOENT') return null;
      const problem = `Cannot be read (${systemCodeOf(error) ?? causeOf(error)}). Check the path and its permissions.`;
      throw usageErrors.config(relativePath(cwd, file), problem);
    }
  };
  return {
    cwd,
    configFolder,
    write,
    isShard,
    used,
    async plugins() {
      const loaded = await plugins();
      used.addOns = loaded.map(({ url }) => url);
      return loaded;
    },
    exists: (file) => Boolean(statOf(path.resolve(cwd, file))),
    readText(given) {
      const file = path.resolve(cwd, given);
      watch?.observe([file]);
      const bytes = read(file);
      const text = bytes && decodeText(bytes);
      if (bytes && text === null) throw usageErrors.config(relativePath(cwd, file), 'Is not text. Save it as UTF-8.');
      return text;
    },
    reserve(given, isEarlier) {
      const file = path.resolve(cwd, given);
      used.reserve = true;
      if (isModelName(file)) throw usageErrors.usage(`${given} is the name of a model. Choose another.`);
      const existing = statOf(file)?.isFile() ? read(file) : null;
      const replaces = existing !== null && isEarlier?.(existing) === true;
      try {
        writer.check(file, replaces);
      } catch (error) {
        throw usageErrors.usage(causeOf(error));
      }
      return (data) => writer.write(new Map([[file, data]]), replaces);
    },
  };
}
