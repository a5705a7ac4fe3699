import { definePlainCommand, z } from '@meshwright/core';
import { hinted } from '@meshwright/core/internal';
import type { RuleText } from '../rules/catalogue.js';
import { fixFor } from '../rules/fixes.js';
import { allRules, checkRuleIds } from './levels.js';

function describe(id: string, { level, summary, why, fix }: RuleText): string {
  const usual = level === 'by cost' ? 'warn once it costs 10% of a budget, and info below that' : level;
  return [
    `${id}: ${summary}.`,
    why,
    fix && `To fix it: ${fixFor(fix, 'model.glb').replace(/^Run: /, '')}`,
    `Its level is ${usual}. To change that, pass --rule ${id}=off, or put this in the config:\n  "audit": { "rules": { "${id}": "off" } }`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

export const explainCommand = definePlainCommand({
  name: 'explain',
  summary: 'Say what an audit rule checks, why, and how to fix it',
  arguments: '[rule]',
  examples: ['explain texture/oversized', 'explain'],
  options: hinted(z.object({}), { suggest: async ({ plugins }) => [...allRules(await plugins()).keys()] }),

  async run([id], _, context) {
    const rules = allRules(await context.plugins());
    if (id !== undefined) checkRuleIds([id], rules);
    const chosen = [...rules].filter(([own]) => id === undefined || own === id || own.replace(/\/.*/, '/*') === id);
    const width = Math.max(...chosen.map(([own]) => own.length));
    const text = rules.has(id)
      ? describe(...chosen[0])
      : chosen.map(([own, { level, summary }]) => `${own.padEnd(width)}  ${level.padEnd(7)}  ${summary}`).join('\n');
    return { text, data: { rules: chosen.map(([own, rest]) => ({ id: own, ...rest })) } };
  },
});
