import path from 'node:path';
import { type BatchContext, z } from '@meshwright/core';
import {
  causeOf,
  formatCount,
  groupBy,
  isObject,
  parseJSON,
  plural,
  quote,
  relativePath,
  sum,
  usageErrors,
} from '@meshwright/core/internal';
import { stableText } from '../inventory/values.js';
import type { AuditFinding } from '../rules/check.js';

const VERSION = 1;
const KIND = 'meshwright-baseline';

/** For each rule, with its subject if it has one, the figures that must not grow. */
const entriesSchema = z.record(z.string(), z.record(z.string(), z.number()));
const baselineSchema = z.object({
  kind: z.literal(KIND),
  version: z.literal(VERSION),
  files: z.record(z.string(), entriesSchema),
  totals: entriesSchema.default({}),
  /** The files that the totals were taken over. */
  totalsOver: z.array(z.string()).default([]),
});

type Entries = z.output<typeof entriesSchema>;

const FIGURES: Record<string, string> = {
  count: 'their number',
  bytes: 'the bytes',
  gpuBytes: 'the GPU bytes',
  triangles: 'the triangles',
  vertices: 'the vertices',
  drawCalls: 'the draw calls',
};

const keyOf = ({ rule, subject }: AuditFinding): string => (subject === undefined ? rule : `${rule} ${subject}`);

/** A budget is held to its whole figure, as a small excess would grow by a large share at once. */
function entriesOf(findings: readonly AuditFinding[]): Entries {
  const entries = [...groupBy(findings, keyOf)].map(([key, own]) => {
    const [{ measured, cost }] = own;
    return [key, { count: sum(own, ({ count = 1 }) => count), ...(measured === undefined ? cost : { measured }) }];
  });
  return Object.fromEntries(entries);
}

function parse(text: string, label: string): z.output<typeof baselineSchema> {
  const fail = (problem: string): Error => usageErrors.config(label, problem);
  const wayOut = 'Restore it, or delete it and pass --update-baseline.';
  if (/^<{7} /m.test(text)) throw fail(`It holds an unresolved merge conflict. ${wayOut}`);
  let json: unknown;
  try {
    json = parseJSON(text);
  } catch (error) {
    throw fail(`It is not valid JSON (${causeOf(error)}). ${wayOut}`);
  }
  if (!isObject(json) || json.kind !== KIND)
    throw fail('It is no baseline. Name a new file, and pass --update-baseline to make one.');
  if (typeof json.version === 'number' && json.version > VERSION)
    throw fail(`It has version ${json.version}, and this release reads version ${VERSION}. Update meshwright.`);
  const { data, error } = baselineSchema.safeParse(json);
  if (!data) throw fail(`${quote(error.issues[0].path.join('.'))} is wrong (${error.issues[0].message}). ${wayOut}`);
  return data;
}

export interface Baseline {
  /** Marks the findings of a file, or those of the totals, as new, grown or known. */
  judge(file: string | null, findings: AuditFinding[]): void;
  /** Saves it, if it is being updated. Gives lines for the terminal. */
  close(): string[];
}

export function openBaseline(given: string, update: boolean, tolerance: number, context: BatchContext): Baseline {
  const file = path.resolve(context.cwd, given);
  const [label, folder] = [relativePath(context.cwd, file), path.dirname(file)];
  const text = context.readText(file);
  if (text === null && !update)
    throw usageErrors.config(label, 'There is no such baseline. Pass --update-baseline to make it.');
  const earlier =
    text === null || (update && text.trim() === '')
      ? baselineSchema.parse({ kind: KIND, version: VERSION, files: {} })
      : parse(text, label);
  const save = update ? context.reserve(file, () => true) : undefined;
  const files = new Map<string, Entries>(Object.entries(earlier.files));
  let { totals, totalsOver } = earlier;
  const seen = new Set<string>();
  let fixed = 0;

  return {
    judge(model, findings) {
      const name = model === null ? null : relativePath(folder, path.resolve(context.cwd, model)).normalize();
      const now = entriesOf(findings);
      if (name !== null) seen.add(name);
      // A run over part of a set says nothing about the totals of the whole.
      const isPart =
        name === null && totalsOver.some((own) => !seen.has(own) && context.exists(path.resolve(folder, own)));
      const before = update ? now : name === null ? totals : (files.get(name) ?? {});
      if (update && name !== null) files.set(name, now);
      else if (update && isPart) totals = { ...now, ...totals };
      else if (update) [totals, totalsOver] = [now, Object.keys(now).length > 0 ? [...seen].sort() : []];
      if (!isPart) fixed += Object.keys(before).filter((key) => !(key in now)).length;
      for (const finding of findings) {
        const known = before[keyOf(finding)];
        const grown =
          known &&
          Object.entries(now[keyOf(finding)]).find(([figure, value]) => value > (known[figure] ?? 0) * (1 + tolerance));
        finding.baseline = grown ? 'grown' : known ? 'known' : 'new';
        if (grown)
          finding.message += ` Since the baseline, ${FIGURES[grown[0]] ?? 'that'} grew from ${formatCount(known[grown[0]] ?? 0)} to ${formatCount(grown[1])}.`;
      }
    },
    close() {
      if (!save)
        return fixed > 0
          ? [`${plural(fixed, 'finding')} of the baseline gone. Pass --update-baseline to lock that in.`]
          : [];
      // Files that this run did not see keep their entries, for as long as they exist.
      const kept = [...files].filter(
        ([name, own]) => Object.keys(own).length > 0 && context.exists(path.resolve(folder, name)),
      );
      const body = JSON.parse(
        stableText({ files: Object.fromEntries(kept), totals, ...(totalsOver.length > 0 && { totalsOver }) }),
      );
      save(`${JSON.stringify({ kind: KIND, version: VERSION, ...body }, null, 2)}\n`);
      return [`Saved the baseline ${label}.`];
    },
  };
}
