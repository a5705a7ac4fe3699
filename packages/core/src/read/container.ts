import type { GLTF } from '@gltf-transform/core';
import { causeOf, fileErrors, quote } from '../errors.js';
import { isObject, parseJSON } from '../json.js';

export const GLB_MAGIC = 0x46546c67;
export const JSON_CHUNK = 0x4e4f534a;
export const BIN_CHUNK = 0x004e4942;
/** The longest string that V8 holds. */
export const MAX_JSON_BYTES = 2 ** 29 - 24;

export interface Chunk {
  type: number;
  data: Uint8Array;
}

export interface Container {
  json: GLTF.IGLTF;
  /** A whole number in the JSON that a double cannot hold, such as a 64-bit ID. */
  inexactNumber?: string;
  bin?: Uint8Array;
  /** GLB chunks that extensions define. */
  otherChunks: Chunk[];
}

const CONVERT = 'Convert it to glTF 2.0 first, for example with Blender.';
const UNPACK = 'Unpack it first.';
const FOREIGN_FORMATS: [RegExp, string, string][] = [
  [/^(Kaydara FBX Binary|; FBX )/, 'an FBX file', CONVERT],
  [/^BLENDER/, 'a Blender file', 'Export it as glTF 2.0.'],
  [/^(ply\s|solid\s|#usda|PXR-USDC)/, 'a PLY, STL or USD file', CONVERT],
  [/^\s*newmtl\s/m, 'an MTL file', 'Give the OBJ file that uses it.'],
  [/^PK\p{Cc}{2}/u, 'a ZIP archive', UNPACK],
  [/^\p{Cc}\x8b/u, 'a gzip archive', UNPACK],
];

const startOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 256));

export function isLfsPointer(bytes: Uint8Array): boolean {
  return startOf(bytes).startsWith('version https://git-lfs');
}

/** Tells GLB from JSON by content, whatever the file is called. */
export function parseContainer(bytes: Uint8Array): Container {
  if (bytes.length === 0) throw fileErrors.empty();
  if ('glTF'.startsWith(startOf(bytes).slice(0, 4))) return parseGLB(bytes);
  return { ...parseAsset(bytes), otherChunks: [] };
}

function parseGLB(bytes: Uint8Array): Container {
  if (bytes.length < 20) throw fileErrors.truncated('it ends inside the GLB header');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint32(4, true);
  if (version !== 2) throw fileErrors.version(`${version}.0`);
  const length = view.getUint32(8, true);
  if (length > bytes.length) throw fileErrors.truncated(`it has ${bytes.length} of ${length} bytes`);

  const chunks: Chunk[] = [];
  for (let offset = 12; offset + 8 <= length; ) {
    const end = offset + 8 + view.getUint32(offset, true);
    if (end > bytes.length) throw fileErrors.truncated(`a chunk ends at byte ${end} of ${bytes.length}`);
    chunks.push({ type: view.getUint32(offset + 4, true), data: bytes.subarray(offset + 8, end) });
    offset = end;
  }
  if (chunks[0]?.type !== JSON_CHUNK) throw fileErrors.invalid('The GLB', 'does not start with a JSON chunk');
  return {
    ...parseAsset(chunks[0].data),
    bin: chunks.find(({ type }) => type === BIN_CHUNK)?.data,
    otherChunks: chunks.filter(({ type }) => type !== JSON_CHUNK && type !== BIN_CHUNK && type !== 0),
  };
}

/** Decodes UTF-8, or UTF-16 as Windows tools save it. Null when it is neither. */
export function decodeText(bytes: Uint8Array): string | null {
  const littleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0);
  const bigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0);
  try {
    return new TextDecoder(littleEndian ? 'utf-16le' : bigEndian ? 'utf-16be' : 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

function parseAsset(bytes: Uint8Array): Pick<Container, 'json' | 'inexactNumber'> {
  if (bytes.length > MAX_JSON_BYTES) throw fileErrors.tooLarge('Its JSON', bytes.length, '512 MiB');
  const text = decodeText(bytes)?.trimStart();
  if (!text?.startsWith('{')) throw explainNonJSON(bytes, text);
  let json: unknown;
  try {
    // Some exporters pad the JSON chunk with zeros.
    json = parseJSON(text.slice(0, Math.max(text.lastIndexOf('}') + 1, 1)));
  } catch (error) {
    throw fileErrors.badJSON(causeOf(error));
  }
  if (!isObject(json) || !isObject(json.asset)) {
    throw fileErrors.foreignFormat('JSON with no "asset" object', CONVERT);
  }
  const given = json.asset.minVersion ?? json.asset.version ?? '1.0';
  const version = (typeof given === 'object' ? quote(given) : String(given)).slice(0, 12);
  if (!(json.asset.minVersion ? /^2(\.0)?$/ : /^2(\.\d+)?$/).test(version)) throw fileErrors.version(version);
  const long = [...text.matchAll(/[:,[]\s*(-?\d{16,20})(?=\s*[,\]}])/g)].map(([, digits]) => digits);
  return {
    json: json as unknown as GLTF.IGLTF,
    inexactNumber: long.find((digits) => String(Number(digits)) !== digits),
  };
}

function explainNonJSON(bytes: Uint8Array, text: string | undefined): Error {
  const start = text?.slice(0, 1024) ?? startOf(bytes).trimStart();
  if (text === '') return fileErrors.empty();
  if (isLfsPointer(bytes)) return fileErrors.lfsPointer('This');
  if (/^<(!doctype html|html|head|body|!--|meta|script)/i.test(start)) return fileErrors.html();
  if (start.startsWith('{')) return fileErrors.foreignFormat('JSON that is not valid UTF-8', 'Save it as UTF-8.');
  const [, format, wayOut] = FOREIGN_FORMATS.find(([pattern]) => pattern.test(start)) ?? [
    null,
    'an unknown format',
    CONVERT,
  ];
  return fileErrors.foreignFormat(format, wayOut);
}
