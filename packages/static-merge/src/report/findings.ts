import type { Finding, Severity } from '@meshwright/core';
import {
  ENGINES,
  formatBytes,
  formatCount,
  formatShare,
  INSTANCING,
  instancingOf,
  loadsExtension,
  plural,
  quote,
  supportOf,
} from '@meshwright/core/internal';
import type { Built } from '../build/apply.js';
import type { RemovedNames } from '../build/sweep.js';
import type { Survey } from '../survey.js';

const THRESHOLDS: [share: number, Severity][] = [
  [0.5, 'error'],
  [0.2, 'warn'],
  [0.05, 'info'],
];
const NAMES_SHOWN = 3;

export const SAVINGS_RULE = 'static/draw-calls';

export function savingsFinding(command: string, before: number, after: number): Finding[] {
  const saved = before - after;
  const severity = THRESHOLDS.find(([share]) => saved > 0 && saved >= share * before)?.[1];
  if (!severity) return [];
  const message = `${formatCount(saved)} of ${plural(before, 'draw call')} (${formatShare(saved / before)}) can be saved.`;
  const fix = `Use the output of "meshwright ${command} --write".`;
  return [{ rule: SAVINGS_RULE, severity, message, fix, cost: { drawCalls: saved } }];
}

/** Once the output is written, the calls to save are good news. */
export function asDone(finding: Finding): Finding {
  const { rule, message, cost } = finding;
  return rule === SAVINGS_RULE ? { rule, severity: 'info', message: message.replace('can be', 'were'), cost } : finding;
}

export const NOTHING_TO_GAIN: Finding = {
  rule: 'static/nothing-to-gain',
  severity: 'info',
  message: 'No draw call can be saved, so there is no output.',
};

export function growthFinding(before: number, after: number, instancing: boolean): Finding {
  return {
    rule: 'static/grew',
    severity: 'warn',
    message: `The output is larger than --max-growth allows: ${formatBytes(after)} against ${formatBytes(before)}.`,
    ...(!instancing && { fix: 'Allow instancing, which stores a repeated mesh once.' }),
  };
}

export function findingsOf(
  { document, settings, facts }: Survey,
  built: readonly Built[],
  removed: RemovedNames,
): Finding[] {
  const findings: Finding[] = [];
  if (settings.keep.length > 0 && ![...facts.nodes.values()].some(({ kept }) => kept)) {
    const fix = 'Check the spelling and the letter case.';
    findings.push({ rule: 'static/keep-unmatched', severity: 'info', message: 'No node or mesh matches --keep.', fix });
  }
  const lost = Object.entries(removed).filter(([, names]) => names.length > 0);
  if (lost.length > 0) {
    const listed = lost.map(([kind, given]: [string, string[]]) => {
      const names = [...new Set(given)];
      const more = names.length > NAMES_SHOWN ? ` and ${formatCount(names.length - NAMES_SHOWN)} more` : '';
      return `${kind} ${names.slice(0, NAMES_SHOWN).map(quote).join(', ')}${more}`;
    });
    findings.push({
      rule: 'static/names',
      severity: 'info',
      message: `Gone by name: ${listed.join('; ')}.`,
      fix: 'Pass --keep for the nodes that an app looks up. findPart() still names the others.',
    });
  }
  if (!settings.engine && built.some(({ finish }) => (finish.swatches?.uvSet ?? 0) > 1)) {
    findings.push({
      rule: 'static/uv-set',
      severity: 'info',
      message: 'A palette takes a UV set after the second. three.js reads it, but some engines read only two.',
      fix: 'Pass --engine, or --no-palette.',
    });
  }
  const { engine } = settings;
  if (engine && !loadsExtension(engine, INSTANCING, !settings.merging)) {
    const count = document.getRoot().listNodes().filter(instancingOf).length;
    const { level, note } = supportOf(engine, INSTANCING);
    const effect = settings.merging
      ? `${plural(count, 'instanced node')} of the input will show one copy each`
      : 'nothing is instanced';
    const message =
      level === 'no'
        ? `${ENGINES[engine].label} does not load ${INSTANCING}, so ${effect}.`
        : `The input has ${plural(count, 'instanced node')}, and not every ${ENGINES[engine].label} loads ${INSTANCING}: ${note}.`;
    if (count > 0 || !settings.merging) findings.push({ rule: 'static/engine', severity: 'warn', message });
  }
  return findings;
}
