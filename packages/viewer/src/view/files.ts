import { statSync } from 'node:fs';
import path from 'node:path';
import { MeshwrightError, type Model } from '@meshwright/core';
import {
  causeOf,
  decodeText,
  isModelName,
  type Limits,
  listResourceFiles,
  openModelFile,
  parseJSON,
  quote,
  readModelFile,
  relativePath,
} from '@meshwright/core/internal';
import { isManifest, type Manifest } from '../loader/manifest.js';

export interface Opened {
  manifest?: Manifest;
  /** By absolute path, the finest level first. */
  models: Map<string, Model>;
}

function readManifest(file: string): Manifest {
  const text = decodeText(readModelFile(file)) ?? '';
  let json: Partial<Manifest> | undefined;
  try {
    json = parseJSON(text) as Partial<Manifest>;
  } catch (error) {
    throw new MeshwrightError('INVALID_JSON', `Its JSON is broken (${causeOf(error)}). Run "meshwright lod" again.`);
  }
  if (!isManifest(json))
    throw new MeshwrightError('USAGE', 'This is no LOD manifest of version 1. Check the path, or update meshwright.');
  const stray = json.levels.find((level) => !isModelName(level.file));
  if (stray) throw new MeshwrightError('USAGE', `The level ${quote(stray.file)} is no model. Correct the manifest.`);
  return json;
}

/** Reads a model, or a manifest with its levels. `willRead` gets each path that matters, also when one fails. */
export async function openFiles(
  given: string,
  cwd: string,
  limits: Limits,
  willRead: (file: string) => void,
): Promise<Opened> {
  async function reading<Value>(file: string, read: (name: string) => Value): Promise<Awaited<Value>> {
    const name = relativePath(cwd, file);
    willRead(file);
    try {
      const stats = statSync(file, { throwIfNoEntry: false });
      if (!stats) throw new MeshwrightError('NOT_FOUND', 'No such file. Check the path.');
      if (!stats.isFile()) throw new MeshwrightError('USAGE', 'This is not a file. Name a model, or a .lod.json.');
      return await read(name);
    } catch (error) {
      throw new MeshwrightError(
        error instanceof MeshwrightError ? error.code : 'UNREADABLE',
        `${name}: ${causeOf(error)}`,
      );
    }
  }
  const manifest = /\.json$/i.test(given) ? await reading(given, () => readManifest(given)) : undefined;
  const files = manifest?.levels.map(({ file }) => path.resolve(path.dirname(given), file)) ?? [given];
  const models = new Map<string, Model>();
  for (const file of new Set(files)) {
    const model = await reading(file, (name) => {
      listResourceFiles(file, limits).forEach(willRead);
      return openModelFile(name, file, limits);
    });
    models.set(file, model);
  }
  return { manifest, models };
}
