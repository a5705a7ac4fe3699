import type { Cost, Finding } from '@meshwright/core';
import type { EngineName } from '@meshwright/core/internal';
import type { Analysis } from '../analyze/analysis.js';
import type { Budgets, Profile } from '../profiles.js';
import type { RuleId } from './catalogue.js';

export interface AuditFinding extends Finding {
  /** Tells findings of one rule apart, such as the name of an extension. */
  subject?: string;
  /** For a budget: the figure, and the most that it may be. */
  measured?: number;
  limit?: number;
}

/** One thing that a rule objects to. Those with the same `subject` become one finding. */
export type Hit = Pick<AuditFinding, 'message' | 'file' | 'where' | 'fix' | 'cost' | 'subject' | 'measured' | 'limit'>;

export interface Subject extends Analysis {
  profile: Profile;
  budgets: Budgets;
  engine?: EngineName;
  validate: boolean;
}

/** A rule that is off is never called, so what only it needs is never decoded. */
export type Checks = Partial<Record<RuleId, (subject: Subject) => Hit[] | Promise<Hit[]>>>;

export const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** Work that several rules share, done once for a model. */
export function shared<Value>(compute: (subject: Subject) => Value): (subject: Subject) => Value {
  const known = new WeakMap<Subject, Value>();
  return (subject) => {
    if (!known.has(subject)) known.set(subject, compute(subject));
    return known.get(subject) as Value;
  };
}

export const COST_KEYS = ['bytes', 'gpuBytes', 'triangles', 'vertices', 'drawCalls'] as const;

/** Without the parts that are zero. Undefined when all are. */
export function addCosts(costs: readonly (Cost | undefined)[]): Cost | undefined {
  const totals = COST_KEYS.map(
    (key) => [key, Math.round(costs.reduce((total, cost) => total + (cost?.[key] ?? 0), 0))] as const,
  );
  const parts = totals.filter(([, amount]) => amount > 0);
  return parts.length > 0 ? Object.fromEntries(parts) : undefined;
}

/** The largest share of a budget that a cost takes. */
export function shareOfBudget(cost: Cost | undefined, budgets: Budgets): number {
  const keys = ['bytes', 'gpuBytes', 'triangles', 'drawCalls'] as const;
  return Math.max(...keys.map((key) => (cost?.[key] ?? 0) / Math.max(1, budgets[key])));
}
