import { closeSync, existsSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { causeOf, fileErrors, MeshwrightError, quote, systemCodeOf } from '../errors.js';
import { readImageHeader } from '../images/header.js';
import { checkFileSize, DEFAULT_LIMITS, type Limits } from '../limits/limits.js';
import { isInside } from '../paths.js';
import { olderImageType } from './older-images.js';
import { RefusedResource, type ResourceResolver } from './resources.js';

export const MAX_FILE_BYTES = 2 ** 31 - 1;

/** The result lies in `scratch`, if that is long enough. */
export function readStart(file: string, length: number, scratch?: Buffer): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    const start = scratch && scratch.length >= length ? scratch : Buffer.alloc(length);
    return start.subarray(0, readSync(descriptor, start, 0, length, 0));
  } finally {
    closeSync(descriptor);
  }
}

export function readModelFile(file: string, limits = DEFAULT_LIMITS): Uint8Array {
  try {
    return readWhole(file, 'The file', limits);
  } catch (error) {
    throw error instanceof MeshwrightError ? error : fileErrors.unreadable(systemCodeOf(error) ?? causeOf(error));
  }
}

export const isObjName = (file: string): boolean => /\.obj$/i.test(file);

export function resourcePath(modelFile: string, uri: string): string {
  const file = /^file:\/\/\//i.test(uri)
    ? fileURLToPath(uri.replaceAll('%', '%25'))
    : path.resolve(path.dirname(modelFile), uri);
  // OBJ files come from Windows tools, to which letter case is nothing. A glTF must load on the web, where it counts.
  return isObjName(modelFile) ? inAnyCase(file) : file;
}

/** The path as it is spelt on disk. */
export function inAnyCase(file: string): string {
  if (existsSync(file) || path.dirname(file) === file) return file;
  const folder = inAnyCase(path.dirname(file));
  const wanted = path.basename(file);
  return path.join(folder, namesIn(folder).find((name) => name.toLowerCase() === wanted.toLowerCase()) ?? wanted);
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

function isImageFile(file: string): boolean {
  const start = readStart(file, 64);
  return Boolean(readImageHeader(start) ?? olderImageType(start, file));
}

/** Reads a model's resources. A model from a stranger must not pull a key or a password file into its output. */
export function diskResolver(modelFile: string, limits = DEFAULT_LIMITS): ResourceResolver {
  const folder = realpathSync(path.dirname(modelFile));
  const extension = isObjName(modelFile) ? '.mtl' : '.bin';
  // Any number of URIs can lead to one file.
  const read = new Map<string, Uint8Array>();
  return (uri, kind) => {
    try {
      const file = realpathSync(resourcePath(modelFile, uri));
      if (!statSync(file).isFile()) throw new RefusedResource('is not a regular file');
      if (!isInside(folder, file)) {
        const allowed = kind === 'image' ? isImageFile(file) : file.toLowerCase().endsWith(extension);
        const expected = kind === 'image' ? 'an image' : `a ${extension} file`;
        if (!allowed) throw new RefusedResource(`lies outside the model's folder and is not ${expected}`);
      }
      if (!read.has(file)) read.set(file, readWhole(file, `The ${kind} ${quote(uri)}`, limits));
      return read.get(file);
    } catch (error) {
      if (error instanceof MeshwrightError || error instanceof RefusedResource) throw error;
      const code = systemCodeOf(error);
      if (code === 'ENOENT' || code === 'ENOTDIR') return null;
      throw new RefusedResource(`cannot be read (${code ?? causeOf(error)})`);
    }
  };
}

function readWhole(file: string, what: string, limits: Limits): Uint8Array {
  const { size } = statSync(file);
  if (size > MAX_FILE_BYTES) throw fileErrors.tooLarge(what, size, '2 GiB', '--limit-file-size');
  checkFileSize(what, size, limits);
  return readFileSync(file);
}
