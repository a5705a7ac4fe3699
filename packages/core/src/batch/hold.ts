import { isObject } from '../json.js';
import type { Limits } from '../limits/limits.js';
import { listReferences } from '../obj/references.js';
import { isObj } from '../obj/text.js';
import { parseContainer } from '../read/container.js';
import { diskResolver, readModelFile } from '../read/disk.js';
import { isDataURI, isNetworkURI, RefusedResource, spellingsOf } from '../read/resources.js';
import { AboutFile, type Job } from './job.js';
import type { HeldModel, HeldResources } from './pool.js';

/** Reads all that a job would read from disk, under the same rules, so that it can run on another machine. */
export function holdModel({ file, reference, limits }: Job): HeldModel {
  let before: [Uint8Array, HeldResources] | undefined;
  try {
    before = reference && readWithResources(reference.file, limits);
  } catch (error) {
    throw new AboutFile(String(reference?.name), error);
  }
  const [bytes, resources] = readWithResources(file, limits);
  return { bytes, resources, referenceBytes: before?.[0], referenceResources: before?.[1] };
}

function readWithResources(file: string, limits: Limits): [Uint8Array, HeldResources] {
  const [bytes, resolve] = [readModelFile(file, limits), diskResolver(file, limits)];
  const resources: HeldResources = new Map();
  const read = (uri: string, kind: 'buffer' | 'image'): Uint8Array | undefined => {
    for (const spelling of isDataURI(uri) || isNetworkURI(uri) ? [] : spellingsOf(uri)) {
      try {
        const found = resources.get(spelling) ?? (resolve(spelling, kind) as Uint8Array | null);
        if (found) resources.set(spelling, found);
        if (found) return typeof found === 'string' ? undefined : found;
      } catch (error) {
        if (!(error instanceof RefusedResource)) throw error;
        resources.set(spelling, error.message);
        return undefined;
      }
    }
    return undefined;
  };
  if (isObj(bytes)) for (const name of listReferences(bytes, (library) => read(library, 'buffer'))) read(name, 'image');
  else for (const [uri, kind] of urisOf(bytes)) read(uri, kind);
  return [bytes, resources];
}

function urisOf(bytes: Uint8Array): [uri: string, kind: 'buffer' | 'image'][] {
  try {
    const { json } = parseContainer(bytes);
    return (['buffer', 'image'] as const).flatMap((kind) =>
      [...(json[`${kind}s`] ?? [])].flatMap((def) =>
        isObject(def) && typeof def.uri === 'string' ? [[def.uri, kind] as [string, typeof kind]] : [],
      ),
    );
  } catch {
    // Processing the file gives the real error.
    return [];
  }
}
