import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sphere } from './support/models.js';
import { project } from './support/project.js';
import { scene } from './support/render.js';

/** Makes one output for each share, with the base colour dimmed to it. */
const PLUGIN = `
  import { defineFileCommand, definePlugin, z } from 'meshwright';
  import { withVisualCheck } from 'meshwright/render';
  const command = defineFileCommand({
    name: 'dim',
    summary: 'Test',
    suffixes: ['_dim*'],
    options: z.object({ shares: z.string().default('1,0.98,0.9,0.3'), side: z.number().default(64) }),
    async run(model, { shares, side }) {
      const outputs = [];
      for (const share of shares.split(',').map(Number)) {
        const document = await model.createDocument();
        document.getRoot().listMaterials()[0].setBaseColorFactor([share / 2, share / 2, share / 2, 1]);
        outputs.push({ suffix: '_dim' + outputs.length, document });
      }
      return { outputs, visual: { sizes: outputs.map(() => side) } };
    },
    rows: ({ outputs }) => outputs.map(({ path }) => ({ Output: path })),
  });
  export default definePlugin({ name: 'dim', commands: [withVisualCheck(command)] });`;

const model = await scene((own) => own.place(sphere(24, 12), own.unlit([0.5, 0.5, 0.5, 1])));
const setUp = () =>
  project({ 'a.glb': model.glb(), 'dim.mjs': PLUGIN, 'meshwright.config.json': { plugins: ['./dim.mjs'] } }).linked();

test('each output gets a score, and a word in the table', async () => {
  const { stdout, code } = await setUp().run('dim a.glb');
  expect(code).toBe(0);
  expect(stdout).toMatch(/dim0.*identical \(0\.0\).*dim1.*hard to see.*dim2.*visible.*dim3.*plain/s);
});

test('the score is the one that compare gives the written file, at the size that the command names', async () => {
  const { run } = setUp();
  const [{ visual }] = (await run('dim a.glb --shares 0.5 --side 96 --write --json')).report.files[0].outputs;
  expect(visual.size).toBe(96);
  expect(visual).toEqual((await run('compare a.glb a_dim0.glb --size 96 --json')).report.files[0].visual);
});

test('an output past the gate is not written, the others are, and the exit code is 1', async () => {
  const { run, at } = setUp();
  const { code, report } = await run('dim a.glb --max-visual-error 3 --write --json');
  const [{ status, outputs, findings }] = report.files;
  expect([code, status]).toEqual([1, 'failed']);
  expect(outputs.map(({ written }) => written)).toEqual([true, true, false, false]);
  expect(outputs.map(({ path }) => existsSync(at(path)))).toEqual([true, true, false, false]);
  expect(findings.filter(({ rule }) => rule === 'visual/max-error')).toHaveLength(2);
});

test('--no-verify writes without a score, and cannot go with a gate', async () => {
  const { run } = setUp();
  const { report } = await run('dim a.glb --no-verify --shares 0.3 --write --json');
  expect(report.files[0].outputs[0].written).toBe(true);
  expect(report.files[0].outputs[0].visual).toBeUndefined();
  const { code, stderr } = await run('dim a.glb --no-verify --max-visual-error 3');
  expect(code).toBe(2);
  expect(stderr).toContain('--no-verify');
});
