import { z } from '@meshwright/core';
import { hintsOf, type Provenance, usageErrors } from '@meshwright/core/internal';
import { Option } from 'commander';

interface PropertySchema {
  type?: string;
  enum?: unknown[];
  items?: PropertySchema;
  default?: unknown;
  description?: string;
}

const flagOf = (key: string): string => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export const FROM_FLAGS: Provenance = { nameOf: (key) => `--${flagOf(key.split('.')[0])}`, fail: usageErrors.usage };

/** Text that is no number stays text, for the schema to refuse by name. */
function convert(text: string, { type }: PropertySchema): unknown {
  const isNumber = (type === 'number' || type === 'integer') && text.trim() !== '' && !Number.isNaN(Number(text));
  return isNumber ? Number(text) : text;
}

/** Flags carry no defaults, so that one that is absent leaves the config's value alone. */
export function flagsFor(shape: Record<string, z.ZodType>, hidden: readonly string[] = []): Option[] {
  const { properties = {} } = z.toJSONSchema(z.object(shape), { io: 'input', unrepresentable: 'any' });
  return Object.entries(properties as Record<string, PropertySchema>)
    .filter(([, schema]) => (schema.items ?? schema).type !== 'object')
    .flatMap(([key, schema]) =>
      flagsOf(key, schema, hintsOf(shape[key])).map((flag) => (hidden.includes(key) ? flag.hideHelp() : flag)),
    );
}

function flagsOf(key: string, schema: PropertySchema, hints: ReturnType<typeof hintsOf>): Option[] {
  const { type, items, description = '' } = schema;
  const flag = `${hints.short ? `-${hints.short}, ` : ''}--${flagOf(key)}`;
  if (type === 'boolean') {
    const isOn = schema.default === true || hints.onByDefault === true;
    return [
      new Option(flag, description).hideHelp(isOn),
      new Option(`--no-${flagOf(key)}`, `Turn off: ${description}`).hideHelp(!isOn),
    ];
  }
  const isNumber = ['number', 'integer'].includes(items?.type ?? type ?? '');
  const usual = ['keep', 'exclude'].includes(key) ? 'glob' : key.endsWith('Dir') ? 'folder' : 'text';
  const placeholder = hints.placeholder ?? schema.enum?.join('|') ?? (isNumber ? 'n' : hints.file ? 'file' : usual);
  if (items) {
    const collect = (text: string, earlier: unknown[] = []): unknown[] => [...earlier, convert(text, items)];
    return [new Option(`${flag} <${placeholder}>`, `${description} (repeatable)`).argParser(collect)];
  }
  const note = schema.default === undefined ? '' : ` (default: ${schema.default})`;
  const value = hints.optionalValue ? `[${placeholder}]` : `<${placeholder}>`;
  return [new Option(`${flag} ${value}`, description + note).argParser((text) => convert(text, schema))];
}
