import { isObject } from '../json.js';
import { type Limits, NO_LIMITS } from '../limits/limits.js';
import { listReferences } from '../obj/references.js';
import { isObj } from '../obj/text.js';
import { MAX_JSON_BYTES, parseContainer } from '../read/container.js';
import { readModelFile, readStart, resourcePath } from '../read/disk.js';
import { isDataURI, isNetworkURI, spellingsOf } from '../read/resources.js';
import { statOf } from './inputs.js';

/** A larger model holds most of its data itself. */
const MAX_PEEK_BYTES = 2 ** 20;
const MAX_PARSED_BYTES = 4 * 2 ** 20;
const MAX_URI_BYTES = 2 ** 14;

/** A buffer for each of thousands of files would leave the process tens of megabytes larger for good. */
let scratch: Buffer | undefined;

/** Tells without reading the binary data, or parsing the JSON. */
function isSelfContainedGLB(file: string): boolean {
  const header = readStart(file, 20);
  if (header.toString('latin1', 0, 4) !== 'glTF' || header.readUInt32LE(12) > MAX_JSON_BYTES) return false;
  scratch ??= Buffer.alloc(MAX_PEEK_BYTES);
  return !readStart(file, 20 + header.readUInt32LE(12), scratch).includes('"uri"');
}

/** Finds every member named "uri" without parsing, which for a huge file could cost the parent its heap. */
function scanURIs(text: Buffer): string[] {
  const uris: string[] = [];
  for (let at = text.indexOf('"uri"'); at >= 0; at = text.indexOf('"uri"', at + 1)) {
    const [, value] =
      /^"uri"\s*:\s*("(?!data:)(?:[^"\\]|\\.)*")/.exec(text.toString('utf8', at, at + MAX_URI_BYTES)) ?? [];
    if (value) uris.push(JSON.parse(value));
  }
  return uris;
}

function listURIs(bytes: Uint8Array): string[] {
  const whole = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const text = whole.toString('latin1', 0, 4) === 'glTF' ? whole.subarray(20, 20 + whole.readUInt32LE(12)) : whole;
  // UTF-16 has no such bytes.
  if (text.length > MAX_PARSED_BYTES && text.includes('"asset"')) return scanURIs(text);
  const { buffers = [], images = [] } = parseContainer(bytes).json;
  return [...buffers, ...images].flatMap((def) => (isObject(def) && typeof def.uri === 'string' ? def.uri : []));
}

function readLibrary(modelFile: string, name: string, limits: Limits): Uint8Array | undefined {
  if (isNetworkURI(name)) return undefined;
  const file = resourcePath(modelFile, name);
  return /\.mtl$/i.test(file) && statOf(file)?.isFile() ? readModelFile(file, limits) : undefined;
}

/** Every path that a model's buffers and images may stand for. */
export function listResourceFiles(file: string, limits = NO_LIMITS): string[] {
  try {
    if (isSelfContainedGLB(file)) return [];
    const bytes = readModelFile(file, limits);
    const uris = isObj(bytes) ? listReferences(bytes, (name) => readLibrary(file, name, limits)) : listURIs(bytes);
    return uris
      .flatMap((uri) => (isDataURI(uri) || isNetworkURI(uri) ? [] : spellingsOf(uri)))
      .map((uri) => resourcePath(file, uri));
  } catch {
    // Processing the file gives the real error.
    return [];
  }
}

/** A model's size with its resources, for scheduling. */
export function weigh(file: string): number {
  const size = statOf(file)?.size ?? 0;
  const resources = size > MAX_PEEK_BYTES ? [] : [...new Set(listResourceFiles(file))];
  return resources.reduce((sum, resource) => sum + (statOf(resource)?.size ?? 0), size);
}
