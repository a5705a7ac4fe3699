import type { CommandContext } from '@meshwright/core';
import { didYouMean, quote, usageErrors } from '@meshwright/core/internal';
import { COMMERCE_CHECKS } from '../commerce/ids.js';
import { type Level, RULES, type RuleText } from '../rules/catalogue.js';
import type { AuditSettings } from './options.js';
import { READING_RULES } from './reading-rules.js';

export const BUILT_IN_RULES: Map<string, RuleText> = new Map([
  ...Object.entries(RULES),
  ...Object.entries(COMMERCE_CHECKS).map(([id, text]): [string, RuleText] => [
    `commerce/${id}`,
    { level: 'error', ...text },
  ]),
  ...Object.entries(READING_RULES),
]);

/** The built-in rules and those of plugins. No id may be taken twice. */
export function allRules(plugins: Awaited<ReturnType<CommandContext['plugins']>>): Map<string, RuleText> {
  const rules = new Map(BUILT_IN_RULES);
  for (const { plugin } of plugins) {
    for (const { id, severity, summary, why, fix } of plugin.rules ?? []) {
      if (rules.has(id)) throw usageErrors.brokenPlugin(plugin.name, `the rule "${id}" exists already`);
      rules.set(id, { level: severity, summary, why, fix });
    }
  }
  return rules;
}

export type Levels = Record<string, Level>;

/** A flag for a whole area outranks what the config says about the rules in it. */
export function chosenLevels({ rules, rule }: Pick<AuditSettings, 'rules' | 'rule'>): Levels {
  const flags = rule.map((text) => text.split('='));
  const isOutranked = (id: string): boolean => flags.some(([own]) => own === areaOf(id));
  return Object.fromEntries([...Object.entries(rules).filter(([id]) => !isOutranked(id)), ...flags]);
}

const areaOf = (id: string): string => id.replace(/\/.*/, '/*');

export const levelIn = (levels: Levels, id: string): Level | undefined => levels[id] ?? levels[areaOf(id)];

export function checkRuleIds(ids: readonly string[], rules: Map<string, RuleText>): void {
  const areas = new Set([...rules.keys()].map(areaOf));
  const unknown = ids.find((id) => !rules.has(id) && !areas.has(id));
  if (unknown === undefined) return;
  throw usageErrors.usage(
    `Unknown rule ${quote(unknown)}.${didYouMean(unknown, [...rules.keys()])} "meshwright explain" lists those of audit; the manual has the findings of other commands.`,
  );
}
