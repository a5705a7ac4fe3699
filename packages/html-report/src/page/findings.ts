import type { FileReport, Finding, ReporterContext, Severity } from '@meshwright/core';
import { plural } from '@meshwright/core/internal';
import { type Content, html, type Markup } from './markup.js';

const STATUS = { ok: 'OK', failed: 'Failed', error: 'Not processed', skipped: 'Skipped' };
const NOUNS: Record<Severity, string> = { error: 'error', warn: 'warning', info: 'note' };
const SEVERITIES = Object.keys(NOUNS) as Severity[];

export const statusBadge = (status: FileReport['status'], text = STATUS[status]): Markup =>
  html`<span class="badge ${status}">${text}</span>`;

export const findingCounts = (findings: readonly Finding[]): Content =>
  SEVERITIES.map((severity) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length > 0 && html`<span class="count ${severity}">${plural(length, NOUNS[severity])}</span> `;
  });

export function renderFindings(findings: readonly Finding[], { describeRule }: ReporterContext): Content {
  const items = SEVERITIES.flatMap((level) => findings.filter(({ severity }) => severity === level)).map(
    ({ severity, message, fix = '', rule, baseline }) => {
      const [advice, command] = String(fix).split(/(?:^| )Run: (.+)/s);
      return html`<li><span class="badge ${severity}">${NOUNS[severity]}</span><div>
<p>${message} <span class="rule" title="${describeRule(rule)}">${rule}${baseline === 'known' && ', in the baseline'}</span></p>
${advice && html`<p class="faint">${advice}</p>`}${command && html`<p><code>${command}</code></p>`}</div></li>`;
    },
  );
  return items.length > 0 && html`<ul class="findings">${items}</ul>`;
}
