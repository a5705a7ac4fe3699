import { generateLOD, simplifyScene } from 'meshwright/lod';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { primitivesOf, trianglesOf } from './support/geometry.js';
import { ball, bumps, Gltf, grid, io, lod, moved, readDocument, sphere, surface } from './support/models.js';
import { project } from './support/project.js';

const sizes = (document) => primitivesOf(document).map((primitive) => trianglesOf(primitive).length);
const scored = async (model, options) => (await lod(model, { verify: true, ...options })).file.outputs[0].visual;

/** A box's six walls, seen from both sides. */
function addRoom(model, half) {
  const material = model.add('materials', { doubleSided: true, pbrMetallicRoughness: { metallicFactor: 0 } });
  for (const axis of [0, 1, 2]) {
    for (const side of [-half, half]) {
      const wall = surface(1, 1, (u, v) => [u, v].map((at) => half * (2 * at - 1)).toSpliced(axis, 0, side));
      model.place(wall, { material });
    }
  }
  return model;
}

describe('effort', () => {
  test('triangles move from what is buried to what shows', async () => {
    const model = new Gltf().place(sphere(48, 24)).place(sphere(48, 24), {}, { scale: [0.9, 0.9, 0.9] });
    const [low, normal, high] = await Promise.all(
      ['low', 'normal', 'high'].map((effort) => lod(model, { target: 0.15, effort, verify: true })),
    );
    const [[lowOuter], [outer, inner]] = [sizes(low.document), sizes(normal.document)];
    expect(outer).toBeGreaterThan(1.3 * lowOuter);
    expect(inner).toBeGreaterThan(40);
    for (const { file, level } of [normal, high]) {
      expect(level.totalTriangles).toBe(low.level.totalTriangles);
      expect(file.outputs[0].visual.rmse).toBeLessThan(0.85 * low.file.outputs[0].visual.rmse);
    }
  });

  test('a busy texture keeps more triangles than a plain one', async () => {
    const model = new Gltf();
    const warped = surface(32, 32, (u, v) => [u + 0.03 * Math.sin(9 * v), v + 0.03 * Math.sin(11 * u), 0]);
    for (const [index, texel] of [() => 128, (at) => 255 * (((at >> 2) ^ (at >> 8)) & 1)].entries()) {
      const raw = { width: 64, height: 64, channels: 1 };
      const data = await sharp(
        Uint8Array.from({ length: 4096 }, (_, at) => texel(at)),
        { raw },
      )
        .png()
        .toBuffer();
      const extra = { doubleSided: true, extensions: { KHR_materials_unlit: {} } };
      model.place(moved(warped, [1.2 * index, 0, 0]), {
        material: model.textured({ data, mimeType: 'image/png' }, extra),
      });
    }
    model.use('KHR_materials_unlit');
    const [lowPlain, lowBusy] = sizes((await lod(model, { target: 0.1, effort: 'low' })).document);
    const [plain, busy] = sizes((await lod(model, { target: 0.1 })).document);
    expect(lowBusy / lowPlain).toBeCloseTo(1, 0);
    expect(busy).toBeGreaterThan(2 * plain);
  });

  test('the furniture of a closed room does not pay for the outside', async () => {
    const model = new Gltf().place(sphere(48, 24), {}, { translation: [1, -2, 0] });
    addRoom(model.place(sphere(48, 24), {}, { translation: [0, 5, 0] }), 4);
    const [low, normal] = await Promise.all(
      ['low', 'normal'].map((effort) => lod(model, { target: 0.1, effort, verify: true })),
    );
    expect(sizes(normal.document)[0]).toBeGreaterThan(0.85 * sizes(low.document)[0]);
    expect(normal.file.outputs[0].visual.closeRmse).toBeLessThan(1.15 * low.file.outputs[0].visual.closeRmse);
  });

  test('trial passes leave nothing behind in a document', async () => {
    const model = new Gltf();
    const shared = model.primitive(grid(16, bumps));
    model.node({ mesh: model.mesh(shared) });
    model.node({ mesh: model.mesh({ ...shared, mode: 1 }), translation: [2, 0, 0] });
    const [low, high] = await Promise.all(
      ['low', 'high'].map(async (effort) =>
        (await readDocument(model.glb())).transform(simplifyScene({ target: 0.3, effort })),
      ),
    );
    expect(high.getRoot().listAccessors()).toHaveLength(low.getRoot().listAccessors().length);
    expect(primitivesOf(high)[1].getIndices().getCount()).toBe(6 * 16 * 16);
    // A collapse away from the border takes two triangles.
    expect(sizes(await readDocument(await io.writeBinary(high)))[0]).toBeOneOf([152, 153]);
  });
});

describe('--max-visual-error', () => {
  const dense = () => new Gltf().place(sphere(64, 32));

  test('with no target, it finds about the fewest triangles that pass', async () => {
    const { file, level } = await lod(dense(), { maxVisualError: 5, verify: true });
    expect(file.outputs.map(({ path }) => path)).toEqual(['model_simplified.glb']);
    expect(file.outputs[0].visual.rmse).toBeLessThanOrEqual(5);
    expect((await scored(dense(), { triangles: Math.floor(0.85 * level.totalTriangles) })).rmse).toBeGreaterThan(5);
  });

  test('a limit that nothing meets leaves the geometry, and says so', async () => {
    const { level, file } = await lod(ball(), { maxVisualError: 0, effort: 'low', verify: true });
    expect([file.status, level.ratio, file.findings[0].fix]).toEqual(['ok', 1, 'Raise --max-visual-error.']);
  });

  test('with a target, it withholds the output and exits 1', async () => {
    const { run, list } = project({ 'a.glb': ball().glb() });
    const { code, stdout } = await run('lod a.glb --target 0.05 --max-visual-error 2 --write');
    expect([code, list()]).toEqual([1, ['a.glb']]);
    expect(stdout).toMatch(/plain \(\d+\.\d\)/);
  });

  test('with levels, it gates each, and the manifest lists those that pass', async () => {
    const { file } = await lod(ball(), { levels: 2, ratio: 0.2, verify: true });
    const [first, second] = file.outputs.map(({ visual }) => visual.rmse);
    expect(second).toBeGreaterThan(first);
    const [gated] = (await generateLOD(ball().glb(), { levels: 2, ratio: 0.2, maxVisualError: first })).files;
    expect(gated.outputs.map(({ withheld }) => withheld)).toEqual([undefined, true]);
    expect(JSON.parse(Buffer.from(gated.attachments[0].data)).levels.map(({ level }) => level)).toEqual([0, 1]);
  });
});
