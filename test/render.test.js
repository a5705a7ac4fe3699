import { encodeToKTX2 } from 'ktx2-encoder';
import { describe, expect, test } from 'vitest';
import { animate, painted } from './support/audit.js';
import { sphere } from './support/models.js';
import { BLUE, flipped, GREEN, panel, pixelsOf, quarters, RED, shot, WHITE } from './support/render.js';

const [red, green, blue] = [RED, GREEN, BLUE].map((color) => color.map((value) => value / 255));
const plain = (color) => painted('png', 2, 2, () => color);
const withUVs = (shape, change) => ({ ...shape, TEXCOORD_0: shape.TEXCOORD_0.map(change) });
const textured = (shape, image, info, sampler) =>
  shot((model) => model.place(shape, model.unlit({ baseColorTexture: model.map(image, info, sampler) })));

describe('textures', () => {
  test.each(['png', 'jpeg', 'webp', 'avif'])('%s is drawn upright', async (format) => {
    const { row } = await textured(panel(), await quarters(format));
    expect([row(2), row(2, 0.25)]).toEqual(['red green', 'blue white']);
  });

  test.each([
    ['ETC1S', false],
    ['UASTC', true],
  ])('KTX2 in %s is drawn upright', async (_, isUASTC) => {
    const { data: png } = await quarters();
    const data = await encodeToKTX2(png, { isUASTC, enableDebug: false, generateMipmap: true, imageDecoder: pixelsOf });
    const { row } = await textured(panel(), { data, mimeType: 'image/ktx2' });
    expect([row(2), row(2, 0.25)]).toEqual(['red green', 'blue white']);
  });

  test.each([
    ['repeat', 10497, 'red green red green red green'],
    ['clamp', 33071, 'red red red green green green'],
    ['mirror', 33648, 'green red red green green red'],
  ])('the wrap mode %s, on an image whose side is no power of two', async (_, wrapS, expected) => {
    const wide = withUVs(panel(), (value, at) => (at % 2 ? value : 3 * value - 1));
    const image = await painted('png', 22, 5, (x) => (x < 11 ? RED : GREEN));
    expect((await textured(wide, image, {}, { wrapS })).row(6)).toBe(expected);
  });

  test('a slot reads its own UV set', async () => {
    const shape = { ...panel(), TEXCOORD_1: [1, 1, 0, 1, 0, 0, 1, 0] };
    expect((await textured(shape, await quarters(), { texCoord: 1 })).row(2)).toBe('green red');
  });

  test.each([
    [{ offset: [0, 0.5] }, 'blue white'],
    [{ scale: [2, 1] }, 'red green red green'],
    [{ rotation: Math.PI / 2 }, 'blue red'],
  ])('KHR_texture_transform with %j', async (transform, expected) => {
    const image = await quarters();
    const { row } = await shot((model) => {
      const baseColorTexture = model.map(image, { extensions: { KHR_texture_transform: transform } });
      model.use('KHR_texture_transform').place(panel(), model.unlit({ baseColorTexture }));
    });
    expect(row(expected.split(' ').length)).toBe(expected);
  });

  test('a texture follows the perspective', async () => {
    const image = await painted('png', 64, 1, (x) => (x < 32 ? RED : GREEN));
    const turned = { azimuth: 60, size: 128 };
    const [one, two] = await Promise.all([
      shot((model) => model.place(panel(), model.unlit({ baseColorTexture: model.map(image) })), turned),
      shot((model) => model.place(panel(0, 0.5), model.unlit(red)).place(panel(0.5, 1), model.unlit(green)), turned),
    ]);
    const border = ({ row }) => row(115, 0.5).split(' ').indexOf('green');
    expect(border(two)).toBeGreaterThan(40);
    expect(Math.abs(border(one) - border(two))).toBeLessThanOrEqual(1);
  });

  test('a fine pattern evens out, in linear light', async () => {
    const checks = await painted('png', 1024, 1024, (x, y) => ((x + y) & 1 ? WHITE : [0, 0, 0, 255]));
    const { light } = await textured(panel(), checks);
    const grey = await shot((model) => model.place(panel(), model.unlit([0.5, 0.5, 0.5, 1])));
    for (const x of [0.1, 0.33, 0.5, 0.8]) expect(Math.abs(light(x, x) - grey.light())).toBeLessThanOrEqual(2);
  });

  test('a magnified texture is smooth, unless its sampler is nearest', async () => {
    const image = await painted('png', 2, 1, (x) => (x ? WHITE : [0, 0, 0, 255]));
    const steps = async (magFilter) => {
      const { light } = await textured(panel(), image, {}, { magFilter });
      return new Set([0.3, 0.37, 0.44, 0.56, 0.63, 0.7].map((x) => light(x))).size;
    };
    expect([await steps(9729), await steps(9728)]).toEqual([6, 2]);
  });
});

describe('shading', () => {
  const lit = (pbr, rest, shape = panel()) =>
    shot(async (model) =>
      model.place(shape, model.paint({ baseColorFactor: [0.5, 0.5, 0.5, 1], ...pbr }, await rest?.(model))),
    );
  const ball = (pbr, rest) => lit(pbr, rest, sphere(32, 16));
  const peakOf = ({ data }) => data.reduce((most, value, at) => (at % 4 === 1 ? Math.max(most, value) : most));

  test('light comes from the upper right, and does not reach an unlit material', async () => {
    const { light } = await ball();
    expect(light(0.7, 0.7)).toBeGreaterThan(light(0.3, 0.3) + 30);
    const flat = await shot((model) => model.place(sphere(32, 16), model.unlit([0.5, 0.5, 0.5, 1])));
    // 0.5, less the toe of the tone curve, in sRGB.
    expect([flat.light(0.7, 0.7), flat.light(0.3, 0.3)]).toEqual([181, 181]);
  });

  test('a smooth surface has a highlight, and metal scatters nothing', async () => {
    const [rough, smooth] = [await ball(), await ball({ roughnessFactor: 0.2 })];
    expect(peakOf(smooth)).toBeGreaterThan(peakOf(rough) + 40);
    const metal = await ball({ roughnessFactor: 0.2, metallicFactor: 1 });
    expect(metal.light(0.6, 0.4)).toBeLessThan(smooth.light(0.6, 0.4) - 30);
  });

  test('a map gives roughness in green and metal in blue', async () => {
    const image = await plain([0, 51, 255, 255]);
    const mapped = await shot((model) => {
      const pbr = {
        baseColorFactor: [0.5, 0.5, 0.5, 1],
        metallicFactor: 1,
        metallicRoughnessTexture: model.map(image),
      };
      model.place(sphere(32, 16), model.paint(pbr));
    });
    const { data } = await ball({ roughnessFactor: 0.2, metallicFactor: 1 });
    expect(data.every((value, at) => Math.abs(value - mapped.data[at]) <= 1)).toBe(true);
  });

  test.each([
    ['derived', {}],
    ['given', { TANGENT: Array(4).fill([1, 0, 0, 1]).flat() }],
  ])('a normal map with %s tangents lights as the normals that it stands for', async (_, tangents) => {
    for (const [x, y] of [
      [-0.6, 0],
      [0.42, 0.42],
      [0, -0.6],
    ]) {
      const image = await plain([...[x, y, 0.8].map((value) => Math.round(127.5 * (value + 1))), 255]);
      const mapped = await lit({}, (model) => ({ normalTexture: model.map(image) }), { ...panel(), ...tangents });
      const bent = await lit({}, undefined, { ...panel(), NORMAL: Array(4).fill([x, y, 0.8]).flat() });
      expect(Math.abs(mapped.light() - bent.light())).toBeLessThanOrEqual(2);
      expect(Math.abs(mapped.light() - (await lit()).light())).toBeGreaterThan(8);
    }
  });

  test("a given tangent's sign turns the map's green over", async () => {
    const image = await plain([128, 204, 230, 255]);
    const [up, down] = await Promise.all(
      [1, -1].map((sign) =>
        lit({}, (model) => ({ normalTexture: model.map(image) }), {
          ...panel(),
          TANGENT: Array(4).fill([1, 0, 0, sign]).flat(),
        }),
      ),
    );
    expect(up.light()).toBeGreaterThan(down.light() + 30);
  });

  test('a mesh without normals is shaded flat', async () => {
    const { NORMAL: _, ...bare } = panel();
    expect((await lit({}, undefined, bare)).rgba()).toEqual((await lit()).rgba());
  });

  test('occlusion darkens, and emission glows', async () => {
    const [black, image] = [await plain([0, 0, 0, 255]), await quarters()];
    const occluded = await lit({}, (model) => ({ occlusionTexture: model.map(black) }));
    expect(occluded.light()).toBeLessThan((await lit()).light() - 20);
    const glowing = await lit({ baseColorFactor: [0, 0, 0, 1] }, (model) => ({
      emissiveFactor: [1, 0, 1],
      emissiveTexture: model.map(image),
    }));
    expect([glowing.row(2), glowing.row(2, 0.25)]).toEqual(['red black', 'blue magenta']);
  });

  test('vertex colours multiply the base colour', async () => {
    const shape = { ...panel(), COLOR_0: [1, 1, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0] };
    const { color } = await shot((model) => model.place(shape, model.unlit([1, 0, 1, 1])));
    expect([color(0.05), color(0.95)]).toEqual(['red', 'blue']);
  });

  test.each([
    ['KHR_materials_clearcoat', { clearcoatFactor: 1, clearcoatRoughnessFactor: 0.1 }],
    ['KHR_materials_sheen', { sheenColorFactor: [1, 1, 1], sheenRoughnessFactor: 0.5 }],
    ['KHR_materials_ior', { ior: 3 }],
    ['KHR_materials_specular', { specularColorFactor: [8, 8, 8] }],
  ])('%s brightens a dark ball', async (name, values) => {
    const dark = { baseColorFactor: [0.02, 0.02, 0.02, 1] };
    const layered = await ball(dark, () => ({ extensions: { [name]: values } }));
    expect(peakOf(layered)).toBeGreaterThan(peakOf(await ball(dark)) + 20);
  });
});

describe('visibility', () => {
  const halfClear = () => painted('png', 32, 1, (x) => [255, 0, 0, x < 16 ? 255 : 100]);
  const overBlue = (material) =>
    shot((model) => model.place(panel(0, 1, 0.001), material(model)).place(panel(), model.unlit(blue)));

  test.each([
    [{}, 'red red'],
    [{ alphaMode: 'MASK' }, 'red blue'],
    [{ alphaMode: 'MASK', alphaCutoff: 0.3 }, 'red red'],
  ])('alpha under %j', async (mode, expected) => {
    const image = await halfClear();
    expect((await overBlue((model) => model.unlit({ baseColorTexture: model.map(image) }, mode))).row(2)).toBe(
      expected,
    );
  });

  test('what blends is drawn from back to front, and once where its triangles meet', async () => {
    const { rgba } = await shot((model) => {
      model.place(panel(0, 1, 0.001), model.unlit([1, 0, 0, 0.5], { alphaMode: 'BLEND' }));
      model.place(panel(), model.unlit([0, 0, 1, 0.5], { alphaMode: 'BLEND' }));
    });
    expect(rgba(0.5, 0.5)).toEqual(rgba(0.2, 0.7));
    expect(rgba()[3]).toBeCloseTo(192, -0.5);
    expect(rgba()[0] / rgba()[2]).toBeCloseTo(2, 0);
  });

  test('glass shows what is behind it, in the colour of its volume', async () => {
    const through = (extensions) =>
      shot((model) => {
        model.place(panel(0, 1, 0.001), model.paint({ roughnessFactor: 0 }, { extensions }));
        model.place(panel(), model.unlit([0, 1, 1, 1]));
      });
    const glass = { KHR_materials_transmission: { transmissionFactor: 1 } };
    const volume = { thicknessFactor: 0.01, attenuationDistance: 0.01, attenuationColor: [1, 0.01, 1] };
    const shots = await Promise.all([{}, glass, { ...glass, KHR_materials_volume: volume }].map(through));
    expect(shots.map(({ color }) => color(0.4, 0.3))).toEqual(['white', 'cyan', 'blue']);
  });

  test('a back face shows only if it is double-sided, and is lit as a front face', async () => {
    const away = { ...flipped(panel()), NORMAL: Array(4).fill([0, 0, -1]).flat() };
    const draw = (shape, doubleSided) => shot((model) => model.place(shape, model.paint({}, { doubleSided })));
    expect((await draw(away, false)).color()).toBe('nothing');
    expect((await draw(away, true)).rgba()).toEqual((await draw(panel(), false)).rgba());
  });

  test('a mirrored node keeps its front', async () => {
    const image = await quarters();
    const { row } = await shot((model) =>
      model.place(panel(), model.unlit({ baseColorTexture: model.map(image) }), { scale: [-1, 1, 1] }),
    );
    expect(row(2)).toBe('green red');
  });

  test('a fine mesh has no cracks, and its outline is smooth', async () => {
    const { at, data } = await shot((model) => model.place(sphere(190, 90)), { azimuth: 17 });
    for (let y = 20; y < 60; y++) for (let x = 20; x < 60; x++) expect(at(x, y)[3]).toBe(255);
    expect(new Set(data.filter((_, index) => index % 4 === 3)).size).toBeGreaterThan(8);
  });

  test('each GPU instance is drawn', async () => {
    const { row } = await shot((model) => {
      const attributes = { TRANSLATION: model.accessor([0, 0, 0, 0.4, 0, 0, 0.8, 0, 0], 3) };
      model.use('EXT_mesh_gpu_instancing');
      model.place(panel(0, 0.2), model.unlit(red), { extensions: { EXT_mesh_gpu_instancing: { attributes } } });
    });
    expect(row(5)).toBe('red nothing red nothing red');
  });

  test.each([
    ['a strip', 5, [0, 1, 3, 2]],
    ['a fan', 6, [0, 1, 2, 3]],
  ])('%s covers its square', async (_, mode, indices) => {
    expect((await shot((model) => model.place({ ...panel(), indices }, { mode }))).covered).toBeCloseTo(72 * 72, -1);
  });

  // Drawn at twice the size, a line is half a pixel wide and a point covers a quarter of one.
  test.each([
    ['points', 0, 1],
    ['lines', 1, 72],
    ['a loop', 2, 144],
    ['a line strip', 3, 108],
  ])('%s are one pixel wide', async (_, mode, area) => {
    const { covered } = await shot((model) => model.place({ POSITION: panel().POSITION }, { mode }));
    expect(covered / area).toBeCloseTo(1, 1);
  });

  test('positions that are not finite leave the rest of the picture alone', async () => {
    const { color } = await shot((model) => {
      model.place(panel(), model.unlit(red));
      const primitive = model.primitive({ POSITION: [0, 0, 0, 1, 0, 0, 0, 1, 0] });
      primitive.attributes.POSITION = model.accessor([0, 0, 0, Number.NaN, 0, 0, 0, Infinity, 0], 3, {
        min: [0, 0, 0],
        max: [1, 1, 0],
      });
      model.node({ mesh: model.mesh(primitive) });
    });
    expect(color()).toBe('red');
  });
});

describe('poses', () => {
  /** A red bar on the left fifth of a blue square, which a pose moves to the right. */
  const bar = (move, options) =>
    shot((model) => {
      model.place(panel(), model.unlit(blue));
      move(model, panel(0, 0.2, 0.001), model.unlit(red));
    }, options).then(({ row }) => row(5).split(' ').indexOf('red'));

  test.each([
    ['LINEAR', [0, 0, 0, 0.8, 0, 0], 2],
    ['STEP', [0, 0, 0, 0.8, 0, 0], 0],
    ['CUBICSPLINE', [0, 0, 0, 0, 0, 0, 0.8, 0, 0, 0, 0, 0, 0.8, 0, 0, 0, 0, 0], 3],
  ])('a %s clip, halfway', async (interpolation, values, expected) => {
    const move = (model, shape, paint) =>
      animate(model.place(shape, paint), 1, 'translation', [0, 2], values, { name: 'Slide', interpolation });
    expect([await bar(move), await bar(move, { clip: 'Slide' })]).toEqual([0, expected]);
  });

  test('a morph target, at its default weight and in a clip', async () => {
    const move = (model, shape, paint) => {
      const targets = [{ POSITION: model.accessor(Array(4).fill([0.8, 0, 0]).flat(), 3, { bounds: true }) }];
      animate(model.place(shape, { ...paint, targets }, { weights: [0.25] }), 1, 'weights', [0, 1], [0, 1]);
    };
    expect([await bar(move), await bar(move, { time: 1 })]).toEqual([1, 4]);
  });

  test("a skin blends its joints, and ignores its own node's place", async () => {
    const move = (model, shape, paint) => {
      const bound = {
        JOINTS_0: Array(4).fill([0, 1, 0, 0]).flat(),
        WEIGHTS_0: Array(4).fill([0.25, 0.75, 0, 0]).flat(),
      };
      model.place({ ...shape, ...bound }, paint, { skin: 0, translation: [9, 9, 9] });
      const joints = [model.node({ children: [3] }), model.add('nodes', {})];
      model.add('skins', { joints });
      animate(model, joints[1], 'translation', [0, 1], [0, 0, 0, 0.8, 0, 0]);
    };
    expect([await bar(move), await bar(move, { time: 1 })]).toEqual([0, 3]);
  });
});

describe('a restart index', () => {
  const stripsOf = (model, mode, ...lists) => {
    const POSITION = [panel(0, 0.25), panel(0.75, 1)].flatMap((own) => own.POSITION);
    model.use('KHR_mesh_primitive_restart', true);
    for (const indices of lists) model.place({ POSITION, indices }, { mode, ...model.unlit(red) });
  };
  test.each([2, 3, 5, 6])('parts a primitive of mode %i', async (mode) => {
    const runs =
      mode === 5
        ? [
            [0, 1, 3, 2],
            [4, 5, 7, 6],
          ]
        : [
            [0, 1, 2, 3],
            [4, 5, 6, 7],
          ];
    const joined = await shot((model) => stripsOf(model, mode, [...runs[0], 2 ** 32 - 1, ...runs[1]]));
    expect(joined.covered).toBeGreaterThan(0);
    expect(joined.covered).toBe((await shot((model) => stripsOf(model, mode, ...runs))).covered);
  });
});

test('as in three.js, a mesh with lines is drawn once, whatever its instances', async () => {
  const { row } = await shot((model) => {
    const attributes = { TRANSLATION: model.accessor([0.5, 0, 0], 3) };
    const parts = [4, 1].map((mode) => model.primitive(panel(0, 0.5), { mode, ...model.unlit(red) }));
    model.use('EXT_mesh_gpu_instancing').place(panel(0, 1, -0.01), model.unlit(green));
    model.node({ mesh: model.mesh(...parts), extensions: { EXT_mesh_gpu_instancing: { attributes } } });
  });
  expect(row(2)).toBe('red green');
});
