import path from 'node:path';
import { isDataURI } from '../read/resources.js';
import { decodeNarrow, nameFrom, narrowText } from './text.js';

export interface Statement {
  line: number;
  /** In lower case. */
  keyword: string;
  rest: string;
}

/** A texture statement: `map_Kd -s 2 2 my wood.png`. */
export interface TextureReference {
  name: string;
  options: Map<string, string[]>;
}

export const isTextureKeyword = (keyword: string): boolean => /^(map_\w+|bump|norm|disp|decal|refl)$/.test(keyword);

export function mtlStatements(bytes: Uint8Array): Statement[] {
  const lines = decodeNarrow(narrowText(bytes)).split(/\r\n?|\n/);
  const statements: Statement[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = index + 1;
    let text = lines[index].trim();
    if (text === '' || text.startsWith('#')) continue;
    while (text.endsWith('\\')) text = `${text.slice(0, -1).trimEnd()} ${(lines[++index] ?? '').trim()}`.trim();
    const [keyword] = text.split(/\s/, 1);
    statements.push({ line, keyword: keyword.toLowerCase(), rest: text.slice(keyword.length) });
  }
  return statements;
}

const OPTION =
  /^\s*-(?:(o|s|t|mm)((?:\s+[-+]?\.?\d[\d.]*(?:e[-+]?\d+)?(?=\s)){1,3})|(blendu|blendv|bm|boost|cc|clamp|colorspace|imfchan|texres|type)(\s+\S+(?=\s)))/i;

export function textureReference(rest: string): TextureReference {
  const options = new Map<string, string[]>();
  let tail = rest;
  for (let match = OPTION.exec(tail); match; match = OPTION.exec(tail)) {
    options.set((match[1] ?? match[3]).toLowerCase(), (match[2] ?? match[4]).trim().toLowerCase().split(/\s+/));
    tail = tail.slice(match[0].length);
  }
  // 3ds Max puts the bump multiplier after the name.
  const [trailing = '', multiplier] = /\s-bm\s+(\S+)\s*$/.exec(tail) ?? [];
  if (multiplier) options.set('bm', [multiplier]);
  return { name: nameFrom(tail.slice(0, tail.length - trailing.length)), options };
}

/** The names on one `mtllib` line. They may hold spaces, so only ".mtl" or a quote ends one. */
export const libraryNames = (rest: string): string[] =>
  nameFrom(rest)
    .split(/(?<=\.mtl"?)\s+/i)
    .map(nameFrom)
    .filter((name) => name !== '' && !name.startsWith('#'));

/**
 * Where a file may lie, as seen from the OBJ's folder: first where its name says, then where it is usually found when
 * that name is a path on its author's machine. `owner` is the MTL that names it.
 */
export function placesOf(name: string, owner = '.'): string[] {
  if (isDataURI(name)) return [name];
  const slashed = name.replaceAll('\\', '/');
  const folder = path.posix.dirname(owner);
  const given = /^([a-z][a-z\d+.-]*:|\/)/i.test(slashed) ? slashed : path.posix.join(folder, slashed);
  const steps = slashed.split('/').filter((step) => step !== '..');
  const guesses = [steps.slice(-2), steps.slice(-1), ['textures', ...steps.slice(-1)]].flatMap((tail) =>
    [folder, '.'].map((base) => path.posix.join(base, ...tail)),
  );
  return [...new Set([given, ...guesses])];
}

/** Every name that an OBJ's libraries and images may have. `read` gives a library's bytes. */
export function listReferences(obj: Uint8Array, read: (name: string) => Uint8Array | undefined): string[] {
  const narrow = narrowText(obj);
  const text = Buffer.from(narrow.buffer, narrow.byteOffset, narrow.length);
  const libraries = new Set<string>();
  for (let at = text.indexOf('mtllib'); at >= 0; at = text.indexOf('mtllib', at + 1)) {
    const [{ rest }] = mtlStatements(text.subarray(at, at + 4096));
    for (const place of libraryNames(rest).flatMap((name) => placesOf(name))) libraries.add(place);
  }
  const imagesOf = (library: string): string[] =>
    mtlStatements(read(library) ?? new Uint8Array())
      .filter(({ keyword }) => isTextureKeyword(keyword))
      .flatMap(({ rest }) => placesOf(textureReference(rest).name, library));
  return [...libraries, ...[...libraries].flatMap(imagesOf)];
}
