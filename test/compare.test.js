import fc from 'fast-check';
import { compareModels } from 'meshwright/render';
import { describe, expect, test } from 'vitest';
import { animate, CUBE, ktx2Header, noise, painted } from './support/audit.js';
import { ball, io, lathe, lod, moved, pointsOf, readDocument, sphere } from './support/models.js';
import { project } from './support/project.js';
import { compared, flipped, panel, pixelsOf, quarters, Scene, scene } from './support/render.js';

/** A figure with a textured body, a bumpy head, a see-through cape and a skinned arm that waves. */
const figure = (defect) =>
  scene(async (model) => {
    const has = (name) => defect === name;
    const body = sphere(24, 12);
    if (has('shifted UVs')) body.TEXCOORD_0 = body.TEXCOORD_0.map((value) => value + 0.1);
    const ridges = await painted('png', 32, 32, (_, y) => {
      const slope = (has('an inverted normal map') ? -80 : 80) * Math.sin(y * 0.8);
      return [128, 128 + slope, 220, 255];
    });
    const paints = [
      model.paint({ baseColorTexture: model.map(await quarters()) }),
      model.paint({ baseColorFactor: [0.8, 0.6, 0.3, 1] }, { normalTexture: model.map(ridges) }),
    ];
    if (has('swapped materials')) paints.reverse();
    model.place(has('flipped winding') ? flipped(body) : body, paints[0], { name: 'Body' });
    if (!has('a dropped part')) model.place(moved(sphere(24, 12, 0.7), [0, 1.6, 0]), paints[1], { name: 'Head' });
    const cape = { alphaMode: has('lost alpha') ? 'OPAQUE' : 'BLEND', doubleSided: true };
    model.place(panel(-1, 1, -1.1, -1, 1), model.paint({ baseColorFactor: [0.2, 0.2, 1, 0.3] }, cape));

    const arm = moved(
      lathe(12, 8, (v) => [0.3, 2 * v]),
      [1.4, 0, 0],
    );
    const shares = pointsOf(arm).map(([, y]) => (has('wrong joint weights') ? 1 - y / 2 : y / 2));
    arm.JOINTS_0 = shares.flatMap(() => [0, 1, 0, 0]);
    arm.WEIGHTS_0 = shares.flatMap((share) => [1 - share, share, 0, 0]);
    model.place(arm, model.paint({}), { skin: 0 });
    const elbow = model.add('nodes', { name: 'Elbow' });
    model.add('skins', { joints: [model.node({ name: 'Shoulder', children: [elbow] }), elbow] });
    const raised = has('a frozen clip') ? [0, 0, 0, 1] : [0, 0, -Math.SQRT1_2, Math.SQRT1_2];
    animate(model, elbow, 'rotation', [0, 1], [0, 0, 0, 1, ...raised], { name: 'Wave' });
  });

/** A closed room with three balls in it. */
const room = (furniture, walls = { doubleSided: true }) =>
  scene((model) => {
    model.place(CUBE, model.paint({}, walls), { scale: [4, 2, 4] });
    for (const x of [-2, 0, 2]) {
      model.place(furniture, model.paint({ baseColorFactor: [0.8, 0.1, 0.1, 1] }), { translation: [x, -1.3, x / 2] });
    }
  });

const rewritten = async (model) => {
  const data = await io.writeBinary(await readDocument(model.glb()));
  return { glb: () => data };
};

describe('scores', () => {
  test('a model scores 0 against itself, and against a lossless rewrite', async () => {
    const model = await figure();
    for (const other of [model, await rewritten(model)]) {
      expect(await compared(model, other)).toMatchObject({
        visual: { rmse: 0, worstRmse: 0, closeRmse: 0, ssim: 1, silhouette: 0 },
        distance: { mean: 0, max: 0 },
        bounds: { change: 0 },
        lost: { nodes: [], materials: [], clips: [] },
        rules: [],
      });
    }
  });

  test.each([
    'flipped winding',
    'a dropped part',
    'swapped materials',
    'shifted UVs',
    'an inverted normal map',
    'lost alpha',
    'wrong joint weights',
    'a frozen clip',
  ])('%s is seen', async (defect) => {
    const { visual } = await compared(await figure(), await figure(defect));
    expect(visual.rmse).toBeGreaterThan(5);
    expect(visual.worstRmse).toBeGreaterThanOrEqual(visual.rmse);
    expect(visual.ssim).toBeLessThan(0.99);
  });

  test.each([
    ['double-sided', { doubleSided: true }],
    ['single-sided', {}],
  ])('wrecked furniture within %s walls shows in the close-ups alone', async (_, walls) => {
    const [before, after] = [await room(sphere(24, 12, 0.6), walls), await room(sphere(3, 2, 0.6), walls)];
    const { visual, rules } = await compared(before, after);
    expect(visual.rmse).toBe(0);
    expect(visual.closeRmse).toBeGreaterThan(20);
    expect(rules).toContain('visual/close-up');
    expect((await compared(before, after, { closeUps: false })).visual.closeRmse).toBeUndefined();
  });

  test('a small part that changes gets a close-up', async () => {
    const withKnob = (color) =>
      scene((model) => {
        model.place(sphere(24, 12));
        model.place(sphere(12, 6, 0.01), model.paint({ baseColorFactor: color }), { translation: [0, 0, 1.01] });
      });
    const { visual } = await compared(await withKnob([1, 0, 0, 1]), await withKnob([0, 1, 0, 1]));
    expect(visual.rmse).toBeLessThan(2);
    expect(visual.closeRmse).toBeGreaterThan(20);
  });

  test('a frozen clip shows even if no outside view plays it', async () => {
    const withClips = (last) =>
      scene((model) => {
        model.place(CUBE, {}, { name: 'Box' });
        for (const [index, reach] of [1, 1, 1, 1, last].entries())
          animate(model, 0, 'translation', [0, 1], [0, 0, 0, reach, 0, 0], { name: `Clip ${index}` });
      });
    const { visual } = await compared(await withClips(2), await withClips(0));
    expect(visual.rmse).toBe(0);
    expect(visual.closeRmse).toBeGreaterThan(10);
  });

  test('rmse is the difference in 8-bit colour over covered pixels', async () => {
    const grey = (value) => scene((model) => model.place(sphere(24, 12), model.unlit([value, value, value, 1])));
    const { visual } = await compared(await grey(0.5), await grey(0.25), { size: 512 });
    // The two greys develop to 181 and 126. Pixels on the outline differ less.
    expect(visual.rmse).toBeCloseTo(55, 0);
    expect(visual.silhouette).toBe(0);
  });

  test('neither place nor scale changes a score', async () => {
    const pair = (node) => [sphere(24, 12), sphere(8, 4)].map((shape) => new Scene().place(shape, {}, node));
    const { rmse } = (await compared(...pair({}), { size: 64 })).visual;
    const same = async (power, offset) => {
      const scale = 10 ** power;
      const node = { scale: [scale, scale, scale], translation: [offset * scale, 0, -offset * scale] };
      expect((await compared(...pair(node), { size: 64 })).visual.rmse / rmse).toBeCloseTo(1, 1);
    };
    await fc.assert(fc.asyncProperty(fc.integer({ min: -9, max: 9 }), fc.nat(1e6), same), { seed: 4, numRuns: 12 });
  });

  test('a score does not depend on what was drawn before', async () => {
    const pair = [await figure(), await figure('shifted UVs')];
    const first = await compared(...pair);
    const image = await painted('png', 256, 256, noise);
    const other = await scene((model) => model.place(panel(), model.paint({ baseColorTexture: model.map(image) })));
    await compared(other, ball(), { size: 203 });
    expect((await compared(...pair)).visual).toEqual(first.visual);
  });
});

describe('what pictures miss', () => {
  test('surface distance goes both ways, and the bounds are held against each other', async () => {
    const [one, two] = [new Scene().place(panel()), new Scene().place(panel()).place(panel(0, 1, 0.5))];
    for (const { distance, bounds, rules } of [await compared(one, two), await compared(two, one)]) {
      expect(distance).toEqual({ mean: expect.closeTo(0.125), max: 0.5 });
      expect(bounds.change).toBe(0.5);
      expect(rules).toEqual(['compare/bounds']);
    }
  });

  test('lost nodes, materials and clips are named', async () => {
    const before = await scene((model) => {
      model.place(CUBE, model.paint({}, { name: 'Oak' }), { name: 'Crate' }).node({ name: 'Socket' });
      animate(model, 1, 'scale', [0, 1], [1, 1, 1, 2, 2, 2], { name: 'Grow' });
    });
    const after = await scene((model) => model.place(CUBE, model.paint({}), { name: 'Crate' }));
    expect(await compared(before, after)).toMatchObject({
      visual: { rmse: 0 },
      lost: { nodes: ['Socket'], materials: ['Oak'], clips: ['Grow'] },
      rules: ['compare/lost-nodes', 'compare/lost-materials', 'compare/lost-clips'],
    });
  });

  test('an extension that is not drawn is named', async () => {
    const extensions = { KHR_materials_iridescence: { iridescenceFactor: 1 } };
    const model = await scene((own) => own.place(CUBE, own.paint({}, { extensions })));
    expect((await compared(model, model)).findings).toMatchObject([
      { rule: 'visual/not-drawn', message: expect.stringContaining('KHR_materials_iridescence') },
    ]);
  });

  test('two empty models say so, and an emptied model is plain', async () => {
    expect((await compared(new Scene(), new Scene())).rules).toEqual(['visual/nothing-drawn']);
    const { visual, distance } = await compared(ball(), new Scene());
    expect(visual.silhouette).toBeGreaterThan(0.95);
    expect(distance).toBeUndefined();
  });

  test('an image that does not decode is named, and a new one fails any gate', async () => {
    const withImage = (image) =>
      scene((model) => model.place(panel(), model.paint({ baseColorTexture: model.map(image) })));
    const image = await painted('png', 64, 64, noise);
    const [whole, broken] = [await withImage(image), await withImage({ ...image, data: image.data.subarray(0, 300) })];
    expect((await compared(broken, broken)).rules).toContain('visual/unreadable-image');
    const gated = await compared(whole, broken, { maxVisualError: 255 });
    expect(gated.status).toBe('failed');
    expect(gated.rules).toContain('visual/broken-image');

    const raw = ktx2Header(8, 1, 'UASTC');
    raw.data.writeUInt32LE(23, 12);
    const { findings } = await compared(await withImage(raw), whole);
    expect(findings.find(({ rule }) => rule === 'visual/unreadable-image').message).toMatch(
      /is not Basis Universal\.$/,
    );
  });
});

describe('the command', () => {
  const [fine, coarse] = [sphere(24, 12), sphere(6, 3)].map((shape) => new Scene().place(shape).glb());

  test('it words the change, gates on it, and writes nothing', async () => {
    const { run, list } = project({ 'a.glb': fine, 'b.glb': coarse });
    expect((await run('compare a.glb a.glb --size 64')).stdout).toContain('identical (0.0)');
    const { code, stdout } = await run('compare a.glb b.glb --size 64');
    expect(code).toBe(0);
    expect(stdout).toMatch(/plain \(\d+\.\d\).*Largest surface distance/s);
    const gated = await run('compare a.glb b.glb --size 64 --max-visual-error 5 --json');
    expect(gated).toMatchObject({
      code: 1,
      report: { files: [{ file: 'b.glb', reference: 'a.glb', status: 'failed' }] },
    });
    expect(list()).toEqual(['a.glb', 'b.glb']);
  });

  test('folders pair up by path, past a suffix and a bad file', async () => {
    const { run, cwd } = project({
      'old/a.glb': fine,
      'old/deep/b.glb': fine,
      'old/c.glb': fine,
      'new/a.glb': fine,
      'new/deep/b_simplified.glb': (await lod(fine, { target: 0.1 })).data,
      'new/c.glb': 'not a model',
    });
    const { code, report } = await run('compare old new --size 64 --json');
    expect(code).toBe(3);
    const outcomes = ({ files }) => files.map(({ file, status, visual }) => [file, status, visual?.rmse > 0]);
    expect(outcomes(report)).toEqual([
      ['new/a.glb', 'ok', false],
      ['new/c.glb', 'error', false],
      ['new/deep/b_simplified.glb', 'ok', true],
    ]);
    expect(outcomes(await compareModels('old', 'new', { cwd, size: 64 }))).toEqual(outcomes(report));
  });

  test('the sheet has before, after and the difference, and replaces only an earlier sheet', async () => {
    const tinted = (color) => scene((model) => model.place(sphere(24, 12), model.unlit(color)));
    const { run, read } = project({
      'a.glb': (await tinted([1, 0, 0, 1])).glb(),
      'b.glb': (await tinted([0, 0, 1, 1])).glb(),
      'mine.png': (await quarters()).data,
    });
    const line = 'compare a.glb b.glb --size 192 --no-close-ups --sheet';
    for (const _ of [1, 2]) expect((await run(`${line} out.png`)).code).toBe(0);
    const { at, height } = await pixelsOf(read('out.png'));
    const centres = [2.5, 1.5, 0.5].map((row) => at(102, height - row * 198).map((value) => value > 200));
    expect(centres.map((lit) => lit.slice(0, 3).map(Number).join(''))).toEqual(['100', '001', '111']);

    expect((await run(`${line} mine.png`)).code).toBe(2);
    expect(read('mine.png')).toEqual((await quarters()).data);
  });

  test.each([
    ['a.glb', /after/],
    ['a.glb missing.glb', /missing\.glb/],
    ['a.glb folder', /folder/],
    ['a.glb a.glb --size 4', /--size/],
    ['a.glb a.glb --max-visual-error -1', /--max-visual-error/],
    ['a.glb a.glb --sheet out.jpg', /\.png/],
  ])('compare %s is wrong usage', async (args, message) => {
    const { code, stderr } = await project({ 'a.glb': fine, 'folder/a.glb': fine }).run(`compare ${args}`);
    expect(code).toBe(2);
    expect(stderr).toMatch(message);
  });
});

test('a gate fails on a model that is missing, and folders without a pair are an error', async () => {
  const model = ball().glb();
  const { run } = project({ 'old/a.glb': model, 'old/b.glb': model, 'new/a.glb': model, 'other/c.glb': model });
  const codeOf = async (line) => (await run(`compare ${line} --size 32`)).code;
  expect([await codeOf('old new'), await codeOf('old new --max-visual-error 1'), await codeOf('old other')]).toEqual([
    0, 1, 2,
  ]);
});

test('a path can be compared with bytes', async () => {
  const { cwd } = project({ 'a.glb': ball().glb() });
  const { files } = await compareModels('a.glb', ball().glb(), { cwd, size: 32 });
  expect(files).toMatchObject([{ reference: 'a.glb', file: 'model.glb', visual: { rmse: 0 } }]);
});
