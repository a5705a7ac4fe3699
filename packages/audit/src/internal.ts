// What the viewer builds on. No published subpath leads here, so it may change in any release.
export type { AnalysisMetrics } from './analyze/analysis.js';
export { auditCommand } from './audit/command.js';
export type { AuditFields } from './audit/fields.js';
export { BUILT_IN_RULES } from './audit/levels.js';
export { type AuditSettings, auditOptions } from './audit/options.js';
export type { AuditFinding } from './rules/check.js';

/** The module that workers import `auditCommand` from. */
export const AUDIT_URL: string = new URL('./index.js', import.meta.url).href;
