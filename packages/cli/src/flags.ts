import { z } from '@meshwright/core';
import { hintsOf, type Provenance, usageErrors } from '@meshwright/core/internal';

interface PropertySchema {
  type?: string;
  enum?: unknown[];
  const?: unknown;
  anyOf?: PropertySchema[];
  items?: PropertySchema;
  default?: unknown;
  description?: string;
  examples?: unknown[];
}

type Hints = ReturnType<typeof hintsOf>;

/** An option as the parser, `--help`, completion and the manual all see it. */
export interface Flag extends Hints {
  key: string;
  /** Such as `--max-bytes`. */
  name: string;
  /** An `object` has no flag, and is set in a config. */
  kind: 'switch' | 'number' | 'text' | 'object';
  help: string;
  /** The default, as a value or in words. */
  usual?: string;
  placeholder: string;
  /** All the values that it takes, if they can be listed. */
  choices: string[];
  examples: string[];
  repeatable: boolean;
  /** It is accepted, but not shown. */
  hidden: boolean;
  /** Its older or borrowed names, which are hidden flags of their own. */
  aliases: string[];
}

/** More than this would push every help line to the right. */
const LONGEST_PLACEHOLDER = 21;

const nameOf = (key: string): string => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export const FROM_FLAGS: Provenance = { nameOf: (key) => nameOf(key.split('.')[0]), fail: usageErrors.usage };

export function flagsFor(shape: Record<string, z.ZodType>, ignored: readonly string[] = []): Flag[] {
  const { properties = {} } = z.toJSONSchema(z.object(shape), { io: 'input', unrepresentable: 'any' });
  const flags = Object.entries(properties as Record<string, PropertySchema>).map(([key, schema]) =>
    flagOf(key, schema, hintsOf(shape[key])),
  );
  return flags.map((flag) => {
    const older = flags.find(({ key }) => key === flag.renames);
    if (older)
      return { ...flag, usual: older.usual, aliases: [...(older.short ? [`-${older.short}`] : []), older.name] };
    return { ...flag, hidden: ignored.includes(flag.key) || flags.some(({ renames }) => renames === flag.key) };
  });
}

function flagOf(key: string, schema: PropertySchema, hints: Hints): Flag {
  const value = schema.items ?? schema;
  const kind = kindOf(value, Boolean(schema.items));
  const choices = choicesOf(value);
  const [, help, inWords] = /^(.*?)(?: \(default: ([^()]*)\))?$/s.exec(schema.description ?? '') ?? [];
  const given = kind === 'switch' || typeof schema.default === 'object' ? undefined : schema.default;
  return {
    ...hints,
    key,
    name: nameOf(key),
    kind,
    help: choices.length > 0 ? help.replace(`: ${choices.join(', ')}`, '') : help,
    usual: inWords ?? given?.toString(),
    onByDefault: schema.default === true || hints.onByDefault,
    placeholder: hints.placeholder ?? placeholderOf(key, kind, choices, hints),
    choices,
    examples: (schema.examples ?? value.examples ?? []).map(String),
    repeatable: Boolean(schema.items),
    hidden: false,
    aliases: [],
  };
}

function kindOf({ type }: PropertySchema, isItem: boolean): Flag['kind'] {
  if (type === 'boolean' && !isItem) return 'switch';
  return type === 'object' ? 'object' : type === 'number' || type === 'integer' ? 'number' : 'text';
}

function choicesOf({ enum: listed, const: only, anyOf }: PropertySchema): string[] {
  if (!anyOf) return (listed ?? (only === undefined ? [] : [only])).map(String);
  const lists = anyOf.map(choicesOf);
  return lists.every((list) => list.length > 0) ? lists.flat() : [];
}

function placeholderOf(key: string, kind: Flag['kind'], choices: string[], { file }: Hints): string {
  if (choices.length > 0) return choices.join('|').length > LONGEST_PLACEHOLDER ? 'name' : choices.join('|');
  if (kind === 'number') return 'n';
  if (file || /^file$|(File|Path)$/.test(key)) return 'file';
  return ['keep', 'exclude'].includes(key) ? 'glob' : key.endsWith('Dir') ? 'folder' : 'text';
}

export const negated = ({ name }: Flag): string => `--no-${name.slice(2)}`;
