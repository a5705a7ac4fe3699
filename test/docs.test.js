import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { commands, filled, linkTo } from '../scripts/docs/fill.js';
import { anchorsOf, FENCE, ROOT, readPages } from '../scripts/docs/pages.js';
import { project } from './support/project.js';

const pages = readPages();
const textOf = (file) => pages.find((page) => page.file === file)?.text;

test.each(pages)('the generated tables of $file are current', (page) => {
  expect(page.text, 'Run "npm run docs"').toBe(filled(page, pages));
});

test.each(commands.map(({ command }) => command.name))('the index links to the options of %s', (name) => {
  const advice = `Put <!-- generated: command ${name} --> and <!-- end --> into a page, and run "npm run docs"`;
  expect(textOf('docs/cli.md'), advice).toContain(`[\`${name}\`](${linkTo(name, pages)})`);
});

test('every link leads to a file and a heading, and every page can be reached from the README', () => {
  const links = pages.flatMap(({ file, text }) =>
    [...text.replace(FENCE, '').matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(([, target, anchor]) => ({
      from: file,
      to: target ? path.posix.join(path.posix.dirname(file), target) : file,
      anchor,
    })),
  );
  const isBroken = ({ to, anchor }) =>
    !existsSync(path.join(ROOT, to)) || (anchor && !anchorsOf(textOf(to) ?? '').includes(anchor));
  expect(links.filter(isBroken)).toEqual([]);
  const reached = new Set(['README.md']);
  for (const page of reached) for (const { from, to } of links) if (from === page) reached.add(to);
  expect(pages.map(({ file }) => file).filter((file) => !reached.has(file))).toEqual([]);
});

test('a flag that the text names exists, and on the command that it follows', () => {
  const namesOf = ({ flags, terminalFlags }) => [
    '--help',
    ...[...flags, ...terminalFlags].flatMap(({ name, kind }) =>
      kind === 'switch' ? [name, name.replace('--', '--no-')] : [name],
    ),
  ];
  const unknown = pages
    // Its figures are given with the flags of other tools.
    .filter(({ file }) => file !== 'docs/benchmarks.md')
    .flatMap(({ file, text }) => {
      // On a page about another tool, the first column is that tool's.
      const ours = file.startsWith('docs/from-') ? text.replace(/^\|[^|]*/gm, '') : text;
      return [...ours.replace(FENCE, '').matchAll(/`([^`]+)`/g)].flatMap(([, code]) => {
        const name = code.replace(/^(npx )?meshwright /, '').split(' ')[0];
        const meant = commands.filter(({ command }) => command.name === name || name.startsWith('-'));
        const known = meant.flatMap(namesOf);
        const named = meant.length > 0 ? (code.match(/--[a-z][a-z\d-]*[a-z\d](?![\w*-])/g) ?? []) : [];
        return named.filter((flag) => !known.includes(flag)).map((flag) => `${file}: ${flag} in "${code}"`);
      });
    });
  expect(unknown).toEqual([]);
});

test('the manual has each rule, at its level', async () => {
  const { rules } = (await project().run('explain --json')).report;
  const listed = [...textOf('docs/rules.md').matchAll(/^\| `(\S+)` \| ([a-z ]+) \|/gm)].map(([, id, level]) => ({
    id,
    level,
  }));
  expect(rules).toEqual(expect.arrayContaining(listed.map((rule) => expect.objectContaining(rule))));
  const everything = pages.map(({ text }) => text).join('');
  const isNamed = ({ id }) =>
    everything.includes(`\`${id}\``) || everything.includes(`\`${id.replace('commerce/', '')}\``);
  expect(rules.filter((rule) => !isNamed(rule)).map(({ id }) => id)).toEqual([]);
});
