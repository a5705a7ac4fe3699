import { groupBy, SEVERITY_RANK, sum } from '@meshwright/core/internal';
import type { Budgets } from '../profiles.js';
import { type AuditFinding, shareOfBudget } from '../rules/check.js';
import type { AuditFields } from './fields.js';

const PENALTIES = { error: 25, warn: 5, info: 0 };
const PER_DOUBLING = 10;

/** A rule counts once, by its worst finding. docs/audit.md states the formula. */
export function scoreOf(findings: readonly AuditFinding[]): Pick<AuditFields, 'score' | 'grade'> {
  const penaltyOf = ({ severity, measured = 1, limit = 1 }: AuditFinding): number =>
    PENALTIES[severity] + (severity === 'error' ? PER_DOUBLING * Math.log2(measured / limit) : 0);
  const penalty = sum(groupBy(findings, ({ rule }) => rule).values(), (own) => Math.max(...own.map(penaltyOf)));
  const score = Math.max(0, Math.round(100 - penalty));
  return { score, grade: score >= 90 ? 'A' : score >= 80 ? 'B' : score >= 70 ? 'C' : score >= 60 ? 'D' : 'F' };
}

/** By severity. Within one, what keeps the model from loading or looking right, and then by share of a budget. */
export function rank(findings: readonly AuditFinding[], budgets: Budgets): AuditFinding[] {
  const breaks = ({ rule }: AuditFinding): number =>
    Number(
      /^((io|obj)\/(missing|unreadable)|engine\/cannot-load|geometry\/invalid|scene\/(empty|odd-scale)|texture\/unde)/.test(
        rule,
      ),
    );
  return findings.toSorted(
    (a, b) =>
      SEVERITY_RANK[b.severity] - SEVERITY_RANK[a.severity] ||
      breaks(b) - breaks(a) ||
      shareOfBudget(b.cost, budgets) - shareOfBudget(a.cost, budgets),
  );
}
