import { isObject } from '@meshwright/core/internal';

/** Control and formatting characters, line separators and lone surrogates. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

export const escapeUnits = (text: string): string =>
  text.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Text that can end neither a line, nor a comment, nor a `<script>` around the code. It means the same in a string. */
export const defuse = (text: string): string =>
  text.replace(UNPRINTABLE, escapeUnits).replace(/(?<=[*<])\/|(?<=<)!/g, escapeUnits);

export const literal = (text: string): string => `'${defuse(text.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n'))}'`;

const isIdentifier = (name: string): boolean => /^[A-Za-z_$][\w$]*$/.test(name);

export const member = (holder: string, name: string): string =>
  isIdentifier(name) ? `${holder}.${name}` : `${holder}[${literal(name)}]`;

export const key = (name: string): string =>
  name === '__proto__' ? `[${literal(name)}]` : isIdentifier(name) ? name : literal(name);

/** A JSON value as an expression. */
export function expression(value: unknown): string {
  if (typeof value === 'string') return literal(value);
  if (Array.isArray(value)) return `[${value.map(expression).join(', ')}]`;
  if (!isObject(value)) return String(value);
  const entries = Object.entries(value).map(([name, own]) => `${key(name)}: ${expression(own)}`);
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

/** Gives each wish an identifier that it has not given before. */
export function identifiers(): (wish: string) => string {
  const taken = new Set<string>();
  const tries = new Map<string, number>();
  return (wish) => {
    const stem = wish.replace(/\W/g, '').replace(/^(?![A-Za-z])/, 'Part');
    let [name, count] = [stem, tries.get(stem) ?? 1];
    while (taken.has(name)) name = `${stem}_${++count}`;
    tries.set(stem, count);
    taken.add(name);
    return name;
  };
}

export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
