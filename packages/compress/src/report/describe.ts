import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { Model } from '@meshwright/core';
import {
  DRACO,
  type EngineName,
  GEOMETRY_CODECS,
  IMAGE_EXTENSIONS,
  MESHOPT_NAMES,
  readStorage,
  storedOf,
  supportOf,
} from '@meshwright/core/internal';
import { QUANTIZATION } from '../engines.js';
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

export function codecOf(model: Model): CompressFields['codec'] {
  const codecs = [
    [DRACO, 'draco'],
    [MESHOPT_NAMES[1], 'meshopt-khr'],
    [MESHOPT_NAMES[0], 'meshopt'],
    [QUANTIZATION, 'quantize'],
  ] as const;
  return codecs.find(([extension]) => extensionsOf(model).includes(extension))?.[1] ?? 'none';
}

export const storageExtensionsOf = (model: Model): string[] =>
  extensionsOf(model).filter((name) =>
    [...GEOMETRY_CODECS, QUANTIZATION, ...Object.values(IMAGE_EXTENSIONS)].includes(name),
  );

export function loaderSetupOf(model: Model, engine: EngineName = 'three'): LoaderStep[] {
  return storageExtensionsOf(model).flatMap((extension) => {
    const { level, note = '' } = supportOf(engine, extension);
    return level === 'setup' ? { extension, step: note } : [];
  });
}
