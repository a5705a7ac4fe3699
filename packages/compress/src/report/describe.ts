import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { Model } from '@meshwright/core';
import {
  type EngineName,
  loadsExtension,
  readStorage,
  STORAGE_EXTENSIONS,
  storedOf,
  supportOf,
} from '@meshwright/core/internal';
import { codecsAmong } from '../engines.js';
import type { CompressFields, LoaderStep, Sizes } from './fields.js';

export async function sizesOf(model: Model): Promise<Sizes> {
  const stored = storedOf(model);
  let gzipBytes = 0;
  for (const file of stored.files) gzipBytes += (await promisify(gzip)(file)).length;
  const { bytes, gpuBytes } = model.metrics;
  return { bytes, gzipBytes, gpuBytes, byteBreakdown: readStorage(stored).breakdown };
}

/** The file of a model that needs no other. */
export function wholeGLBOf(model: Model): Uint8Array | undefined {
  const { source, files } = storedOf(model);
  const isLinked = source.json.buffers?.some(({ uri }) => uri !== undefined && !uri.startsWith('data:'));
  const isGLB = Buffer.from(files[0].subarray(0, 4)).toString() === 'glTF';
  return files.length === 1 && isGLB && !isLinked ? files[0] : undefined;
}

const extensionsOf = (model: Model): string[] => storedOf(model).source.json.extensionsUsed ?? [];

export const codecOf = (model: Model): CompressFields['codec'] =>
  codecsAmong(new Set(extensionsOf(model)))[0] ?? 'none';

const storageExtensionsOf = (model: Model): string[] =>
  extensionsOf(model).filter((name) => STORAGE_EXTENSIONS.includes(name));

/** Whether it is stored in a way that the engine may not load. */
export const isForeignTo = (engine: EngineName | undefined, model: Model): boolean =>
  storageExtensionsOf(model).some((name) => !loadsExtension(engine, name));

export function loaderSetupOf(model: Model, engine: EngineName = 'three'): LoaderStep[] {
  return storageExtensionsOf(model).flatMap((extension) => {
    const { level, note = '' } = supportOf(engine, extension);
    return level === 'setup' ? { extension, step: note } : [];
  });
}
