import { generateLOD, simplifyScene } from 'meshwright/lod';
import { snapshotModels } from 'meshwright/render';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { painted } from './support/audit.js';
import { primitivesOf } from './support/geometry.js';
import { grid, lod, moved, readDocument } from './support/models.js';
import { pixelsOf, scene } from './support/render.js';

const RELIEF = grid(40, (x, y) => 0.012 * Math.sin(31 * x) * Math.cos(27 * y));
const COUNT = RELIEF.POSITION.length / 3;
const BAKE = { target: 0.04, effort: 'low', bakeNormals: true };
const repeated = (value) => Array.from({ length: COUNT }, () => value).flat();
const without = (name) => Object.fromEntries(Object.entries(RELIEF).filter(([own]) => own !== name));
const withUVs = (change) => ({ ...RELIEF, TEXCOORD_0: RELIEF.TEXCOORD_0.map((value, at) => change(value, at % 2)) });
const relief = (shape = RELIEF, node = {}) => scene((model) => model.place(shape, model.paint({}), node));
const ridges = () =>
  painted('png', 64, 64, (x, y) => [128 + 70 * Math.sin(x / 3), 128 + 70 * Math.sin(y / 4), 220, 255]);
const messageOf = ({ file }, rule) => file.findings.find((own) => own.rule === rule)?.message;

async function frontOf(data) {
  const [file] = (await snapshotModels(data, { size: 64, azimuth: 0, elevation: 0 })).files;
  return pixelsOf(file.outputs[0].data);
}

/** Bakes, and checks that most of the error in shading goes. The outline, which no map restores, is left out. */
async function restored(model) {
  const [plain, baked] = [await lod(model, { ...BAKE, bakeNormals: false }), await lod(model, BAKE)];
  const original = await frontOf(model.glb());
  const inside = Array.from({ length: 24 * 24 }, (_, at) => [20 + (at % 24), 20 + Math.floor(at / 24)]);
  const errorOf = (picture) => Math.hypot(...inside.map((at) => picture.at(...at)[1] - original.at(...at)[1]));
  expect(errorOf(await frontOf(baked.data))).toBeLessThan(0.3 * errorOf(await frontOf(plain.data)));
  return baked;
}

describe('the detail comes back', () => {
  test('on the existing UVs', async () => {
    const baked = await restored(await relief());
    expect(Object.keys(baked.json.meshes[0].primitives[0].attributes).sort()).toEqual([
      'NORMAL',
      'POSITION',
      'TANGENT',
      'TEXCOORD_0',
    ]);
    expect(messageOf(baked, 'lod/normals-baked')).toBe(
      'Baked a 256×256 normal map for 1 primitive, on the existing UVs.',
    );
  });

  test('on mirrored UVs', async () => {
    const { document } = await restored(await relief(withUVs((value, axis) => (axis ? 1 - value : value))));
    expect(primitivesOf(document)[0].getAttribute('TEXCOORD_1')).toBeNull();
  });

  test.each([
    ['are missing', without('TEXCOORD_0'), 0],
    ['overlap', withUVs((value) => Math.abs(2 * value - 1)), 1],
    ['tile', withUVs((value) => 4 * value), 1],
  ])('on a fresh unwrap where UVs %s', async (_, shape, set) => {
    const baked = await restored(await relief(shape));
    expect(baked.json.materials[0].normalTexture.texCoord ?? 0).toBe(set);
    expect(messageOf(baked, 'lod/normals-baked')).toContain('a fresh unwrap');
  });

  test('without normals', async () => {
    await restored(await relief(without('NORMAL')));
  });

  test('on a mirrored, stretched node, which gets no tangents', async () => {
    const { json } = await restored(await relief(RELIEF, { scale: [-1, 1.5, 1] }));
    expect(json.meshes[0].primitives[0].attributes.TANGENT).toBeUndefined();
  });

  test('with its own normal map, which the baked one replaces', async () => {
    const { json } = await restored(
      await scene(async (model) => {
        model.place(RELIEF, model.paint({}, { normalTexture: model.map(await ridges(), { scale: 0.8 }) }));
      }),
    );
    expect([json.images.length, json.materials[0].normalTexture.scale ?? 1]).toEqual([1, 1]);
  });

  test('on a skinned mesh without a material', async () => {
    const model = await scene((own) => {
      const bound = { ...without('TEXCOORD_0'), JOINTS_0: repeated([0, 0, 0, 0]), WEIGHTS_0: repeated([1, 0, 0, 0]) };
      own.place(bound, {}, { skin: own.add('skins', { joints: [own.node({})] }) });
    });
    expect((await restored(model)).json.materials).toHaveLength(1);
  });
});

test('materials share a fresh map, and one that a kept part uses too is copied', async () => {
  const model = await scene((own) => {
    const [shared, other] = [own.paint({}), own.paint({ roughnessFactor: 0.5 })];
    for (const [index, paint] of [shared, other, shared].entries())
      own.place(moved(without('TEXCOORD_0'), [2 * index, 0, 0]), paint, { name: `Part ${index}` });
  });
  const { document, json } = await lod(model, { ...BAKE, target: 0.37, keep: ['Part 2'] });
  expect(primitivesOf(document).map((own) => own.getMaterial().getNormalTexture() !== null)).toEqual([
    true,
    true,
    false,
  ]);
  expect([json.images.length, json.materials.length]).toEqual([1, 3]);
});

test('a colour texture that slid is redrawn', async () => {
  const model = await scene(async (own) => {
    const shape = withUVs((value) => value + 0.02 * Math.sin(10 * Math.PI * value));
    own.place(shape, own.paint({ baseColorTexture: own.map(await ridges()) }));
  });
  const baked = await lod(model, { ...BAKE, target: 0.005 });
  expect(messageOf(baked, 'lod/normals-baked')).toContain('redrew 1 other texture');
  expect(baked.json.images).toHaveLength(2);
});

test.each([
  ['unlit', (model) => model.place(RELIEF, model.unlit([1, 0, 0, 1]))],
  ['closer', (model) => model.place(grid(20))],
  [
    'finer',
    async (model) =>
      model.place(
        withUVs((value) => 200 * value),
        model.paint({}, { normalTexture: model.map(await ridges()) }),
      ),
  ],
])('says why nothing is baked: %s', async (word, build) => {
  const result = await lod(await scene(build), BAKE);
  expect(messageOf(result, 'lod/not-baked')).toContain(word);
  expect(result.rules).not.toContain('lod/normals-baked');
});

test('each level of a chain gets a map, and a packed original gets none', async () => {
  const chain = { levels: 2, ratio: 0.2, effort: 'low', bakeNormals: true, bakeSize: 64 };
  const { file } = await lod(await relief(), chain);
  for (const { data } of file.outputs) expect((await readDocument(data)).getRoot().listTextures()).toHaveLength(1);
  const { json } = await lod(await relief(), { ...chain, pack: true });
  const maps = json.meshes.map(({ primitives }) => json.materials[primitives[0].material].normalTexture?.index);
  expect(maps).toEqual([undefined, 0, 1]);
});

test('the transform takes a size, counts the split vertices, and repeats itself', async () => {
  const data = (await relief(without('TEXCOORD_0'))).glb();
  const images = [];
  for (const document of [await readDocument(data), await readDocument(data)]) {
    let result;
    await document.transform(simplifyScene({ ...BAKE, bakeSize: 32, onResult: (given) => (result = given) }));
    expect(result.totalVertices).toBe(primitivesOf(document)[0].getAttribute('POSITION').getCount());
    images.push(document.getRoot().listTextures()[0].getImage());
  }
  expect(await sharp(images[0]).metadata()).toMatchObject({ width: 32, height: 32 });
  expect(Buffer.compare(...images)).toBe(0);
});

test('a size without the bake is refused', async () => {
  await expect(generateLOD((await relief()).glb(), { target: 0.5, bakeSize: 64 })).rejects.toThrow(/bake-normals/);
});
