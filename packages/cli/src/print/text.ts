/** Control characters, line separators and those that reorder text. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Names come from strangers' files, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export const printableLines = (text: string): string => text.split('\n').map(printable).join('\n');

/** The same escapes are valid JSON, so the document is safe to print and means the same. */
export const toJSON = (value: unknown): string => `${printableLines(JSON.stringify(value, null, 2))}\n`;
