import { expect, test } from 'vitest';
import { animate, CUBE } from './support/audit.js';
import { ball } from './support/models.js';
import { project } from './support/project.js';
import { panel, pixelsOf, shot } from './support/render.js';

test('thumbnails are written only with --write, and past a bad file', async () => {
  const { run, list, read } = project({ 'in/a.glb': ball().glb(), 'in/deep/b.glb': ball().glb(), 'in/c.glb': 'bad' });
  await run('snapshot in --size 48 --output-dir out');
  expect(list()).toHaveLength(3);
  expect((await run('snapshot in --size 48 --output-dir out --write')).code).toBe(3);
  expect(list('out')).toEqual(['a_snapshot.png', 'deep/b_snapshot.png']);
  const { width, height, at } = await pixelsOf(read('out/a_snapshot.png'));
  expect([width, height, at(0, 0)[3], at(24, 24)[3]]).toEqual([48, 48, 0, 255]);
});

test('a model fills the picture without touching its edge, wherever it stands', async () => {
  const node = { translation: [5e5, -30, 7], scale: [0.3, 0.01, 0.1] };
  const { at } = await shot((model) => model.place(CUBE, {}, node), { azimuth: 30, elevation: 20 });
  const steps = [...Array(80).keys()];
  const columns = steps.filter((x) => steps.some((y) => at(x, y)[3] > 0));
  expect([columns[0], columns.at(-1)]).toEqual([expect.closeTo(4, -0.5), expect.closeTo(75, -0.5)]);
});

test('an edge keeps its colour on a transparent ground, and a background fills the rest', async () => {
  const build = (model) => model.place(panel(), model.unlit([0.5, 0.5, 0.5, 1]));
  const { data } = await shot(build, { azimuth: 30, elevation: 20 });
  const edges = data.filter((_, at) => at % 4 === 0 && data[at + 3] > 60 && data[at + 3] < 255);
  expect(edges.length).toBeGreaterThan(50);
  expect(Math.min(...edges)).toBeGreaterThan(175);
  expect((await shot(build, { background: '#08f' })).at(0, 0)).toEqual([0, 136, 255, 255]);
});

test('a missing clip and an empty picture are said', async () => {
  const build = (model) => animate(model.place(panel()), 0, 'scale', [0, 1], [1, 1, 1, 2, 2, 2], { name: 'Grow' });
  expect((await shot(build, { clip: 'Run', azimuth: 180 })).file.findings).toMatchObject([
    { rule: 'snapshot/no-clip', fix: expect.stringContaining('Grow') },
    { rule: 'visual/nothing-drawn' },
  ]);
});

test('a contact sheet holds each model, whatever its name', async () => {
  const { run, list, read } = project({ 'a.glb': ball().glb(), '<b>&.glb': ball().glb() });
  const line = 'snapshot . --size 160 --background #00f --sheet all.png';
  expect((await run(line)).stdout).toContain('Pass --write');
  expect(list()).toHaveLength(2);
  expect((await run(`${line} --write`)).code).toBe(0);
  expect(list()).toEqual(['<b>&.glb', 'a.glb', 'all.png']);
  const { at, width } = await pixelsOf(read('all.png'));
  const isBall = [0.25, 0.5, 0.75].map((share) => at(Math.round(share * width), 100)[0] > 0);
  expect(isBall).toEqual([true, false, true]);
});

test.each(['--background pink', '--size 5000', '--elevation 100'])('%s is wrong usage', async (flag) => {
  const { code, stderr } = await project({ 'a.glb': ball().glb() }).run(`snapshot a.glb ${flag}`);
  expect(code).toBe(2);
  expect(stderr).toContain(flag.split(' ')[0]);
});
