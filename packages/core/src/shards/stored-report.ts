import { readFileSync } from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { causeOf, quote, systemCodeOf, usageErrors } from '../errors.js';
import { isIndex, isObject, parseJSON } from '../json.js';
import { decodeText } from '../read/container.js';
import type { Report } from '../report.js';
import { SHARD_VERSION, type ShardRecord, shardRecord } from './record.js';

export interface StoredReport extends Report {
  shard?: ShardRecord;
}

/** A saved report, with its path as messages show it. */
export interface Part {
  label: string;
  report: StoredReport;
}

const findings = z.array(
  z.object({ rule: z.string(), severity: z.enum(['info', 'warn', 'error']), message: z.string() }),
);

/** What every reporter relies on. It only checks, so a command's own fields stay as they are. */
const reportShape = z.object({
  tool: z.object({ version: z.string() }),
  command: z.string(),
  ok: z.boolean(),
  files: z.array(
    z.object({
      file: z.string(),
      status: z.enum(['ok', 'failed', 'skipped', 'error']),
      error: z.object({ code: z.string(), message: z.string() }).optional(),
      findings,
      outputs: z.array(z.object({ path: z.string(), bytes: z.number(), metrics: z.object({}) })),
    }),
  ),
  findings: findings.optional(),
  notes: z.array(z.string()).optional(),
  summary: z.object({ ownOutputsIgnored: z.number(), durationMs: z.number() }),
  shard: shardRecord.optional(),
});

export function readReport(label: string, cwd: string): Part {
  const fail = (problem: string): Error => usageErrors.usage(`${label}: ${problem}`);
  const wayOut = 'Save a report with --json or -o.';
  let json: unknown;
  try {
    json = parseJSON(decodeText(readFileSync(path.resolve(cwd, label))) ?? '');
  } catch (error) {
    const code = systemCodeOf(error);
    throw fail(
      code ? `Cannot be read (${code}). Check the path.` : `It is not valid JSON (${causeOf(error)}). ${wayOut}`,
    );
  }
  if (!isObject(json) || !isObject(json.tool) || json.tool.name !== 'meshwright' || !Array.isArray(json.files))
    throw fail(`It is no report of a per-file command. ${wayOut}`);
  if (
    json.schemaVersion !== 1 ||
    (isObject(json.shard) && isIndex(json.shard.version) && json.shard.version > SHARD_VERSION)
  )
    throw fail('It is in a format that this release does not read. Update meshwright.');
  if (isObject(json.error)) throw fail(`The run that made it failed: ${quote(json.error.message)}. Run it again.`);
  const issue = reportShape.safeParse(json).error?.issues[0];
  if (issue) throw fail(`${quote(issue.path.join('.'))} is wrong (${issue.message}). Make the report again.`);
  return { label, report: json as unknown as StoredReport };
}

/** A command's own fields have no schema here, so damage to them shows only when the command reads them. */
export async function readingFields<Value>(parts: readonly Part[], work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
    const which = parts.length > 1 ? `One of the ${parts.length} reports` : parts[0].label;
    const problem = `holds a field that is not as ${quote(parts[0].report.command)} writes it`;
    throw usageErrors.usage(`${which} ${problem}. Make the report again, with this release.`);
  }
}
