import { quote } from '../errors.js';
import { formatBytes } from '../format.js';
import type { Finding, Metrics } from '../report.js';
import type { JobOutput } from './job.js';

export function growthFinding(before: Metrics, { fileName, metrics: after }: JobOutput): Finding[] {
  // Dropping a few degenerate triangles promises no smaller file.
  if (after.triangles >= 0.95 * before.triangles || after.bytes <= before.bytes) return [];
  const sizes = `${formatBytes(after.bytes)} against ${formatBytes(before.bytes)}`;
  const message = `${fileName} has fewer triangles but more bytes, ${sizes}: new geometry is stored with more precision, or shares less.`;
  return [{ rule: 'io/output-grew', severity: 'warn', message }];
}

export function linkedFilesFinding(extension: string): Finding {
  return {
    rule: 'io/extension-files',
    severity: 'warn',
    message: `The extension ${quote(extension)} names files of its own. Outputs keep their URIs, but do not hold them.`,
    fix: 'Keep those files beside the outputs.',
  };
}
