import type { Cost } from '@meshwright/core';
import { formatBytes, formatCount, groupBy, plural } from '@meshwright/core/internal';
import type { Budgets } from '../profiles.js';
import type { RuleText } from './catalogue.js';
import { type AuditFinding, addCosts, type Hit, shareOfBudget } from './check.js';
import { fixFor } from './fixes.js';

const MAX_PLACES = 10;
const STATES_ITS_COST = /^budget\/(?!texture-size)/;
const WARNING_SHARE = 0.1;

function describeCost({ bytes, gpuBytes, triangles, vertices, drawCalls }: Cost): string {
  const parts = [
    drawCalls && plural(drawCalls, 'draw call'),
    triangles && plural(triangles, 'triangle'),
    vertices && `${formatCount(vertices)} ${vertices === 1 ? 'vertex' : 'vertices'}`,
    bytes && `${formatBytes(bytes)} in the file`,
    gpuBytes && `${formatBytes(gpuBytes)} on the GPU`,
  ];
  return parts.filter(Boolean).join(', ');
}

/** One finding for each subject of a rule: its costliest hit, how many more there are, and what all cost. */
export function groupHits(
  rule: string,
  text: RuleText,
  hits: readonly Hit[],
  budgets: Budgets,
  file: string,
): AuditFinding[] {
  const { level } = text;
  if (level === 'off') return [];
  return [...groupBy(hits, ({ subject }) => subject).values()].map((group) => {
    const sorted = group.toSorted((a, b) => shareOfBudget(b.cost, budgets) - shareOfBudget(a.cost, budgets));
    const { message, where, fix = text.fix, cost: _, ...rest } = sorted[0];
    const cost = addCosts(group.map((hit) => hit.cost));
    const more = group.length - 1;
    const sentences = [
      message,
      more > 0 && `${formatCount(more)} more like it.`,
      cost &&
        !rule.match(STATES_ITS_COST) &&
        `${more > 0 ? 'Together they cost' : 'That costs'} ${describeCost(cost)}.`,
    ];
    return {
      rule,
      severity: level === 'by cost' ? (shareOfBudget(cost, budgets) >= WARNING_SHARE ? 'warn' : 'info') : level,
      message: sentences.filter(Boolean).join(' '),
      ...(where !== undefined && { where }),
      ...(fix && { fix: fixFor(fix, file) }),
      ...(cost && { cost }),
      ...(more > 0 && { count: group.length, places: sorted.slice(0, MAX_PLACES).flatMap((hit) => hit.where ?? []) }),
      ...rest,
    };
  });
}
