import { formatBytes, formatCount } from './format.js';
import type { TableRow } from './plugin.js';
import type { FileReport } from './report.js';

/** The table rows of a command that has no `rows` of its own. */
export function defaultRows({ file, metrics, outputs }: FileReport): TableRow[] {
  const before = {
    Model: file,
    Triangles: formatCount(metrics?.triangles ?? 0),
    Size: formatBytes(metrics?.bytes ?? 0),
  };
  if (outputs.length === 0) return [before];
  return outputs.map(({ metrics: after }) => ({
    Model: file,
    Triangles: `${before.Triangles} → ${formatCount(after.triangles)}`,
    Size: `${before.Size} → ${formatBytes(after.bytes)}`,
  }));
}
