import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { analyze } from 'meshwright/audit';
import { describe, expect, test } from 'vitest';
import { analyzed, animate, CUBE, ktx2Header, noise, painted, QUAD } from './support/audit.js';
import { worldParts } from './support/geometry.js';
import { Gltf, picture, readDocument, sphere } from './support/models.js';
import { project } from './support/project.js';

const CUBE_BYTES = 8 * 12 + 36 * 4;
const near = (values) => values.map((value) => expect.closeTo(value, 4));
const instanced = (model, translations) => ({
  extensions: { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: model.accessor(translations, 3) } } },
});

function showing(image, sampler) {
  const model = new Gltf();
  return model.place(QUAD, {
    material: model.textured(image, {}, sampler && { sampler: model.add('samplers', sampler) }),
  });
}

describe('pitfalls', () => {
  test('AU-1: only the default scene draws, and a mesh is in memory once', async () => {
    const model = new Gltf();
    const mesh = model.mesh(model.primitive(CUBE), model.primitive(CUBE));
    for (let copy = 0; copy < 3; copy++) model.node({ mesh, translation: [copy, 0, 0] });
    model.add('scenes', { nodes: [model.add('nodes', { mesh })] });
    model.add('nodes', { mesh });
    expect((await analyzed(model)).metrics).toMatchObject({
      drawCalls: 6,
      triangles: 72,
      storedTriangles: 24,
      gpuBytes: 2 * CUBE_BYTES,
      nodes: 5,
    });
  });

  test('AU-2: GPU instances are one call', async () => {
    const model = new Gltf().use('EXT_mesh_gpu_instancing');
    model.place(CUBE, {}, instanced(model, new Array(300).fill(1)));
    expect((await analyzed(model)).metrics).toMatchObject({
      drawCalls: 1,
      triangles: 1200,
      gpuBytes: CUBE_BYTES + 1200,
    });
  });

  test('AU-3: both sides of a blended quad, and the transmission pass', async () => {
    const blended = new Gltf();
    blended.place(QUAD, { material: blended.add('materials', { alphaMode: 'BLEND', doubleSided: true }) });
    expect(await analyzed(blended)).toMatchObject({ metrics: { drawCalls: 2 }, drawCalls: { byPass: { blended: 2 } } });

    const glass = new Gltf().use('KHR_materials_transmission').place(QUAD);
    const extensions = { KHR_materials_transmission: { transmissionFactor: 1 } };
    glass.place(QUAD, { material: glass.add('materials', { name: 'Glass', extensions }) });
    const { metrics, drawCalls } = await analyzed(glass);
    expect([metrics.drawCalls, drawCalls.byPass]).toEqual([
      3,
      { opaque: 1, blended: 0, transmissive: 1, transmission: 1 },
    ]);
    expect(drawCalls.byMaterial.map(({ name, drawCalls }) => [name, drawCalls])).toEqual([
      ['(default)', 2],
      ['Glass', 1],
    ]);
  });

  test('AU-4: mip levels are summed, and RGB takes four bytes', async () => {
    const [jpeg, png] = [await picture('jpeg', 'red', 256), await picture('png', 'red', 256, 4)];
    const files = await Promise.all(
      [showing(jpeg), showing(png), showing(jpeg, { minFilter: 9729 })].map((model) => analyzed(model)),
    );
    expect(files.map(({ textures }) => textures[0].gpuBytes)).toEqual([349_524, 5628, 262_144]);
  });

  test('AU-5: an image is uploaded once for each sampler and colour space', async () => {
    const uploads = async (sampler, slot) => {
      const model = showing(await picture());
      const index = model.add('textures', { source: 0, sampler: model.add('samplers', sampler) });
      model.place(QUAD, { material: model.add('materials', { [slot]: { index } }) });
      const { textures, metrics } = await analyzed(model);
      return [textures[0].uploads, metrics.texels];
    };
    expect(await uploads({ wrapS: 10497 }, 'emissiveTexture')).toEqual([1, 85]);
    expect(await uploads({ wrapS: 33071 }, 'emissiveTexture')).toEqual([2, 170]);
    expect(await uploads({}, 'occlusionTexture')).toEqual([2, 170]);
  });

  test.each([
    ['desktop-web', 'ETC1S', false, 'BC7', 16],
    ['mobile-web', 'ETC1S', false, 'ETC2 RGB', 8],
    ['mobile-web', 'ETC1S', true, 'ETC2 RGBA', 16],
    ['mobile', 'UASTC', false, 'ASTC 4x4', 16],
  ])('AU-5: for %s, %s with alpha %s is whole blocks of %s', async (profile, codec, hasAlpha, gpuFormat, block) => {
    const { textures, metrics, gpuBreakdown } = await analyzed(showing(ktx2Header(8, 4, codec, hasAlpha)), { profile });
    expect(textures[0]).toMatchObject({ gpuFormat, gpuBytes: 7 * block });
    expect(metrics.gpuBytes).toBe(gpuBreakdown.geometry + 7 * block);
    expect(gpuBreakdown.geometry).toBe(4 * 20 + 6 * 4);
  });

  test('AU-6: strips, fans, lines and points, and a shared accessor', async () => {
    const counts = [
      [5, 5],
      [6, 5],
      [4, 6],
      [1, 6],
      [0, 6],
    ].map(async ([mode, vertices]) => {
      const model = new Gltf().place({ POSITION: CUBE.POSITION.slice(0, 3 * vertices) }, { mode });
      return (await analyzed(model)).metrics.triangles;
    });
    expect(await Promise.all(counts)).toEqual([3, 3, 2, 0, 0]);
    const model = new Gltf();
    const primitive = model.primitive(CUBE);
    model.node({ mesh: model.mesh(primitive, { ...primitive, indices: model.accessor(Uint32Array.of(0, 1, 2), 1) }) });
    expect((await analyzed(model)).metrics.gpuBytes).toBe(CUBE_BYTES + 12);
  });

  test('AU-7: bounds are those of the drawn vertices', async () => {
    const far = new Gltf().use('EXT_mesh_gpu_instancing');
    far.place(CUBE, {}, instanced(far, [0, 0, 0, 100, 0, 0]));
    expect((await analyzed(far)).bounds).toEqual({ min: [-1, -1, -1], max: [101, 1, 1] });

    const skinned = new Gltf();
    const skin = skinned.add('skins', { joints: [skinned.node({ translation: [0, 2, 0] })] });
    const weights = {
      JOINTS_0: new Array(32).fill(0),
      WEIGHTS_0: Array.from({ length: 32 }, (_, at) => Number(at % 4 === 0)),
    };
    skinned.place({ ...CUBE, ...weights }, {}, { skin, translation: [50, 0, 0] });
    expect((await analyzed(skinned)).bounds).toEqual({ min: [-1, 1, -1], max: [1, 3, 1] });

    const quantized = new Gltf().use('KHR_mesh_quantization', true);
    quantized.place(
      { ...CUBE, POSITION: Int16Array.from(CUBE.POSITION, (value) => value * 32767) },
      {},
      { scale: [2, 2, 2] },
    );
    quantized.json.accessors[0].normalized = true;
    expect((await analyzed(quantized)).metrics.size).toEqual([4, 4, 4]);
  });

  test('IO-4: a missing image leaves the geometry figures, and is named', async () => {
    const { metrics, findings, textures } = await analyzed(showing({ uri: 'gone.png' }));
    expect([metrics.triangles, findings[0].message, textures[0].format]).toEqual([
      2,
      expect.stringContaining('gone.png'),
      null,
    ]);
  });
});

test('bounds equal those of the transformed vertices, for any placement', async () => {
  const number = (min, max) => fc.integer({ min, max }).map((value) => value / 10);
  const vector = (size, element) => fc.array(element, { minLength: size, maxLength: size });
  const rotation = vector(4, number(-10, 10)).map((parts) =>
    Math.hypot(...parts) ? parts.map((part) => part / Math.hypot(...parts)) : [0, 0, 0, 1],
  );
  const placement = fc.record({
    translation: vector(3, number(-30, 30)),
    rotation,
    scale: vector(3, fc.constantFrom(-2, 0.5, 1, 3)),
  });
  const property = fc.asyncProperty(
    fc.array(placement, { minLength: 1, maxLength: 4 }),
    placement,
    async (children, parent) => {
      const model = new Gltf();
      const mesh = model.mesh(model.primitive(sphere(7, 5)));
      model.node({ ...parent, children: children.map((child) => model.add('nodes', { ...child, mesh })) });
      const points = worldParts(await readDocument(model.glb())).flat(2);
      const extreme = (pick) => near([0, 1, 2].map((axis) => pick(...points.map(({ POSITION }) => POSITION[axis]))));
      expect((await analyzed(model)).bounds).toEqual({ min: extreme(Math.min), max: extreme(Math.max) });
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 30 });
});

test('it says what merging and instancing would leave', async () => {
  const model = new Gltf();
  const [stone, sameStone, glass] = [{ name: 'A' }, { name: 'B' }, { alphaMode: 'BLEND' }].map((material) =>
    model.add('materials', material),
  );
  for (let copy = 0; copy < 5; copy++) model.place(CUBE, { material: stone }, { translation: [3 * copy, 0, 0] });
  model
    .place(QUAD, { material: sameStone })
    .place(QUAD, { material: glass })
    .place(QUAD, { material: glass })
    .place(CUBE, { material: stone });
  animate(model, 8, 'translation', [0, 1], [0, 0, 0, 0, 1, 0]);
  expect(await analyzed(model)).toMatchObject({
    metrics: { drawCalls: 9, clips: 1 },
    drawCalls: { afterMerging: 4, afterInstancing: 5 },
  });
});

test('texel density follows the scale of the node and of the UVs', async () => {
  const model = showing(await picture('png', 'red', 64));
  model.json.nodes[0].scale = [8, 2, 1];
  expect((await analyzed(model)).textures[0]).toMatchObject({
    texelDensity: 16,
    slots: ['baseColorTexture'],
    format: 'png',
    width: 64,
  });
  model.json.materials[0].pbrMetallicRoughness.baseColorTexture.extensions = {
    KHR_texture_transform: { scale: [3, 3] },
  };
  expect((await analyzed(model)).textures[0].texelDensity).toBe(48);
});

test('the parts of a file add up, in each packaging', async () => {
  const image = await painted('png', 300, 300, noise);
  const model = animate(showing(image).place(sphere(100, 60)), 0, 'translation', [0, 1], [0, 0, 0, 1, 1, 1]);
  const { cwd } = project({
    'a.glb': model.glb(),
    'b.gltf': model.gltf(),
    'c.gltf': model.gltf('c.bin'),
    'c.bin': model.bin(),
  });
  const { files } = await analyze('.', { cwd });
  for (const { byteBreakdown, metrics } of files) {
    expect(Object.values(byteBreakdown).reduce((a, b) => a + b)).toBe(metrics.bytes);
    expect(byteBreakdown.other).toBeLessThan(100);
  }
  expect(files.map(({ byteBreakdown }) => byteBreakdown.textures)).toEqual(
    [1, 4 / 3, 1].map((factor) => Math.floor(factor * image.data.length)),
  );
  expect(files[0].byteBreakdown.animation).toBe(32);
  expect(files[0].metrics.gzipBytes / gzipSync(model.glb()).length).toBeCloseTo(1, 1);
});

test('geometry that does not decode leaves the counts, with a warning', async () => {
  const model = showing(await picture());
  model.json.accessors[1].byteOffset = 4000;
  const { metrics, findings } = await analyzed(model);
  expect([metrics.triangles, metrics.size, findings.map(({ rule }) => rule)]).toEqual([
    2,
    [1, 1, 0],
    ['io/unreadable-geometry'],
  ]);
});

test('it never fails on a budget, and prints its tables for one file', async () => {
  const { run } = project({
    'a.glb': showing(await picture('png', 'red', 4096, 8)).glb(),
    'b.glb': new Gltf().place(CUBE).glb(),
  });
  expect(await run('analyze a.glb -p hero')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/Draw calls by material[\s\S]*4096×8/),
  });
  expect((await run('analyze .')).stdout).not.toContain('Draw calls by material');
  expect((await run('analyze . --details')).stdout).toContain('b.glb: Draw calls by material');
});

test('as in three.js, a mesh with lines counts once, whatever its instances', async () => {
  const model = new Gltf().use('EXT_mesh_gpu_instancing');
  const attributes = { TRANSLATION: model.accessor([0, 0, 0, 9, 0, 0], 3) };
  const mesh = model.mesh(model.primitive(CUBE), model.primitive(CUBE, { mode: 1 }));
  model.node({ mesh, extensions: { EXT_mesh_gpu_instancing: { attributes } } });
  expect((await analyzed(model)).metrics).toMatchObject({ triangles: 12, vertices: 16, size: [2, 2, 2] });
});
