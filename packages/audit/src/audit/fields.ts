import type { Severity } from '@meshwright/core';
import type { AnalysisFields } from '../analyze/analysis.js';
import type { checkCommerce } from '../commerce/check.js';
import type { parseCommerceProfile } from '../commerce/profile.js';
import type { Budgets, ProfileName } from '../profiles.js';
import type { Content } from './across-files.js';
import type { Levels } from './levels.js';

export interface AuditFields extends AnalysisFields {
  /** From 0 to 100. */
  score: number;
  grade: 'A' | 'B' | 'C' | 'D' | 'F';
  profile: ProfileName;
  /** Those that held for this file. One that is off is absent. */
  budgets: Partial<Budgets>;
  /** With `commerce`: each check that its profile turns on. */
  commerce?: Awaited<ReturnType<typeof checkCommerce>>;
}

/** What the batch tells each file. */
export interface BatchInput {
  ruleModules: string[];
  /** By the path that the options give. */
  commerce: Record<string, ReturnType<typeof parseCommerceProfile>>;
  /** Whether there is more than one file. */
  comparesFiles: boolean;
}

/** What each file tells the batch. */
export interface FileShare {
  levels: Levels;
  failOn: Severity | 'never';
  /** The budgets by which its costs are weighed. */
  scale: Budgets;
  /** The path and bytes of each external resource. */
  resources: [string, number][];
  contents: Content[];
}
