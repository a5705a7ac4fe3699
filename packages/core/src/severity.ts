import type { Finding, Severity } from './report.js';

export const SEVERITY_RANK: Record<Severity | 'never', number> = { info: 0, warn: 1, error: 2, never: 3 };

/** Whether any finding has this severity or a higher one. */
export const reaches = (findings: readonly Finding[], threshold: Severity | 'never'): boolean =>
  findings.some(({ severity }) => SEVERITY_RANK[severity] >= SEVERITY_RANK[threshold]);
