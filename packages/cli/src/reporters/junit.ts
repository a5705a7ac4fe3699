import type { FileReport, Finding, Report } from '@meshwright/core';
import { SEVERITY_RANK } from '@meshwright/core/internal';
import { printable } from '../print/text.js';
import { isKnown, withFix } from './findings.js';

/** XML 1.0 cannot hold control characters, lone surrogates, U+FFFE or U+FFFF, even as references. */
const escapeXML = (text: string): string =>
  printable(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const lines = (findings: readonly Finding[]): string =>
  findings.map((finding) => escapeXML(`${finding.severity} [${finding.rule}] ${withFix(finding)}`)).join('\n');

/** One test case for each model, and one for the set if it has findings of its own. */
export function renderJUnit({ command, files, findings = [], ok, summary }: Report): string {
  const setFailed = !ok && findings.some((finding) => !isKnown(finding) && finding.severity !== 'info');
  const whole: FileReport = {
    file: 'all files',
    status: setFailed ? 'failed' : 'ok',
    findings,
    outputs: [],
    durationMs: 0,
  };
  const cases = findings.length > 0 ? [...files, whole] : files;
  const name = escapeXML(`meshwright ${command}`);
  const counts = `tests="${cases.length}" failures="${summary.failed + Number(setFailed)}" errors="${summary.errors}"`;
  const time = `time="${summary.durationMs / 1000}"`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="${name}" ${counts} ${time}>
  <testsuite name="${name}" ${counts} skipped="${summary.skipped}" ${time}>
${cases.map((file) => testCase(file, command)).join('')}  </testsuite>
</testsuites>
`;
}

function testCase({ file, status, error, findings, durationMs }: FileReport, command: string): string {
  const open = findings.filter((finding) => !isKnown(finding));
  const [worst] = open.toSorted((a, b) => SEVERITY_RANK[b.severity] - SEVERITY_RANK[a.severity]);
  const attributes = (type = '', message = ''): string => `type="${escapeXML(type)}" message="${escapeXML(message)}"`;
  const body = {
    error: `<error ${attributes(error?.code, error?.message)}/>`,
    failed: `<failure ${attributes(worst?.rule, worst?.message)}>${lines(open)}</failure>`,
    skipped: '<skipped/>',
    ok: open.length > 0 ? `<system-out>${lines(open)}</system-out>` : '',
  }[status];
  const names = `name="${escapeXML(file)}" classname="meshwright.${escapeXML(command)}"`;
  return `    <testcase ${names} time="${durationMs / 1000}">${body}</testcase>\n`;
}
