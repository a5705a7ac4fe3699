import type * as z from 'zod';
import { quote, usageErrors } from '../errors.js';
import type { JSONObject } from '../json.js';
import { hintsOf } from './hints.js';
import { didYouMean, nearest } from './nearest.js';

export type Shape = Record<string, z.ZodType>;

/** Where a set of options came from, so that an error can name it in its own terms. */
export interface Provenance {
  nameOf(key: string): string;
  fail(problem: string): Error;
}

export const FROM_CODE: Provenance = { nameOf: (key) => `"${key}"`, fail: usageErrors.usage };

export function checkKeys(values: JSONObject, known: readonly string[], { nameOf, fail }: Provenance): void {
  const unknown = Object.keys(values).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const hint = known.length > 0 ? ` Did you mean ${nameOf(nearest(unknown, known))}?` : '';
  throw fail(`Unknown key ${nameOf(unknown)}.${hint}`);
}

export function checkValues(values: JSONObject, shape: Shape, provenance: Provenance): void {
  checkKeys(values, Object.keys(shape), provenance);
  for (const [key, value] of Object.entries(values)) {
    const { renames } = hintsOf(shape[key]);
    if (renames && value !== undefined && values[renames] !== undefined)
      throw provenance.fail(
        `${[key, renames].map(provenance.nameOf).join(' and ')} are the same option. Give only one.`,
      );
    const issue = shape[key].safeParse(value).error?.issues[0];
    if (!issue) continue;
    if (issue.code === 'unrecognized_keys') {
      const known = Object.keys(shapeAt(shape[key], issue.path));
      const nameOf = (inner: string): string => provenance.nameOf([key, ...issue.path, inner].join('.'));
      checkKeys({ [issue.keys[0]]: true }, known, { ...provenance, nameOf });
    }
    const wrong = issue.path.reduce((holder, step) => (holder as Record<PropertyKey, unknown>)?.[step], value) ?? value;
    const choices = issue.code === 'invalid_value' ? issue.values.map(String) : [];
    const hint = choices.length > 0 ? didYouMean(typeof wrong === 'object' ? '' : String(wrong), choices) : '';
    const problem = issue.message.replace(/^(Invalid input|Invalid option|Too big|Too small): /, '');
    throw provenance.fail(
      `${provenance.nameOf([key, ...issue.path].join('.'))} cannot be ${quote(wrong)}: ${problem}.${hint}`,
    );
  }
}

/** The members of the object that lies at `steps` inside an option, through defaults and lists. */
function shapeAt(schema: z.ZodType | undefined, steps: readonly PropertyKey[]): Shape {
  const { innerType, element, shape } = (schema?.def ?? {}) as {
    innerType?: z.ZodType;
    element?: z.ZodType;
    shape?: Shape;
  };
  if (innerType) return shapeAt(innerType, steps);
  return steps.length > 0 ? shapeAt(element ?? shape?.[String(steps[0])], steps.slice(1)) : (shape ?? {});
}

export function checkExclusive(values: JSONObject, groups: string[][] = [], { nameOf, fail }: Provenance): void {
  const chosen = groups.flatMap((group) => group.find((key) => values[key] !== undefined) ?? []);
  if (chosen.length > 1) throw fail(`${chosen.map(nameOf).join(' and ')} exclude each other. Give only one.`);
}
