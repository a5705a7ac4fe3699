import type * as z from 'zod';
import { configLayers, type LoadedConfig } from '../config/layers.js';
import { usageErrors } from '../errors.js';
import type { JSONObject } from '../json.js';
import { limitOptions } from '../limits/options.js';
import type { Command } from '../plugin.js';
import { checkExclusive, checkValues, type Provenance, type Shape } from './check.js';
import { commonOptions, runnerOptions } from './common.js';
import { hintsOf } from './hints.js';

export interface ResolvedOptions {
  common: z.output<typeof commonOptions> & z.output<typeof runnerOptions> & z.output<typeof limitOptions>;
  own: JSONObject;
}

/** Options for one file, given its absolute path, or for the batch as a whole. */
export type OptionsResolver = (file?: string) => ResolvedOptions;

export function shapeOf(command: Command): Shape {
  const own = command.options.shape as Shape;
  return {
    ...own,
    ...(command.kind === 'file' && { ...commonOptions.shape, ...runnerOptions.shape, ...limitOptions.shape }),
    ...own,
  };
}

/** Checks every layer once. Precedence: what the caller gave, a config's overrides, its section, the default. */
export function resolveOptions(
  command: Command,
  given: JSONObject,
  provenance: Provenance,
  config?: LoadedConfig,
): OptionsResolver {
  checkValues(given, shapeOf(command), provenance);
  checkExclusive(given, command.exclusive, provenance);
  const layers = [...(config ? configLayers(config, command) : []), { values: given, applies: () => true }];
  return (file) => {
    const merged: JSONObject = {};
    for (const { values, applies } of layers) {
      if (!applies(file)) continue;
      const entries = Object.entries(values).filter(([, value]) => value !== undefined);
      const chosen = command.exclusive?.find((group) => entries.some(([key]) => group.includes(key)));
      for (const key of chosen ? (command.exclusive ?? []).flat() : []) if (!chosen?.includes(key)) delete merged[key];
      layOver(merged, entries, command.options.shape as Shape);
    }
    const own = command.options.safeParse(
      Object.fromEntries(Object.entries(merged).filter(([key]) => key in command.options.shape)),
    );
    if (!own.success) {
      const [{ path, message }] = own.error.issues;
      throw usageErrors.usage(path.length > 0 ? `${provenance.nameOf(path.join('.'))}: ${message}` : message);
    }
    const rest = Object.entries(merged).filter(([key]) => !(key in command.options.shape));
    const common = command.kind === 'file' ? { ...Object.fromEntries(rest), ...command.implies?.(own.data) } : {};
    return {
      own: own.data,
      common: { ...commonOptions.parse(common), ...runnerOptions.parse(common), ...limitOptions.parse(common) },
    };
  };
}

/** Within one layer, a shorthand wins over the object that it stands for. */
function layOver(merged: JSONObject, entries: [string, unknown][], shape: Shape): void {
  const extend = (key: string, more: object): void => {
    const defined = Object.entries(more).filter(([, value]) => value !== undefined);
    merged[key] = { ...(merged[key] as object), ...Object.fromEntries(defined) };
  };
  for (const [key, value] of entries) {
    const { merges, renames = key } = hintsOf(shape[key]);
    if (merges) extend(key, value as object);
    else merged[renames] = value;
  }
  for (const [key, value] of entries) {
    const [holder, member] = hintsOf(shape[key]).standsFor ?? [];
    if (holder && member) extend(holder, { [member]: value });
  }
}
