import type { Model, TableRow } from './plugin.js';
import type { FileReport, Finding, Report, Severity } from './report.js';

/** One thing that a rule objects to. */
export type RuleHit = Pick<Finding, 'message' | 'where' | 'fix' | 'cost'>;

/** A check that a plugin adds to `audit`. */
export interface Rule {
  /** `area/name`. The config sets its level by this. */
  id: string;
  /** Its level where the config sets none. */
  severity: Severity | 'off';
  summary: string;
  /** For `meshwright explain`: why it matters, and what to do. */
  why?: string;
  fix?: string;
  check(model: Model): RuleHit[] | Promise<RuleHit[]>;
}

export interface ReporterContext {
  /** A processed file's rows, as the terminal's table has them. */
  rows(file: FileReport): TableRow[];
  describeRule(id: string): string | undefined;
}

/** A format that a plugin adds to `--reporter`. */
export interface Reporter {
  name: string;
  render(report: Report, context: ReporterContext): string | Promise<string>;
}
