import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ball, combined, Gltf, moved, picture, sphere, TRIANGLE } from './support/models.js';
import { BIN, pluginSource, project } from './support/project.js';

const ESCAPE = '\x1b';
const one = () => project({ 'a.glb': ball().glb() });

describe('usage', () => {
  test('help lists commands, options and examples', async () => {
    const { run, cwd } = one();
    const overview = execFileSync(process.execPath, [BIN, '--help'], { cwd, encoding: 'utf8' });
    expect(overview).toMatch(/lod +Simplify[\s\S]*Examples:/);
    expect((await run('help')).stdout).toBe(overview);
    expect((await run('lod --help')).stdout).toMatch(
      /--min-triangles <n>[\s\S]*default: 8[\s\S]*--write[\s\S]*Examples:/,
    );
  });

  test.each([
    ['lodd .', 'Did you mean "lod"?'],
    ['lod . --tagret 0.3', 'Did you mean --target?'],
    ['lod . --target 30%', '--target cannot be "30%"'],
    ['lod . --target 0', '--target cannot be 0'],
    ['lod . --target 0.3 --triangles 9', '--target and --triangles exclude each other'],
    ['lod', 'paths'],
    ['lod ', 'A path is empty'],
    ['lod . -o a.glb --force', '--output saves the report'],
  ])('"%s" exits 2', async (line, message) => {
    expect(await one().run(line)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});

describe('reports', () => {
  test('--json is the whole of stdout, and -o saves the same', async () => {
    const { run, read, write } = one();
    const { report } = await run('lod a.glb --target 0.5 --json -o out/r.json');
    expect(report).toMatchObject({
      schemaVersion: 1,
      tool: { name: 'meshwright' },
      command: 'lod',
      ok: true,
      summary: { files: 1, written: 0 },
    });
    expect(JSON.parse(read('out/r.json'))).toEqual(report);
    write('notes.json', '{"mine":1}');
    expect([(await run('lod a.glb -o out/r.json')).code, (await run('lod a.glb -o notes.json')).code]).toEqual([0, 2]);
  });

  test('metrics count what three.js draws and uploads', async () => {
    const model = new Gltf().use('KHR_materials_transmission');
    model.place(TRIANGLE, { material: model.textured(await picture('jpeg', 'red', 256)) });
    model.place(TRIANGLE, { material: model.add('materials', { alphaMode: 'BLEND', doubleSided: true }) });
    model.place(TRIANGLE, {
      material: model.add('materials', { extensions: { KHR_materials_transmission: { transmissionFactor: 1 } } }),
    });
    model.add('nodes', { mesh: model.mesh(model.primitive(TRIANGLE)) });
    const [{ metrics }] = (await project({ 'm.glb': model.glb() }).run('lod m.glb --json')).report.files;
    expect(metrics).toEqual({
      bytes: model.glb().length,
      triangles: 3,
      storedTriangles: 4,
      vertices: 9,
      drawCalls: 5,
      texels: 87_381,
      gpuBytes: 349_524 + 180,
    });
  });

  test.each([30, 60, 100])('the table fits %s columns', async (columns) => {
    const { run } = project({ [`${'long folder name/'.repeat(8)}ship.glb`]: ball().glb() });
    const { stdout } = await run('lod . --target 0.5', { terminal: { columns } });
    const table = stdout.split('\n').filter((line) => /^[┌│├└]/.test(line));
    expect(table.join('\n')).toContain('ship.glb');
    expect(Math.max(...table.map((line) => line.length))).toBeLessThanOrEqual(columns);
  });

  test('colour is for terminals, and NO_COLOR turns it off', async () => {
    const hasColor = async (settings) => (await one().run('lod .', settings)).stdout.includes(ESCAPE);
    const terminal = { isTTY: true };
    expect([
      await hasColor({ terminal }),
      await hasColor({ terminal, env: { NO_COLOR: '1' } }),
      await hasColor({}),
    ]).toEqual([true, false, false]);
  });

  test('names from models and files stay text in a terminal', async () => {
    const model = new Gltf().place(combined([sphere(24, 12), moved(sphere(6, 3, 0.001), [2, 0, 0])]));
    model.json.meshes[0].name = `${ESCAPE}[2J\u009b2J\nnext`;
    const { run } = project({ [`${ESCAPE}[31m.glb`]: model.glb(), [`${ESCAPE}bad.glb`]: '' });
    for (const flag of ['', ' --json']) {
      const { stdout, stderr } = await run(`lod . --target 0.3${flag}`);
      expect(stdout).toContain('next');
      expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]/u);
    }
  });
});

describe('plugins', () => {
  const installed = (name, command, source, manifest) => ({
    [`node_modules/${name}/package.json`]: {
      name,
      type: 'module',
      meshwright: {
        apiVersion: 1,
        entry: 'index.js',
        commands: [{ name: command, summary: `About ${command}` }],
        ...manifest,
      },
    },
    [`node_modules/${name}/index.js`]: source,
  });
  const depending = (...plugins) => {
    const files = Object.assign({}, ...plugins);
    const names = Object.values(files).flatMap(({ name }) => name ?? []);
    return project({
      'a.glb': ball().glb(),
      'package.json': { devDependencies: Object.fromEntries(names.map((name) => [name, '1'])) },
      ...files,
    }).linked();
  };

  test('help imports no plugin, and a command only its own', async () => {
    const marking = `import fs from 'node:fs'; fs.writeFileSync(new URL('../../../imported', import.meta.url), ''); ${pluginSource('count', 'return {};')}`;
    const { run, at } = depending(installed('@acme/meshwright-plugin-count', 'count', marking));
    expect((await run('--help')).stdout).toContain('About count');
    expect([(await run('lod .')).code, existsSync(at('imported'))]).toEqual([0, false]);
    expect([(await run('count .')).code, existsSync(at('imported'))]).toEqual([0, true]);
  });

  test('broken plugins and clashes are reported, and the other commands work', async () => {
    const { run } = depending(
      installed('meshwright-plugin-boom', 'boom', 'throw new Error("no luck");'),
      installed('meshwright-plugin-clash', 'lod', pluginSource('lod', 'return {};')),
      installed('meshwright-plugin-future', 'future', '', { apiVersion: 9 }),
    );
    const { code, report, stderr } = await run('lod . --json');
    expect([code, report.files[0].levels.length, stderr]).toEqual([0, 4, expect.stringContaining('clashes')]);
    expect(await run('boom .')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/meshwright-plugin-boom is broken.*no luck/),
    });
    const { problems } = (await run('plugins --json')).report;
    expect(problems).toEqual(
      [/"lod" of meshwright-plugin-clash/, /API version 9/, /no luck/].map((text) => expect.stringMatching(text)),
    );
  });

  test('what a plugin logs stays out of the JSON, and a wrong result fails its file by name', () => {
    const sloppy = pluginSource('sloppy', "console.log('noise'); return { findings: [{ severity: 'warning' }] };");
    const { cwd } = depending(installed('meshwright-plugin-sloppy', 'sloppy', sloppy));
    const { stdout, status } = spawnSync(process.execPath, [BIN, 'sloppy', 'a.glb', '--json'], { cwd });
    expect([status, JSON.parse(stdout).files[0].error.message]).toEqual([
      3,
      expect.stringMatching(/"sloppy" is broken: a severity/),
    ]);
  });

  test("a config's plugins get flags, a section and exit codes", async () => {
    const gate = pluginSource(
      'gate',
      "return { findings: model.metrics.triangles > options.maxCount ? [{ rule: 'gate/count', severity: 'error', message: 'Too many.' }] : [] };",
      "{ maxCount: z.int().default(1000).describe('Most triangles') }",
    );
    const echo = `import { definePlainCommand, definePlugin, z } from 'meshwright';
      const run = (args, { loud }) => ({ text: loud ? args.join('!') : args.join(' '), data: { args } });
      export default definePlugin({ name: 'echo', commands: [definePlainCommand({ name: 'echo', summary: '', arguments: '<words...>', options: z.object({ loud: z.boolean().default(true) }), run })] });`;
    const { run } = depending(
      { 'gate.mjs': gate, '.meshwrightrc.json': { plugins: ['./gate.mjs', 'any-name'], gate: { maxCount: 10 } } },
      installed('any-name', 'echo', echo),
    );
    expect((await run('plugins')).stdout).toMatch(/gate\.mjs +│ gate/);
    expect(await run('gate . --json')).toMatchObject({ code: 1, report: { ok: false, files: [{ status: 'failed' }] } });
    expect([
      (await run('gate . --max-count 600')).code,
      (await run('gate . gone')).code,
      (await run('lod .')).code,
    ]).toEqual([0, 3, 0]);
    expect([(await run('echo a b')).stdout, (await run('echo a b --no-loud')).stdout]).toEqual(['a!b\n', 'a b\n']);
  });
});
