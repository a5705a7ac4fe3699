export type JSONObject = Record<string, unknown>;

export function isObject(value: unknown): value is JSONObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isIndex(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

/** Visits every extension object of a glTF value, nested ones too. `extras` are the user's, and are not entered. */
export function forEachExtension(
  value: unknown,
  visit: (name: string, payload: unknown, owner: JSONObject) => void,
): void {
  if (Array.isArray(value)) {
    for (const item of value) if (typeof item === 'object') forEachExtension(item, visit);
  } else if (isObject(value)) {
    if (isObject(value.extensions)) {
      for (const [name, payload] of Object.entries(value.extensions)) visit(name, payload, value);
    }
    for (const key in value)
      if (key !== 'extras' && typeof value[key] === 'object') forEachExtension(value[key], visit);
  }
}

const MAX_NESTING = 200;

/** `JSON.parse`, which also refuses a depth that would overflow the stack of whatever walks the result. */
export function parseJSON(text: string): unknown {
  const value: unknown = JSON.parse(text);
  if (typeof value === 'object' && isDeeper(value, MAX_NESTING))
    throw new SyntaxError(`lists and objects are nested over ${MAX_NESTING} deep`);
  return value;
}

function isDeeper(value: object | null, levels: number): boolean {
  if (levels === 0) return true;
  for (const member of Array.isArray(value) ? value : Object.values(value ?? {}))
    if (typeof member === 'object' && isDeeper(member, levels - 1)) return true;
  return false;
}
