import { existsSync } from 'node:fs';
import path from 'node:path';
import { quote, usageErrors } from '../errors.js';
import { anchorGlob, pathMatcher } from '../glob.js';
import { isObject, type JSONObject } from '../json.js';
import { checkExclusive, checkKeys, checkValues, type Provenance, type Shape } from '../options/check.js';
import { FLAG_ONLY } from '../options/common.js';
import { hintsOf } from '../options/hints.js';
import { isInside, realPath } from '../paths.js';
import type { Command } from '../plugin.js';
import {
  batchShape,
  fileShape,
  overrideShape,
  rootShape,
  SECTION_ALIASES,
  sectionNames,
  sectionShape,
} from './shape.js';

export interface LoadedConfig {
  /** Its absolute path. */
  file: string;
  /** Its path as messages show it. */
  label: string;
  values: JSONObject;
}

interface Layer {
  values: JSONObject;
  applies(file: string | undefined): boolean;
}

/** The top level of a config, or one of its overrides. */
interface Scope {
  values: JSONObject;
  prefix: string;
  shape: Shape;
  shared: Shape;
}

function provenanceOf({ label }: LoadedConfig, prefix: string): Provenance {
  return { nameOf: (key) => quote(prefix + key), fail: (problem) => usageErrors.config(label, problem) };
}

function scopesOf({ values }: LoadedConfig): Scope[] {
  const overrides = Array.isArray(values.overrides) ? values.overrides.filter(isObject) : [];
  return [
    { values, prefix: '', shape: rootShape, shared: batchShape },
    ...overrides.map((override, index) => ({
      values: override,
      prefix: `overrides[${index}].`,
      shape: overrideShape,
      shared: fileShape,
    })),
  ];
}

export const overrideGlobs = (config: LoadedConfig): string[][] =>
  scopesOf(config)
    .slice(1)
    .map(({ values }) => [values.files as string | string[]].flat());

const subset = (values: JSONObject, shape: Shape): JSONObject =>
  Object.fromEntries(Object.keys(shape).map((key) => [key, values[key]]));

/** Checks all that needs no plugin: the shared settings, and that nothing turns on writing. */
export function checkConfigFrame(config: LoadedConfig): void {
  for (const { values, prefix, shape } of scopesOf(config)) {
    const { nameOf, fail } = provenanceOf(config, prefix);
    const holders: [string, unknown][] = [
      ['', values],
      ...Object.entries(values).map(([key, value]): [string, unknown] => [`${key}.`, value]),
    ];
    for (const [section, holder] of holders) {
      const flag = FLAG_ONLY.find((key) => isObject(holder) && key in holder);
      if (flag) throw fail(`${nameOf(section + flag)} cannot be set in a config. Pass --${flag} on the command line.`);
    }
    checkValues(subset(values, shape), shape, { nameOf, fail });
  }
}

/** Throws for a key that is neither a setting nor the section of one of these commands. */
export function checkSectionNames(config: LoadedConfig, commands: readonly string[], running: Command): void {
  for (const { values, prefix, shape } of scopesOf(config)) {
    const stray = Object.keys(values).find(
      (key) => Object.hasOwn(running.options.shape, key) && !commands.includes(key) && !(key in shape),
    );
    const { nameOf, fail } = provenanceOf(config, prefix);
    if (stray) throw fail(`Unknown key ${nameOf(stray)}. Did you mean ${nameOf(`${running.name}.${stray}`)}?`);
    checkKeys(values, [...Object.keys(shape), ...commands, ...Object.entries(SECTION_ALIASES).flat()], {
      nameOf,
      fail,
    });
  }
}

/** What the config says for one command, checked, from the lowest precedence to the highest. */
export function configLayers(config: LoadedConfig, command: Command): Layer[] {
  return scopesOf(config).flatMap(({ values, prefix, shared }) => {
    const matches = prefix ? pathMatcher([values.files as string | string[]].flat(), path.dirname(config.file)) : null;
    const applies = (file: string | undefined): boolean => !matches || (file !== undefined && matches(file));
    const { nameOf, fail } = provenanceOf(config, prefix);
    const [name = command.name, twin] = sectionNames(command.name).filter((key) => values[key] !== undefined);
    if (twin) throw fail(`${nameOf(name)} and ${nameOf(twin)} are the same section. Keep only one.`);
    const section = values[name] ?? {};
    if (!isObject(section)) throw fail(`${nameOf(name)} cannot be ${quote(section)}: expected an object of options.`);
    const inSection = provenanceOf(config, `${prefix}${name}.`);
    checkValues(section, sectionShape(command, shared), inSection);
    checkExclusive(section, command.exclusive, inSection);
    const own = applyHints(section, command, config, inSection, prefix !== '');
    if (command.kind === 'plain') return { values: own, applies };
    const inherited = Object.fromEntries(Object.entries(shared).filter(([key]) => !(key in command.options.shape)));
    return [
      { values: anchorPaths(subset(values, inherited), config, { nameOf, fail }), applies },
      { values: borrowedValues({ values, prefix, shared }, command, config), applies },
      { values: anchorPaths(own, config, inSection), applies },
    ];
  });
}

function borrowedValues(
  { values, prefix, shared }: Omit<Scope, 'shape'>,
  command: Command,
  config: LoadedConfig,
): JSONObject {
  const { section = '', options = [], otherOptions } = command.borrows ?? {};
  const lender = values[section];
  if (!isObject(lender)) return {};
  const borrowed = Object.fromEntries(Object.entries(lender).filter(([key]) => options.includes(key)));
  const provenance = provenanceOf(config, `${prefix}${section}.`);
  if (otherOptions) checkKeys(lender, [...options, ...otherOptions, ...Object.keys(shared)], provenance);
  checkValues(borrowed, command.options.shape as Shape, provenance);
  return applyHints(borrowed, command, config, provenance, prefix !== '');
}

/** Refuses the options that this place may not set, and anchors those that are paths. */
function applyHints(
  section: JSONObject,
  command: Command,
  config: LoadedConfig,
  { nameOf, fail }: Provenance,
  isOverride: boolean,
): JSONObject {
  const folder = path.dirname(config.file);
  const entries = Object.entries(section).map(([key, value]) => {
    const { scope, file } = hintsOf((command.options.shape as Shape)[key]);
    if (value === undefined) return [key, value];
    if (scope === 'flag') throw fail(`${nameOf(key)} cannot be set in a config. Pass it as a flag.`);
    if (scope === 'batch' && isOverride)
      throw fail(`${nameOf(key)} holds for the whole run. Move it to the "${command.name}" section at the top.`);
    if (!file) return [key, value];
    const absolute = path.resolve(folder, value as string);
    if (file === 'write' && !isInside(realPath(projectOf(folder)), realPath(absolute)))
      throw fail(`${nameOf(key)} leads outside the project. Choose a file inside it, or pass it as a flag.`);
    return [key, absolute];
  });
  return Object.fromEntries(entries);
}

/** Paths in a config are relative to it, wherever the command runs. */
function anchorPaths(values: JSONObject, config: LoadedConfig, { nameOf, fail }: Provenance): JSONObject {
  const folder = path.dirname(config.file);
  const outputDir = typeof values.outputDir === 'string' ? path.resolve(folder, values.outputDir) : undefined;
  if (outputDir && !isInside(realPath(projectOf(folder)), realPath(outputDir))) {
    throw fail(`${nameOf('outputDir')} leads outside the project. Choose a folder inside it, or pass --output-dir.`);
  }
  return {
    ...values,
    outputDir,
    exclude: (values.exclude as string[] | undefined)?.map((glob) => anchorGlob(glob, folder)),
  };
}

/** The nearest folder with a package.json, or else the config's own. */
function projectOf(configFolder: string): string {
  for (let folder = configFolder; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    if (existsSync(path.join(folder, 'package.json'))) return folder;
  }
  return configFolder;
}
