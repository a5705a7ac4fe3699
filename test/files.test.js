import { linkSync, symlinkSync } from 'node:fs';
import { generateLOD } from 'meshwright/lod';
import { describe, expect, test } from 'vitest';
import { ball, Gltf, picture, sphere } from './support/models.js';
import { project } from './support/project.js';

const GLB = ball().glb();
const models = (...names) =>
  project(Object.fromEntries(names.map((name) => [name, /gltf$/i.test(name) ? ball().gltf() : GLB])));
const found = async ({ run }, line) =>
  (await run(`lod ${line} --target 0.5 --json`)).report.files.map(({ file }) => file);

describe('inputs', () => {
  test('a scan is recursive, in any letter case, and skips node_modules and dot folders', async () => {
    const folder = models('a.GLB', 'sub/deep/b.Gltf', 'c.vrm', 'node_modules/x/d.glb', '.cache/e.glb', 'notes.txt');
    symlinkSync(folder.cwd, folder.at('sub/loop'));
    symlinkSync(folder.at('c.vrm'), folder.at('alias.vrm'));
    expect(await found(folder, '.')).toEqual(['a.GLB', 'c.vrm', 'sub/deep/b.Gltf']);
  });

  test('globs, names with brackets, --exclude and --max-files', async () => {
    const folder = models('Kit/a.GLB', 'Kit/b.gltf', 'Kit/old/c.glb', 'x [1].glb');
    expect(await found(folder, 'kit/**/*.glb')).toEqual(['Kit/a.GLB', 'Kit/old/c.glb']);
    expect((await folder.run(['lod', 'x [1].glb'])).code).toBe(0);
    expect(await found(folder, 'Kit Kit/a.GLB --exclude old --exclude *.gltf')).toEqual(['Kit/a.GLB']);
    expect(await found(folder, 'Kit --exclude *.glb --exclude !c.glb')).toEqual(['Kit/b.gltf', 'Kit/old/c.glb']);
    expect(await found(folder, 'Kit --exclude Kit/old/**')).toEqual(['Kit/a.GLB', 'Kit/b.gltf']);
    expect((await folder.run('lod Kit --max-files 1 --json')).report.files.map(({ status }) => status)).toEqual([
      'ok',
      'skipped',
      'skipped',
    ]);
  });

  test("a scan skips earlier outputs, wherever they lie, but not an artist's own LODs", async () => {
    const folder = models('a.glb', 'tree.glb', 'tree_lod1.glb');
    await folder.run('lod a.glb --levels 1 --write');
    await folder.run('lod a.glb --target 0.5 --write --output-dir out');
    expect(await found(folder, '.')).toEqual(['a.glb', 'tree.glb', 'tree_lod1.glb']);
    expect((await folder.run('lod . --levels 1 --write --force')).stderr).toContain('tree_lod1.glb is an input');
    expect(await found(folder, 'a_lod1.glb out/*_simplified.glb')).toEqual(['a_lod1.glb', 'out/a_simplified.glb']);
  });

  test('no match exits 2, and one bad file or path never stops the others', async () => {
    const folder = models('a.glb');
    expect(await folder.run('lod nothing')).toMatchObject({ code: 2, stderr: expect.stringContaining('"nothing"') });
    folder.write('bad.glb', '');
    const { code, report } = await folder.run('lod . nothing --target 0.5 --write --json');
    expect([code, report.files.map(({ status }) => status)]).toEqual([3, ['ok', 'error', 'error']]);
    expect(folder.list()).toContain('a_simplified.glb');
  });
});

describe('outputs', () => {
  test('without --write nothing is written, and the figures are those of the real output', async () => {
    const { run, list, read } = models('a.glb');
    const [planned] = (await run('lod . --target 0.3 --output-dir out --json')).report.files[0].outputs;
    expect([list(), planned.written]).toEqual([['a.glb'], false]);
    const [written] = (await run('lod . --target 0.3 --output-dir out --json --write')).report.files[0].outputs;
    expect(written).toEqual({ ...planned, written: true, bytes: read('out/a_simplified.glb').length });
    expect((await run('lod out/a_simplified.glb --json')).report.files[0].metrics).toEqual(written.metrics);
  });

  test('subfolders repeat under --output-dir, and no two inputs share an output', async () => {
    const { run, list } = models('m/x/a.glb', 'm/y/a.glb', 'm/y/a.gltf', 'm/y/a-gltf.glb', 'm/v.vrm');
    expect((await run('lod m/x m/y m/v.vrm --target 0.5 --write --output-dir out')).code).toBe(0);
    expect(list('out')).toEqual([
      'v_simplified.vrm',
      'x/a_simplified.glb',
      'y/a-gltf2_simplified.glb',
      'y/a-gltf_simplified.glb',
      'y/a_simplified.glb',
    ]);
  });

  test("an existing file needs --force, and a model's outputs appear together or not at all", async () => {
    const { run, list, read, write } = models('a.glb');
    write('a_lod2.glb', 'mine');
    expect(await run('lod . --write')).toMatchObject({
      code: 3,
      stderr: expect.stringContaining('a_lod2.glb already exists. Pass --force'),
    });
    expect([list(), read('a_lod2.glb').toString()]).toEqual([['a.glb', 'a_lod2.glb'], 'mine']);
    expect((await run('lod . --write --force')).code).toBe(0);
    expect(list()).toEqual(['a.glb', 'a.lod.json', 'a_lod1.glb', 'a_lod2.glb', 'a_lod3.glb']);
  });

  test.each([symlinkSync, linkSync])('an input is never replaced through a link (%o)', async (link) => {
    const { run, at, read } = models('a.glb');
    link(at('a.glb'), at('a_simplified.glb'));
    expect((await run('lod a.glb --target 0.5 --write --force --json')).report.files[0].error.code).toBe(
      'OUTPUT_IS_INPUT',
    );
    expect(read('a.glb')).toEqual(GLB);
  });

  test("nor is another input, or any input's resource", async () => {
    const { run, read } = project({
      'a.glb': GLB,
      'a_simplified.glb': GLB,
      'b.gltf': ball().gltf('a_simplified.bin'),
      'a_simplified.bin': ball().bin(),
    });
    for (const line of ['a.glb a_simplified.glb', 'a.glb b.gltf --format gltf']) {
      expect((await run(`lod ${line} --target 0.5 --write --force --json`)).report.files[0].error.code).toBe(
        'OUTPUT_IS_INPUT',
      );
    }
    expect([read('a_simplified.glb'), read('a_simplified.bin')]).toEqual([GLB, ball().bin()]);
  });

  test('nothing in a model decides where a file goes', async () => {
    const model = new Gltf();
    model.place(sphere(8, 4), { material: model.textured(await picture()) }, { name: '../node' });
    model.json.images[0].name = '../../up\\and\0out';
    const { run, list } = project({ 'in/m.glb': model.glb() });
    await run('lod in --target 0.5 --format gltf --write');
    expect(list().filter((name) => !/^in\/m(_simplified\.\w*)?\.?(glb|gltf|bin|png)$/.test(name))).toEqual([]);
    expect(list()).toHaveLength(4);
  });

  test('a folder that cannot be made is an error of that file', async () => {
    const { run, list } = project({ 'a.glb': GLB, out: 'a file' });
    expect((await run('lod a.glb --write --output-dir out/sub --json')).report.files[0].error.code).toBe(
      'WRITE_FAILED',
    );
    expect(list()).toEqual(['a.glb', 'out']);
  });

  test('bytes and reports are the same in process and with any number of workers', async () => {
    const { cwd, read } = project(
      Object.fromEntries(
        [8, 12, 20].map((detail) => [`${detail}.glb`, new Gltf().place(sphere(2 * detail, detail)).glb()]),
      ),
    );
    const results = [];
    for (const jobs of [1, 3]) {
      const report = await generateLOD('.', { cwd, jobs, target: 0.3, write: true, force: true, outputDir: 'out' });
      results.push([
        JSON.stringify(report.files, (key, value) => (key === 'durationMs' ? 0 : value)),
        read('out/20_simplified.glb'),
      ]);
    }
    expect(results[0]).toEqual(results[1]);
    expect(Buffer.from((await generateLOD(read('20.glb'), { target: 0.3 })).files[0].outputs[0].data)).toEqual(
      results[0][1],
    );
  });
});
