import * as z from 'zod';
import { limitOptions } from '../limits/options.js';
import type { Shape } from '../options/check.js';
import { commonOptions, FLAG_ONLY, PER_FILE } from '../options/common.js';
import { hintsOf } from '../options/hints.js';
import type { Command } from '../plugin.js';

/** Other names under which a command's section is accepted. */
export const SECTION_ALIASES: Record<string, string> = { lodGenerator: 'lod', staticOptimizer: 'static' };

const pick = (keep: (key: string) => boolean): Shape =>
  Object.fromEntries(Object.entries(commonOptions.shape).filter(([key]) => keep(key)));

export const batchShape: Shape = { ...pick((key) => !FLAG_ONLY.includes(key)), ...limitOptions.shape };
export const fileShape: Shape = { ...pick((key) => PER_FILE.includes(key)), ...limitOptions.shape };

export const rootShape: Shape = {
  $schema: z.string().optional(),
  version: z.literal(1).optional().describe('The version of the config format'),
  plugins: z.array(z.string().min(1)).optional().describe('Package names, or files relative to the config'),
  overrides: z.array(z.looseObject({})).optional(),
  ...batchShape,
};

export const overrideShape: Shape = {
  files: z
    .union([z.string().min(1), z.array(z.string().min(1)).min(1)], 'expected a glob or a list of globs')
    .describe('Globs, relative to the config'),
  ...fileShape,
};

export function sectionShape(command: Command, shared: Shape): Shape {
  const own = command.options.shape as Shape;
  return { ...own, ...(command.kind === 'file' && shared), ...own };
}

export function sectionNames(command: string): string[] {
  return [command, ...Object.keys(SECTION_ALIASES).filter((alias) => SECTION_ALIASES[alias] === command)];
}

/** The JSON Schema of a config for these commands. */
export function configSchema(commands: readonly Command[]): object {
  const sections = (shared: Shape): Shape => {
    const entries = commands.flatMap((command) => {
      const settable = Object.entries(sectionShape(command, shared)).filter(([, own]) => hintsOf(own).scope !== 'flag');
      const section = z.strictObject(Object.fromEntries(settable)).partial().describe(command.summary).optional();
      return sectionNames(command.name).map((name) => [name, section]);
    });
    const reserved = Object.entries(SECTION_ALIASES)
      .flat()
      .map((name) => [name, z.looseObject({}).optional()]);
    return Object.fromEntries([...reserved, ...entries]);
  };
  // Any other key is the section of a plugin that this schema was made without.
  const withSections = (shape: Shape, shared: Shape): z.ZodType =>
    z.object({ ...shape, ...sections(shared) }).catchall(z.looseObject({}));
  const overrides = z
    .array(withSections(overrideShape, fileShape))
    .optional()
    .describe('Settings for the files that match a glob');
  const schema = withSections({ ...rootShape, overrides }, batchShape);
  return {
    title: 'meshwright config',
    ...z.toJSONSchema(schema, { io: 'input', target: 'draft-7', unrepresentable: 'any' }),
  };
}
