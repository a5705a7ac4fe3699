/** Control characters, line separators and those that reorder text. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Names come from strangers' files, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export const printableLines = (text: string): string => text.split('\n').map(printable).join('\n');

/** The same escapes are valid JSON, so the document is safe to print and means the same. */
export const toJSON = (value: unknown): string => `${printableLines(JSON.stringify(value, null, 2))}\n`;

/** The text of `toJSON` in pieces, a file of the report at a time, so that a large batch never needs it whole. */
export function* jsonPieces(document: { files?: unknown }): Generator<string> {
  const { files } = document;
  const mark = '\n  "files": [';
  if (!Array.isArray(files) || files.length === 0) return yield toJSON(document);
  const frame = toJSON({ ...document, files: [] });
  const split = frame.indexOf(mark) + mark.length;
  yield frame.slice(0, split);
  for (const [index, file] of files.entries()) {
    yield `${index > 0 ? ',' : ''}${`\n${toJSON(file).trimEnd()}`.replaceAll('\n', '\n    ')}`;
  }
  yield `\n  ${frame.slice(split)}`;
}
