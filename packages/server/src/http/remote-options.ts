import { type FileCommand, z } from '@meshwright/core';
import { didYouMean, hintsOf, isObject, type JSONObject, quote, shapeOf } from '@meshwright/core/internal';
import { httpErrors } from './errors.js';

// Any free text could name a path, a URL or a plugin. So a client may set only numbers, switches and choices, and
// text that somebody has vouched for.

export interface Schema {
  type?: string | string[];
  enum?: unknown[];
  const?: unknown;
  anyOf?: Schema[];
  oneOf?: Schema[];
  items?: Schema;
  prefixItems?: Schema[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  contentMediaType?: string;
  description?: string;
}

/** The common options that concern the model, and not the machine. */
const COMMON = ['format', 'keep'];
/** The text options of first-party commands that hold a name in the model, a rule, a colour or a size. */
export const KNOWN_TEXT = ['audit.rules', 'optimize.rules', 'profile.viewport', 'snapshot.background', 'snapshot.clip'];
const AMOUNT = /^(off|(\d[\d,_]*(\.\d+)?|\.\d+) ?([kmg]i?b|[kmbs%]|px|ms)?)$/i;

const branchesOf = (schema: Schema): Schema[] => (schema.anyOf ?? schema.oneOf)?.flatMap(branchesOf) ?? [schema];
const typesOf = (schema: Schema): string[] => branchesOf(schema).flatMap(({ type }) => type ?? []);
const choicesOf = (schema: Schema): unknown[] | undefined =>
  schema.enum ?? ('const' in schema ? [schema.const] : undefined);
const isNumeric = (schema: Schema): boolean => typesOf(schema).some((type) => type === 'number' || type === 'integer');
const isVouched = (schema: Schema): boolean => schema.contentMediaType === 'text/plain';

/** Whether some value of it is free of text. An amount, such as "2MB" in place of a number, is no text. */
function hasSafeValues(schema: Schema): boolean {
  const isSafe = (branch: Schema): boolean => {
    const { type, items, prefixItems = items ? [items] : [], properties = {} } = branch;
    if (isVouched(branch) || choicesOf(branch)) return true;
    if (type === 'array') return prefixItems.length > 0 && prefixItems.every(hasSafeValues);
    if (type === 'object')
      return Object.values(properties).length > 0 && Object.values(properties).every(hasSafeValues);
    return isNumeric(branch) || typesOf(branch).includes('boolean');
  };
  return isVouched(schema) || branchesOf(schema).some(isSafe);
}

/** Whether every string and key in a value is one that the schema spells out. */
function isSafeValue(value: unknown, schema: Schema | undefined): boolean {
  if (!schema) return false;
  if (isVouched(schema) || (typeof value !== 'string' && typeof value !== 'object') || value === null) return true;
  if (typeof value === 'string' && isNumeric(schema) && AMOUNT.test(value)) return true;
  return branchesOf(schema).some((branch) => {
    const { items, prefixItems, properties = {} } = branch;
    if (isVouched(branch) || choicesOf(branch)?.includes(value)) return true;
    if (Array.isArray(value)) return value.every((item, index) => isSafeValue(item, prefixItems?.[index] ?? items));
    return (
      isObject(value) &&
      Object.entries(value).every(([key, item]) => Object.hasOwn(properties, key) && isSafeValue(item, properties[key]))
    );
  });
}

/** Text that does not fit stays text, for the schema to refuse by name. */
function fromText(text: string, schema: Schema): unknown {
  const types = typesOf(schema);
  if (types.includes('boolean') && /^(true|false|1|0|)$/.test(text)) return text !== 'false' && text !== '0';
  if (isNumeric(schema) && text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  if (!/^\s*[[{]/.test(text) || !types.some((type) => type === 'object' || type === 'array')) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function fromTexts(texts: string[], schema: Schema): unknown {
  const last = fromText(texts.at(-1) as string, schema);
  if (schema.type !== 'array' || Array.isArray(last)) return last;
  return texts.map((text, index) => fromText(text, schema.prefixItems?.[index] ?? schema.items ?? {}));
}

const camelCase = (name: string): string => name.replace(/-([a-z\d])/g, (_, letter: string) => letter.toUpperCase());

/** The options of one command that a client may set. */
export class RemoteOptions {
  readonly schemas = new Map<string, Schema>();
  private readonly refusals = new Map<string, string>();

  /** `allowedText` holds names such as `credit.notice`. */
  constructor(
    private readonly command: FileCommand,
    allowedText: readonly string[],
  ) {
    const shape = shapeOf(command);
    const { properties = {} } = z.toJSONSchema(z.object(shape), { io: 'input', unrepresentable: 'any' });
    for (const [key, given] of Object.entries(properties as Record<string, Schema>)) {
      const { file, scope } = hintsOf(shape[key]);
      const isOwn = Object.hasOwn(command.options.shape, key);
      const isText = key === 'keep' || allowedText.includes(`${command.name}.${key}`);
      const schema = isText ? { ...given, contentMediaType: 'text/plain' } : given;
      if (file) this.refusals.set(key, 'names a file, so it cannot be set over HTTP.');
      else if (isOwn ? scope === 'flag' : !COMMON.includes(key) || command.ignores?.includes(key))
        this.refusals.set(key, 'is for the command line, and cannot be set over HTTP.');
      else if (hasSafeValues(schema)) this.schemas.set(key, schema);
      else this.refusals.set(key, this.textRefusal(key));
    }
  }

  /** Turns query and form into options. The form wins, and a name may be spelt as its flag is. */
  read(query: [string, string][], form: [string, string][]): JSONObject {
    const texts = new Map<string, string[]>();
    for (const source of [query, form]) {
      const named = source.map(([name, text]) => [camelCase(name), text]);
      for (const [key] of named) texts.delete(key);
      for (const [key, text] of named) texts.set(key, [...(texts.get(key) ?? []), text]);
    }
    return Object.fromEntries([...texts].map(([key, given]) => [key, this.valueOf(key, given)]));
  }

  private valueOf(key: string, texts: string[]): unknown {
    const schema = this.schemas.get(key);
    if (!schema) {
      const unknown = `is no option of ${this.command.name}.${this.schemas.size > 0 ? didYouMean(key.slice(0, 64), [...this.schemas.keys()]) : ''}`;
      throw httpErrors.badOption(`${quote(key)} ${this.refusals.get(key) ?? unknown}`);
    }
    const value = fromTexts(texts, schema);
    if (isSafeValue(value, schema)) return value;
    const choices = branchesOf(schema).flatMap((branch) => choicesOf(branch) ?? []);
    const expected =
      choices.length > 0 ? `one of ${choices.join(', ')}` : 'what /openapi.json gives, and no other text';
    throw httpErrors.badOption(`${quote(key)} cannot be ${quote(value)}: expected ${expected}.`);
  }

  private textRefusal(key: string): string {
    return `takes free text, which could name a path or a plugin. If it cannot, start the server with --allow-text ${this.command.name}.${key}.`;
  }
}
