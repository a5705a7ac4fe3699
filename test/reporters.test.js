import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { expect, test } from 'vitest';
import { validateXML } from 'xmllint-wasm';
import { CUBE } from './support/audit.js';
import { Gltf } from './support/models.js';
import { project } from './support/project.js';

const packaged = (file) => readFileSync(createRequire(import.meta.url).resolve(file), 'utf8');
const HOSTILE = '<img src=x> ]]> & "q" | [a](b) @all {0} \u001b[31m\n\ud800';

/** A model that fails, one that passes and one that is broken, with names that must stay text. */
function batch() {
  const heavy = new Gltf().place(CUBE).place(CUBE, {}, { translation: [3, 0, 0] });
  heavy.json.meshes[0].name = HOSTILE;
  const own = project({
    '=cmd|é <1>, "x".glb': heavy.glb(),
    'fine.glb': new Gltf().place(CUBE).glb(),
    'torn.glb': 'glTF',
  });
  const report = async (reporter, ...more) => {
    const { code, stdout } = await own.run([
      'audit',
      '.',
      '--max-triangles',
      '12',
      '--max-total-triangles',
      '20',
      '--reporter',
      reporter,
      ...more,
    ]);
    expect(code).toBe(3);
    return stdout;
  };
  return { ...own, report };
}

test('SARIF passes its schema', async () => {
  const sarif = JSON.parse(await batch().report('sarif'));
  const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
  const schema = JSON.parse(packaged('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'));
  ajv.validate(schema, sarif);
  expect(ajv.errors).toBeNull();
  const [{ results, tool }] = sarif.runs;
  expect(
    results.filter(({ level }) => level === 'error').map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id),
  ).toEqual(['budget/triangles', 'error/TRUNCATED', 'budget/total']);
  expect(decodeURIComponent(results[0].locations[0].physicalLocation.artifactLocation.uri)).toBe('=cmd|é <1>, "x".glb');
});

test("JUnit passes Jenkins's schema", async () => {
  const xml = await batch().report('junit');
  expect(
    (await validateXML({ xml, schema: packaged('mocha-junit-reporter/test/resources/jenkins-junit.xsd') })).errors,
  ).toEqual([]);
  expect(xml).toContain('tests="4" failures="2" errors="1"');
});

test('Markdown keeps names as text, and its table whole', async () => {
  const markdown = await batch().report('markdown');
  expect(markdown).toContain('### meshwright audit: failed');
  expect(markdown).not.toMatch(/<img|<1>|@all|(?<!\\)\[a\]/);
  expect(markdown).not.toContain('\u001b');
  const widths = markdown.match(/^\|.*/gm).map((line) => line.split(/(?<!\\)\|/).length);
  expect([widths.length, new Set(widths).size]).toEqual([5, 1]);
});

test('CSV has a row for each model, and no formula', async () => {
  const [titles, first, ...rest] = (await batch().report('csv')).trimEnd().split('\r\n');
  expect(first).toMatch(/^"'=cmd\|é <1>, ""x"".glb",failed,1,/);
  expect(rest.map((line) => line.split(',')[0])).toEqual(['fine.glb', 'torn.glb', '(all files)']);
  expect(rest[0].split(',')[titles.split(',').indexOf('triangles')]).toBe('12');
});

test.each(['sarif', 'junit', 'markdown', 'csv'])(
  'with -o, %s goes to the file and the table to the terminal',
  async (reporter) => {
    const { report, read } = batch();
    const table = await report(reporter, '-o', 'out/report');
    expect(table).toContain('│ Model');
    expect(table).not.toContain('\u001b');
    await report(reporter, '-o', 'out/report');
    expect(String(read('out/report'))).toContain('budget/triangles');
  },
);

test('an unknown reporter is named with the nearest', async () => {
  expect(await batch().run('audit . --reporter sarrif')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"sarif"'),
  });
});
