import fc from 'fast-check';
import { audit } from 'meshwright/audit';
import { optimize } from 'meshwright/optimize';
import { compareModels } from 'meshwright/render';
import { describe, expect, test } from 'vitest';
import { painted } from './support/audit.js';
import { addClip, compressed, photo, range, wearing } from './support/compress.js';
import { ball, bumps, Gltf, grid, sphere, unpackGLB, validatorErrors } from './support/models.js';
import { project } from './support/project.js';
import { at, CUBE, paint, row } from './support/scenery.js';

const hills = async (side = 256, cells = 40) =>
  wearing(await painted('png', side, side, photo), undefined, { shape: grid(cells, bumps) });
const relief = () => {
  const model = new Gltf();
  const shape = grid(60, (x, y) => 0.012 * Math.sin(31 * x) * Math.cos(27 * y));
  return model.place(shape, { material: paint(model, [0.8, 0.8, 0.8], { metallicFactor: 0 }) });
};

async function optimized(model, options) {
  const report = await optimize(model.glb(), { effort: 'low', ...options });
  const [file] = report.files;
  expect(file.error).toBeUndefined();
  const [output] = file.outputs;
  if (output.data) expect(await validatorErrors(output.data)).toEqual([]);
  const steps = file.decisions.map(({ step }) => step);
  return { report, file, output, steps, refusal: file.findings.find(({ rule }) => rule === 'optimize/cannot-fit') };
}

test('a file in a codec that the engine may lack is not copied, however small it is', async () => {
  const { data } = await compressed(ball(), { codec: 'draco' });
  const [{ outputs }] = (await optimize(data, { effort: 'low', bakeNormals: false, engine: 'blender' })).files;
  expect(unpackGLB(outputs[0].data).json.extensionsUsed ?? []).not.toContain('KHR_draco_mesh_compression');
});

describe('a budget', () => {
  test.each([
    ['bytes', 9000],
    ['triangles', 500],
    ['textureSize', 100],
    ['gpuBytes', 120_000],
  ])('on %s holds afterwards, by an audit of the file', async (key, limit) => {
    const budgets = { [key]: limit };
    const { file, output } = await optimized(await hills(), { budgets });
    expect([file.audit.before.passed, file.audit.after.passed, file.fits]).toEqual([false, true, true]);
    expect((await audit(output.data, { budgets })).ok).toBe(true);
    expect(file.decisions.map(({ budget }) => budget)).toContain(key);
  });

  test('holds in any mix, or the file is withheld and what binds is named', async () => {
    const model = await hills(64, 16);
    const budgets = fc.record({
      bytes: fc.integer({ min: 800, max: 9000 }),
      triangles: fc.integer({ min: 2, max: 600 }),
    });
    await fc.assert(
      fc.asyncProperty(budgets, async (own) => {
        const { file, output } = await optimized(model, { budgets: own, bakeNormals: false });
        const over = Object.keys(own).filter((key) => output.metrics[key] > own[key]);
        expect([file.binding, Boolean(output.data), file.fits]).toEqual([over, over.length === 0, over.length === 0]);
      }),
      { seed: 7, numRuns: 4 },
    );
  });

  test('takes no more than it demands', async () => {
    const [loose, tight] = [
      await optimized(await hills(), { maxBytes: 24_000 }),
      await optimized(await hills(), { maxBytes: 9000 }),
    ];
    expect(loose.output.visual.rmse).toBeLessThan(tight.output.visual.rmse);
    expect(tight.output.bytes).toBeGreaterThan(0.8 * 9000);
    expect((await optimized(await hills(), { maxTriangles: 500 })).output.metrics.triangles).toBeGreaterThan(480);
  });

  test('on draw calls is met by merging, which costs no triangle', async () => {
    const { output, steps } = await optimized(row(30), { maxDrawCalls: 5 });
    expect([output.metrics.drawCalls, output.metrics.triangles, steps]).toEqual([1, 360, ['merge', 'geometry']]);
    expect(output.visual.rmse).toBeLessThan(0.5);
  });

  test('that a model meets already leaves its parts and triangles, and changes only what is hard to see', async () => {
    const model = (await hills())
      .place(CUBE, {}, { name: 'Crate', ...at(2) })
      .place(CUBE, {}, { name: 'Box', ...at(4) });
    const { file, output } = await optimized(model, { profile: 'mobile-web' });
    expect(output.metrics).toMatchObject({ triangles: file.metrics.triangles, drawCalls: 3 });
    expect(output.bytes).toBeLessThan(file.metrics.bytes / 2);
    expect(output.visual.rmse).toBeLessThan(2);
    expect(unpackGLB(output.data).json.nodes.map(({ name }) => name)).toEqual([undefined, 'Crate', 'Box']);
  });

  test('is met with what the engine loads', async () => {
    const { output } = await optimized(await hills(), { maxBytes: 20_000, engine: 'blender' });
    expect((await audit(output.data, { maxBytes: 20_000, engine: 'blender' })).ok).toBe(true);
    expect(unpackGLB(output.data).json.extensionsUsed ?? []).not.toContain('EXT_texture_webp');
  });
});

describe('an error limit', () => {
  test('alone gives a smaller file for a looser limit, and each stays within its own', async () => {
    const model = await hills();
    const sizes = [];
    for (const maxVisualError of [1, 6]) {
      const { output } = await optimized(model, { maxVisualError });
      const [{ visual }] = (await compareModels(model.glb(), output.data)).files;
      expect(visual.rmse).toBeLessThanOrEqual(maxVisualError);
      sizes.push(output.bytes);
    }
    expect(sizes[1]).toBeLessThan(0.6 * sizes[0]);
  });

  test('that a budget breaks writes nothing, exits 1, and names the budget and the nearest result', async () => {
    const { run, list } = project({ 'a.glb': (await hills()).glb() });
    const { code, report } = await run('optimize a.glb --max-triangles 20 --max-visual-error 1 --write --json');
    const [{ binding, findings, outputs }] = report.files;
    expect([code, list(), binding, outputs[0].written]).toEqual([1, ['a.glb'], ['triangles'], false]);
    expect(findings.filter(({ severity }) => severity === 'error')).toHaveLength(1);
    expect(findings.map(({ message }) => message).join()).toMatch(
      /budget of 20 triangles.*nearest result has .* rmse of \d/,
    );
  });
});

test('300 animated parts cannot fit 50 draw calls, and the report says why', async () => {
  const model = row(300);
  addClip(
    model,
    'Bob',
    range(300).map((node) => [node, 'translation', [0, 1], [3 * node, 0, 0, 3 * node, 1 + node / 9, 0]]),
  );
  const { report, file, output, refusal } = await optimized(model, { profile: 'mobile-web' });
  expect([report.ok, file.status, file.binding, output.data]).toEqual([false, 'failed', ['drawCalls'], undefined]);
  expect(refusal.message).toMatch(/50 draw calls.*the least is 300 draw calls.*300 × moves by itself/);
});

test('a file that fits but is ruined gets a warning', async () => {
  const rulesAt = async (maxTriangles) =>
    (await optimized(ball(), { maxTriangles, bakeNormals: false })).file.findings.map(({ rule }) => rule);
  expect(await rulesAt(8)).toContain('optimize/costly-fit');
  expect(await rulesAt(500)).not.toContain('optimize/costly-fit');
});

test('no bake is made or claimed for a mesh that nothing shows', async () => {
  const model = relief().place(grid(30, () => 0));
  model.json.nodes[0].mesh = undefined;
  const { file, steps } = await optimized(model, { maxTriangles: 200, bakeNormals: true });
  expect([steps, file.textures]).toEqual([['simplify', 'geometry'], []]);
});

test('the decisions add up to the whole', async () => {
  const model = (await hills()).place(CUBE, {}, at(2)).place(CUBE, {}, at(4));
  const { file, output, steps } = await optimized(model, { maxTriangles: 900, maxDrawCalls: 2, bakeNormals: false });
  expect(steps).toEqual(['simplify', 'merge', 'textures', 'geometry']);
  const total = (figureOf) => file.decisions.reduce((sum, decision) => sum + (figureOf(decision) ?? 0), 0);
  for (const key of ['bytes', 'triangles', 'drawCalls'])
    expect(total(({ saved }) => saved[key])).toBe(file.metrics[key] - output.metrics[key]);
  expect(total(({ cost }) => cost.rmse)).toBeCloseTo(output.visual.rmse, 2);
});

test('a bake is tried unasked where simplifying is the main error, but not without room for it', async () => {
  const plain = await optimized(relief(), { maxTriangles: 200, bakeNormals: false });
  const baked = await optimized(relief(), { maxTriangles: 200 });
  expect([plain.steps[0], baked.steps[0]]).toEqual(['simplify', 'bake']);
  for (const cramped of [{ maxTextureSize: 16 }, { maxBytes: plain.output.bytes + 100 }])
    expect((await optimized(relief(), { maxTriangles: 200, ...cramped })).steps[0]).toBe('simplify');
  expect(baked.output.visual.rmse).toBeLessThan(0.7 * plain.output.visual.rmse);
});

test('--cull-hidden meets a budget with what no view sees', async () => {
  const model = new Gltf().place(CUBE).place(sphere(24, 12, 0.3));
  const { output, steps } = await optimized(model, { maxTriangles: 20, cullHidden: true });
  expect([steps, output.metrics.triangles]).toEqual([['cull', 'geometry'], 12]);
  expect([output.visual.rmse < 0.2, output.visual.closeRmse]).toEqual([true, undefined]);
});

describe('the command', () => {
  test("reads audit's budgets from the config, with overrides, and a flag comes first", async () => {
    const { run } = project({
      'a.glb': ball().glb(),
      'far/b.glb': ball().glb(),
      'meshwright.config.json': {
        audit: { profile: 'hero', maxTriangles: 300 },
        optimize: { bakeNormals: false },
        overrides: [{ files: 'far/**', audit: { maxTriangles: 100 } }],
      },
    });
    const budgetsOf = async (flags) =>
      (await run(`optimize . --json${flags}`)).report.files.map(({ budgets }) => budgets);
    expect(await budgetsOf(' --write')).toMatchObject([{ triangles: 300, drawCalls: 20 }, { triangles: 100 }]);
    expect((await run('audit a_optimized.glb far/b_optimized.glb')).code).toBe(0);
    expect(await budgetsOf(' --max-triangles 400')).toMatchObject([{ triangles: 400 }, { triangles: 400 }]);
  });

  test("refuses a mistyped key among audit's, and a ratio without a chain", async () => {
    const { run, write } = project({ 'a.glb': ball().glb() });
    expect(await run('optimize a.glb --ratio 0.3')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/--levels/),
    });
    write('meshwright.config.json', { audit: { failOn: 'warn', profil: 'hero' } });
    expect(await run('optimize a.glb')).toMatchObject({ code: 2, stderr: expect.stringMatching(/"audit.profile"/) });
  });

  test('adds a chain and its manifest with --levels', async () => {
    const { run, list, read } = project({ 'a.glb': (await hills()).glb() });
    const { code, stdout } = await run('optimize a.glb --max-triangles 1000 --levels 2 --no-bake-normals --write');
    const files = ['a_optimized.glb', 'a_optimized_lod1.glb', 'a_optimized_lod2.glb'];
    expect([code, list()]).toEqual([0, ['a.glb', ...files, 'a_optimized.lod.json'].sort()]);
    const { levels } = JSON.parse(read('a_optimized.lod.json'));
    expect(levels.map(({ file, bytes }) => [file, bytes])).toEqual(files.map((file) => [file, read(file).length]));
    expect(levels[2].distance).toBeGreaterThanOrEqual(levels[1].distance);
    expect(stdout).toMatch(/Simplified: 3,200 → [\d,]+ triangles/);
  });

  test('checks a total budget on the outputs', async () => {
    const { run } = project({ 'a.glb': ball().glb(), 'b.glb': ball().glb() });
    const codeAt = async (total) =>
      (await run(`optimize . --max-triangles 200 --no-bake-normals --max-total-triangles ${total}`)).code;
    expect([await codeAt(400), await codeAt(300)]).toEqual([0, 1]);
  });
});
