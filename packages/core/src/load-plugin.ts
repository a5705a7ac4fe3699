import type { ZodType } from 'zod';
import type { Rule } from './add-ons.js';
import { causeOf, quote, usageErrors } from './errors.js';
import { isObject } from './json.js';
import { commonOptions } from './options/common.js';
import { hintsOf } from './options/hints.js';
import type { Command, Plugin } from './plugin.js';

const CLI_FLAGS = ['json', 'output', 'quiet', 'config', 'help'];

/** Imports a plugin, and checks that it keeps the contract. */
export async function loadPlugin(url: string, label: string): Promise<Plugin> {
  const loaded: { default?: unknown } = await import(url).catch((error: unknown) => {
    throw usageErrors.brokenPlugin(label, `importing it failed: ${causeOf(error)}`);
  });
  const plugin = loaded.default;
  if (!isObject(plugin) || plugin.apiVersion !== 1 || !Array.isArray(plugin.commands)) {
    throw usageErrors.brokenPlugin(label, 'its default export does not come from definePlugin');
  }
  for (const command of plugin.commands as Partial<Command>[]) {
    if (!isObject(command) || !command.kind || !command.name || !command.run || !isObject(command.options?.shape)) {
      throw usageErrors.brokenPlugin(
        label,
        `the command ${quote(command?.name)} needs defineFileCommand or definePlainCommand, with name, options and run`,
      );
    }
    const reserved = [...CLI_FLAGS, ...(command.kind === 'file' ? Object.keys(commonOptions.shape) : [])];
    const negated = Object.keys(command.options.shape).find((key) => /^no[A-Z]/.test(key));
    if (negated)
      throw usageErrors.brokenPlugin(label, `for "${negated}", declare the opposite option with the default true`);
    const clash = Object.entries(command.options.shape).find(
      ([key, option]) => reserved.includes(key) && !hintsOf(option as ZodType).owns,
    )?.[0];
    if (clash)
      throw usageErrors.brokenPlugin(label, `the option "${clash}" of "${command.name}" is one that every command has`);
  }
  const { rules = [], reporters = [] } = plugin;
  const isRule = (rule: Partial<Rule>): boolean =>
    /^[a-z][\w-]*\/[\w-]+$/.test(rule?.id ?? '') &&
    ['off', 'info', 'warn', 'error'].includes(rule.severity ?? '') &&
    typeof rule.summary === 'string' &&
    typeof rule.check === 'function';
  if (!Array.isArray(rules) || !rules.every(isRule))
    throw usageErrors.brokenPlugin(label, 'each rule needs an id such as "area/name", a severity, a summary and check');
  if (!Array.isArray(reporters) || !reporters.every((reporter) => reporter?.name && reporter.render))
    throw usageErrors.brokenPlugin(label, 'each reporter needs a name and render');
  return plugin as unknown as Plugin;
}
