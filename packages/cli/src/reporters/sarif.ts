import { createHash } from 'node:crypto';
import type { Finding, Report, ReporterContext } from '@meshwright/core';
import { toJSON } from '../print/text.js';
import { isKnown, problemsOf, withFix } from './findings.js';

const LEVELS = { info: 'note', warn: 'warning', error: 'error' };
const BASELINE_STATES = { new: 'new', grown: 'updated', known: 'unchanged' };

/** SARIF reads braces as placeholders, and brackets as links. */
const asText = (text: string): string => text.replace(/[{}]/g, '$&$&').replace(/[[\]]/g, '\\$&');

/** SARIF 2.1.0. Code scanning needs a file and a line for each result, so all point to line 1. */
export function renderSARIF(report: Report, { describeRule }: ReporterContext): string {
  const entries: [string | undefined, Finding][] = [
    ...report.files.flatMap((file) => problemsOf(file).map((finding): [string, Finding] => [file.file, finding])),
    ...(report.findings ?? []).map((finding): [string | undefined, Finding] => [
      finding.file ?? report.files[0]?.file,
      finding,
    ]),
  ];
  const ids = [...new Set(entries.map(([, { rule }]) => rule))].sort();
  const repeats = new Map<string, number>();
  const results = entries.map(([file = '.', finding]) => {
    const { rule, severity, where, cost, count, baseline } = finding;
    const identity = `${file}\n${rule}`;
    repeats.set(identity, (repeats.get(identity) ?? 0) + 1);
    const uri = Buffer.from(file).toString().split('/').map(encodeURIComponent).join('/');
    return {
      ruleId: rule,
      ruleIndex: ids.indexOf(rule),
      level: LEVELS[severity],
      message: { text: asText(withFix(finding)) },
      locations: [
        {
          physicalLocation: { artifactLocation: { uri }, region: { startLine: 1 } },
          ...(where && { logicalLocations: [{ fullyQualifiedName: where }] }),
        },
      ],
      partialFingerprints: {
        'meshwright/v1': createHash('sha256')
          .update(`${identity}\n${repeats.get(identity)}`)
          .digest('hex')
          .slice(0, 32),
      },
      ...(baseline && { baselineState: BASELINE_STATES[baseline] }),
      ...(isKnown(finding) && { suppressions: [{ kind: 'external', justification: 'In the baseline' }] }),
      ...((cost || count) && { properties: { cost, count } }),
    };
  });
  const rules = ids.map((id) => ({ id, shortDescription: { text: asText(describeRule(id) ?? id) } }));
  return toJSON({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { ...report.tool, rules } },
        invocations: [{ executionSuccessful: report.summary.errors === 0 }],
        results,
      },
    ],
  });
}
