import { isUtf8 } from 'node:buffer';

/** The bytes in an encoding that ASCII is part of, without a byte-order mark. */
export function narrowText(bytes: Uint8Array): Uint8Array {
  const littleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0);
  const bigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0);
  if (littleEndian || bigEndian) return Buffer.from(new TextDecoder(bigEndian ? 'utf-16be' : 'utf-16le').decode(bytes));
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** OBJ names no encoding. What is not UTF-8 comes from older Windows tools. */
export function decodeNarrow(bytes: Uint8Array): string {
  return new TextDecoder(isUtf8(bytes) ? 'utf-8' : 'windows-1252').decode(bytes);
}

/** The rest of a line as a name. 3ds Max writes "Material #25", so only a "#" that stands alone starts a comment. */
export const nameFrom = (rest: string): string =>
  rest
    .replace(/\s#(\s.*)?$/s, '')
    .trim()
    .replace(/^"([^"]*)"$/, '$1')
    .normalize();

const FIRST_STATEMENT = /^(v[tnp]?|[fglops]|mtllib|usemtl)(\s|$)/;
const VERTEX = /^v(\s+[-+.\d]\S*){3}/;

/** Tells OBJ by its content, whatever the file is called. */
export function isObj(bytes: Uint8Array): boolean {
  if (/^(glTF|\s*[{<])/.test(String.fromCharCode(...bytes.subarray(0, 8)))) return false;
  const start = decodeNarrow(narrowText(bytes.subarray(0, 2 ** 18)));
  const statements = start.split(/[\r\n]+/).flatMap((line) => (/^\s*(#|$)/.test(line) ? [] : line.trim()));
  if (statements.length === 0) return start.trimStart().startsWith('#');
  if (FIRST_STATEMENT.test(statements[0])) return true;
  return !/^[{<]/.test(statements[0]) && !start.includes('\0') && statements.some((line) => VERTEX.test(line));
}
