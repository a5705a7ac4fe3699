import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ENGINE_NAMES, ENGINES, listedExtensions, supportOf } from '../packages/core/dist/internal.js';
import { ROOT } from './support/project.js';

const doc = readFileSync(path.join(ROOT, 'docs/engines.md'), 'utf8');
const rowsUnder = (heading) =>
  doc
    .split(/^## /m)
    .find((section) => section.startsWith(heading))
    .split('\n')
    .filter((line) => line.startsWith('| '))
    .map((line) =>
      line
        .replaceAll('`', '')
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    )
    .filter(([first]) => first !== '---');

test('an extension that the table does not know loads nowhere', () => {
  for (const engine of ENGINE_NAMES) {
    for (const name of ['ACME_paint', 'constructor', '__proto__'])
      expect(supportOf(engine, name)).toEqual({ level: 'no' });
  }
  expect(listedExtensions().filter((name) => supportOf('plain', name).level !== 'no')).toEqual([]);
});

test("the doc's table is the code's", () => {
  const engines = ENGINE_NAMES.filter((name) => name !== 'plain');
  expect(rowsUnder('Extensions')).toEqual([
    ['Extension', ...engines],
    ...listedExtensions().map((name) => [name, ...engines.map((engine) => supportOf(engine, name).level)]),
  ]);
});

test("the doc's notes and sources are the code's", () => {
  const notes = ENGINE_NAMES.flatMap((engine) =>
    listedExtensions().map((name) => [engine, name, supportOf(engine, name).note]),
  );
  expect(rowsUnder('Set-up').slice(1)).toEqual(notes.filter(([, , note]) => note));
  expect(rowsUnder('Sources').slice(1)).toEqual(
    ENGINE_NAMES.map((name) => [name, `${ENGINES[name].label} ${ENGINES[name].version}`, ENGINES[name].source]),
  );
});
