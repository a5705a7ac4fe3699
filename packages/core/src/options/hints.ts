import type * as z from 'zod';
import type { CommandContext } from '../batch-hooks.js';

/** What a first-party option needs beyond its type. */
export interface OptionHints {
  /** A letter for a short flag. */
  short?: string;
  /** Stands for the value in `--help`. */
  placeholder?: string;
  /** `flag`: no config may set it. `batch`: no override may. */
  scope?: 'flag' | 'batch';
  /** It is a path, which in a config is relative to the config. One to write must lie inside the project. */
  file?: 'read' | 'write';
  /** It is an object whose members merge across flags, overrides and the section. */
  merges?: boolean;
  /** It takes the place of the common flag of its name, such as `format` or `output`. */
  owns?: boolean;
  /** It has no default, but the command line takes it as on, so `--help` shows its `--no-` form. */
  onByDefault?: boolean;
  /** Its flag may stand without a value, and is then `true`. */
  optionalValue?: boolean;
  /** It is a shorthand for this member of an option that merges. */
  standsFor?: [option: string, member: string];
  /** It is the usual name of this other option, which keeps its older or borrowed name and receives the value. */
  renames?: string;
  /** Values for a shell to complete. On a command's options as a whole, they are for its arguments. */
  suggest?(context: CommandContext): string[] | Promise<string[]>;
}

const hints = new WeakMap<z.ZodType, OptionHints>();

/** Call it last, as each of zod's methods makes a new schema. */
export function hinted<Schema extends z.ZodType>(schema: Schema, own: OptionHints): Schema {
  hints.set(schema, own);
  return schema;
}

export const hintsOf = (schema: z.ZodType | undefined): OptionHints => (schema && hints.get(schema)) ?? {};

/** An option under the name that other commands give it. `older` must be optional or have a default. */
export function usualNameOf<Value extends z.ZodType>(
  key: string,
  older: z.ZodOptional<Value> | z.ZodDefault<Value>,
): z.ZodOptional<Value> {
  const { placeholder } = hintsOf(older);
  return hinted(
    older
      .unwrap()
      .optional()
      .describe(older.description ?? ''),
    { placeholder, renames: key },
  );
}
