import sharp from 'sharp';
import { expect, test } from 'vitest';
import { noise, painted } from './support/audit.js';
import {
  addImage,
  asColor,
  channelError,
  compressed,
  distance,
  photo,
  range,
  texelsOf,
  wearing,
} from './support/compress.js';
import { Gltf, jpegLabelOf, picture, surface, unit } from './support/models.js';
import { at, QUAD } from './support/scenery.js';

const NEAREST = { magFilter: 9728, minFilter: 9728 };
const PHOTO = await painted('png', 256, 256, photo);
const SMALL = await painted('png', 64, 64, photo);
const asNormal = (info) => ({ normalTexture: info });
const asData = (info) => ({ pbrMetallicRoughness: { metallicRoughnessTexture: info } });
const sizesOf = ({ file }) => file.textures.map(({ after }) => after && [after.format, after.width, after.height]);
const ktx2Of = (image) => {
  const descriptor = image.readUInt32LE(48);
  return {
    levels: image.readUInt32LE(40),
    scheme: image.readUInt32LE(44),
    model: image[descriptor + 12],
    primaries: image[descriptor + 13],
    isSRGB: image[descriptor + 14] === 2,
  };
};

test.each(['webp', 'avif', 'jpeg', 'png', 'ktx2', 'auto'])('%s stays hard to see', async (textureFormat) => {
  const { file, json } = await compressed(wearing(SMALL), { textureFormat, verify: true });
  expect(json.images[0].mimeType).toMatch(textureFormat === 'auto' ? /webp|avif|jpeg/ : textureFormat);
  expect(file.outputs[0].visual.rmse).toBeLessThan(4);
  expect(file.after.byteBreakdown.textures).toBeLessThan(SMALL.data.length);
});

test('presets rise in error and fall in bytes, and lossless changes no pixel', async () => {
  const files = [];
  for (const preset of ['lossless', 'default', 'balanced', 'aggressive', 'max'])
    files.push((await compressed(wearing(PHOTO), { preset, verify: true })).file);
  const [bytes, errors] = [files.map(({ after }) => after.bytes), files.map(({ outputs }) => outputs[0].visual.rmse)];
  expect([...new Set(bytes)]).toEqual(bytes.toSorted((a, b) => b - a));
  expect(errors).toEqual([0, ...errors.slice(1).sort((a, b) => a - b)]);
  expect(files.map(({ textures }) => textures[0].after.format)).toEqual(Array(5).fill('webp'));
});

test.each([{}, { textureFormat: 'ktx2' }, { textureFormat: 'jpeg' }, { preset: 'max', textureSize: 4 }])(
  'TX-1: a palette stays whole under %o',
  async (options) => {
    const palette = await painted('png', 8, 8, noise);
    const { image } = await compressed(wearing(palette, asColor, { sampler: NEAREST }), options);
    expect((await texelsOf(image(0))).data).toEqual((await texelsOf(palette.data)).data);
  },
);

test('a filtered palette whose faces each sample one point stays whole', async () => {
  const palette = await painted('png', 128, 128, (x, y) => noise(x >> 2, y >> 2));
  const model = wearing(palette, asColor, { shape: { ...QUAD, TEXCOORD_0: Array(8).fill(0.3) } });
  model.place({ ...QUAD, TEXCOORD_0: Array(8).fill(0.7) }, { material: 0 }, at(2));
  const { image } = await compressed(model, { preset: 'max' });
  expect((await texelsOf(image(0))).data).toEqual((await texelsOf(palette.data)).data);
});

test.each([undefined, 'webp'])(
  'TX-2: detail that differs by channel stays within bounds (format %s)',
  async (textureFormat) => {
    const bumps = await painted('png', 128, 128, (x, y) => [
      ...unit([noise(x, y)[0] / 255 - 0.5, noise(x, y)[1] / 255 - 0.5, 1]).map((value) => 128 + 127 * value),
      255,
    ]);
    const [before, after] = [
      await texelsOf(bumps.data),
      await texelsOf((await compressed(wearing(bumps, asNormal), { textureFormat })).image(0)),
    ];
    const normalAt = (texels, k) =>
      unit(
        texels
          .at(k % 128, k >> 7)
          .slice(0, 3)
          .map((value) => value - 127.5),
      );
    const chords = range(128 ** 2).map((k) => distance(normalAt(before, k), normalAt(after, k)) ** 2);
    expect(Math.sqrt(chords.reduce((a, b) => a + b) / chords.length) * (180 / Math.PI)).toBeLessThan(3);

    const data = await painted('png', 128, 128, noise);
    const stored = await texelsOf((await compressed(wearing(data, asData), { textureFormat })).image(0));
    for (const channel of [1, 2]) expect(channelError(await texelsOf(data.data), stored, channel)).toBeLessThan(7.5);
  },
);

test('TX-3: colour metadata is ignored, and a rotation is reported', async () => {
  const chunksOf = (png, type) =>
    png.subarray(png.indexOf(type) - 4, png.indexOf(type) + png.readUInt32BE(png.indexOf(type) - 4) + 8);
  const withChunk = (chunk) => ({
    ...SMALL,
    data: Buffer.concat([SMALL.data.subarray(0, 33), chunk, SMALL.data.subarray(33)]),
  });
  const gamma = Buffer.from('0000000467414d41000186a031e8965f', 'hex');
  const profile = chunksOf(await sharp(SMALL.data).withIccProfile('p3').png().toBuffer(), 'iCCP');
  const plain = (await compressed(wearing(SMALL))).image(0);
  for (const chunk of [gamma, profile]) expect((await compressed(wearing(withChunk(chunk)))).image(0)).toEqual(plain);

  const upright = await painted('png', 96, 48, photo);
  const turned = {
    data: await sharp(upright.data).withMetadata({ orientation: 6 }).jpeg({ quality: 98 }).toBuffer(),
    mimeType: 'image/jpeg',
  };
  const [kept, converted] = [
    await compressed(wearing(turned)),
    await compressed(wearing(turned), { textureFormat: 'webp', verify: true }),
  ];
  expect([kept.image(0), sizesOf(converted)]).toEqual([turned.data, [['webp', 48, 96]]]);
  expect(converted.file.outputs[0].visual.rmse).toBeLessThan(4);
  for (const { rules } of [kept, converted]) expect(rules).toContain('compress/exif-rotation');
});

test.each([
  ['opaque', asColor, 255],
  ['masked', (info) => ({ ...asColor(info), alphaMode: 'MASK' }), 0],
  ['specular', (info) => ({ ...asColor(info), extensions: { KHR_materials_specular: { specularTexture: info } } }), 0],
])('TX-4: colour under alpha 0 survives as %s', async (_, materialOf, alpha) => {
  const leaves = await painted('png', 256, 256, (x, y) => [
    40,
    180 + noise(x >> 1, y >> 1)[0] / 16,
    60,
    x % 64 < 32 ? 0 : 255,
  ]);
  for (const textureFormat of ['webp', 'jpeg']) {
    const { image, rules } = await compressed(wearing(leaves, materialOf), { textureFormat, textureSize: 128 });
    const texels = await texelsOf(image(0));
    const texelAt = (x, y = 0) => texels.at(Math.floor((x * texels.width) / 256), y);
    const meanAt = (x) =>
      range(3).map(
        (channel) => range(texels.height).reduce((sum, y) => sum + texelAt(x, y)[channel], 0) / texels.height,
      );
    for (const x of [16, 31, 32, 48]) expect(distance(meanAt(x), [40, 188, 60])).toBeLessThan(4);
    expect([texelAt(16)[3], rules.includes('compress/format-unfit')]).toEqual([
      alpha,
      alpha === 0 && textureFormat === 'jpeg',
    ]);
  }
});

test.each([
  [1, 1, 4, 4],
  [2, 2, 4, 4],
  [30, 17, 32, 16],
  [4096, 1, 64, 4],
])('TX-5: %i×%i is scaled to whole blocks, with all mip levels', async (width, height, ...size) => {
  const model = wearing(await painted('png', width, height, (x, y) => noise(x >> (width >> 9), y)));
  const result = await compressed(model, { textureFormat: 'ktx2', textureSize: 64, keepUnusedTexels: true });
  expect([sizesOf(result), ktx2Of(result.image(0)).levels]).toEqual([[['ktx2', ...size]], Math.log2(size[0]) + 1]);
  expect(
    sizesOf(await compressed(model, { textureSize: 16, keepUnusedTexels: true }))[0]
      .slice(1)
      .every((side) => side >= 1 && side <= 16),
  ).toBe(true);
});

test('TX-6: each KTX2 has the transfer function and the codec of its slot', async () => {
  const model = wearing(SMALL, (info) => ({ ...asColor(info), occlusionTexture: info }));
  const smooth = await painted('png', 64, 64, (x, y) => [...Array(3).fill(x + y + 60), 255]);
  wearing(
    smooth,
    (info) => ({ extensions: { KHR_materials_sheen: { sheenColorFactor: [1, 1, 1], sheenColorTexture: info } } }),
    { model },
  );
  wearing(
    await painted('png', 48, 48, photo),
    (info) => ({ extensions: { KHR_materials_clearcoat: { clearcoatFactor: 1, clearcoatNormalTexture: info } } }),
    { model, shape: { ...QUAD, TANGENT: range(4).flatMap(() => [1, 0, 0, 1]) } },
  );
  const result = await compressed(model, { textureFormat: 'ktx2' });
  expect([sizesOf(result)[0][0], result.rules]).toEqual([
    expect.stringMatching(/png|jpeg/),
    expect.arrayContaining(['compress/shared-color-space']),
  ]);
  expect([1, 2].map((index) => ktx2Of(result.image(index)))).toMatchObject([
    { isSRGB: true, model: 163 },
    { isSRGB: false, model: 166, scheme: 2 },
  ]);
});

test('TX-7: what would not gain stays, unless its format was demanded', async () => {
  const checker = await sharp(
    (await painted('png', 16, 16, (x, y) => [...Array(3).fill(255 * ((x + y) & 1)), 255])).data,
  )
    .png({ colours: 2 })
    .toBuffer();
  const rough = await sharp((await painted('png', 256, 256, noise)).data)
    .jpeg({ quality: 8 })
    .toBuffer();
  for (const [data, mimeType] of [
    [checker, 'image/png'],
    [rough, 'image/jpeg'],
  ]) {
    expect((await compressed(wearing({ data, mimeType }), { textureSize: 4096 })).image(0)).toEqual(data);
    expect(sizesOf(await compressed(wearing({ data, mimeType }), { textureFormat: 'webp' }))[0][0]).toBe('webp');
  }
});

test('TX-8: flat colour becomes a linear factor, and a tilted normal map stays', async () => {
  const model = wearing(await picture('png', '#808080', 64), (info) => ({
    pbrMetallicRoughness: { baseColorTexture: info, baseColorFactor: [0.5, 1, 1, 1] },
  }));
  wearing(await picture('png', '#a080f8', 64), asNormal, { model });
  wearing(await picture('png', '#8080ff', 64), asNormal, { model });
  const { json, file } = await compressed(model);
  expect(json.materials[0].pbrMetallicRoughness).toEqual({
    baseColorFactor: [0.108, 0.216, 0.216, 1].map((value) => expect.closeTo(value, 3)),
  });
  expect([file.textures.map(({ action }) => action === 'factor'), json.images.length]).toEqual([
    [true, false, true],
    1,
  ]);
});

test('only texels that UVs reach cost bytes, unless the others are asked for', async () => {
  const shape = { ...QUAD, TEXCOORD_0: QUAD.TEXCOORD_0.map((value) => 1.05 + value / 4) };
  const [lean, whole] = [
    await compressed(wearing(PHOTO, asColor, { shape }), { verify: true }),
    await compressed(wearing(PHOTO, asColor, { shape }), { keepUnusedTexels: true }),
  ];
  expect(lean.image(0).length).toBeLessThan(whole.image(0).length / 4);
  expect([lean, whole].map(({ rules }) => rules.includes('compress/unread-texels'))).toEqual([true, false]);
  expect(lean.file.outputs[0].visual.rmse).toBeLessThan(3);
  expect(channelError(await texelsOf(PHOTO.data), await texelsOf(whole.image(0)), 1)).toBeLessThan(6);
});

test.each([33071, 33648, 10497])('texels reached through wrap mode %i are kept', async (wrap) => {
  const shape = { ...QUAD, TEXCOORD_0: QUAD.TEXCOORD_0.map((value) => -0.3 + value / 2) };
  const { file } = await compressed(wearing(PHOTO, asColor, { shape, sampler: { wrapS: wrap, wrapT: wrap } }), {
    verify: true,
  });
  expect(file.outputs[0].visual.rmse).toBeLessThan(3);
});

test('an image without detail shrinks, and one small label stops that', async () => {
  const ramp = (x, y) => [x / 4, y / 4, 100, 255];
  const labelled = (x, y) => (x >> 4 === 30 && y >> 4 === 30 && x & 1 ? [255, 255, 255, 255] : ramp(x, y));
  const sampler = { wrapS: 33071, wrapT: 33071 };
  const sideOf = async (texel) =>
    sizesOf(await compressed(wearing(await painted('png', 512, 512, texel), asColor, { sampler })))[0][1];
  expect([(await sideOf(ramp)) <= 128, await sideOf(labelled)]).toEqual([true, 512]);
});

test('detail on a tiny part stays, until a screen size or a budget says otherwise', async () => {
  const model = wearing(PHOTO, asColor, { shape: surface(1, 1, (u, v) => [u / 100, v / 100, 0.1]) });
  wearing(await painted('png', 256, 256, (x, y) => photo(y, x)), asColor, { model });
  const widthsWith = async (options) => sizesOf(await compressed(model, options)).map(([, width]) => width);
  expect(await widthsWith({})).toEqual([256, 256]);
  expect(await widthsWith({ screenSize: 256 })).toEqual([4, 256]);
  const { file } = await compressed(model, { textureBudget: '400kB' });
  expect([file.textures.map(({ after }) => after.width), file.after.gpuBytes < 400_000]).toEqual([[64, 256], true]);
});

test('duplicates merge, opaque alpha goes, and slots have settings of their own', async () => {
  const model = wearing(PHOTO, asColor, { model: wearing(PHOTO) });
  wearing(await painted('png', 100, 60, photo), asNormal, { model });
  const result = await compressed(model, { powerOfTwo: true, slots: { normalTexture: { format: 'png', size: 64 } } });
  expect(sizesOf(result)).toEqual([['webp', 256, 256], undefined, ['png', 64, 32]]);
  expect((await sharp(result.image(0)).metadata()).hasAlpha).toBe(false);
});

test('--keep-mip-levels meets a cap by halving', async () => {
  const sizeWith = async (options) => sizesOf(await compressed(wearing(PHOTO), { textureSize: 200, ...options }))[0];
  expect([await sizeWith({}), await sizeWith({ keepMipLevels: true })]).toEqual([
    ['webp', 200, 200],
    ['webp', 128, 128],
  ]);
});

test('a damaged image stays as it is, with a warning', async () => {
  const data = Buffer.from(PHOTO.data).fill(7, 200, 4000);
  const { image, rules } = await compressed(wearing({ ...PHOTO, data }, asColor, { model: new Gltf() }));
  expect([image(0), rules]).toEqual([data, expect.arrayContaining(['compress/image-failed'])]);
});

test('a faint mask that cuts holes is not flat', async () => {
  const faint = await painted('png', 64, 64, (x, y) => [200, 200, 200, ((x ^ y) >> 3) & 1 ? 126 : 129]);
  const texels = await texelsOf(
    (await compressed(wearing(faint, (info) => ({ ...asColor(info), alphaMode: 'MASK' })))).image(0),
  );
  expect([4, 12].map((x) => texels.at((x * texels.width) >> 6, 0)[3] > 127)).toEqual([true, false]);
});

test("one slot's size does not shrink an image that another slot shares, and a misspelt slot is refused", async () => {
  const model = wearing(SMALL, (info) => ({ ...asColor(info), occlusionTexture: info }));
  expect(sizesOf(await compressed(model, { slots: { occlusionTexture: { size: 16 } } }))[0][1]).toBe(64);
  await expect(compressed(model, { slots: { normalsTexture: { size: 16 } } })).rejects.toThrow('normalsTexture');
});

test('a flat normal map stays if it gives a coat its tangent space', async () => {
  const [model, flat] = [new Gltf(), await painted('png', 8, 8, () => [128, 128, 255, 255])];
  const coat = { clearcoatFactor: 1, clearcoatNormalTexture: addImage(model, SMALL) };
  wearing(flat, (info) => ({ ...asNormal(info), extensions: { KHR_materials_clearcoat: coat } }), { model });
  expect((await compressed(model)).json.materials[0].normalTexture).toBeDefined();
});

test('a JPEG is JFIF', async () => {
  expect(jpegLabelOf((await compressed(wearing(SMALL), { textureFormat: 'jpeg' })).image(0))).toBe('JFIF\0');
});

test.each([
  ['colour', asColor, { primaries: 1, isSRGB: true }],
  ['data', asData, { primaries: 0, isSRGB: false }],
])('a KTX2 of %s names the colour space that glTF asks for', async (_, slot, expected) => {
  const { image, file } = await compressed(wearing(SMALL, slot), { textureFormat: 'ktx2', verify: true });
  expect(ktx2Of(image(0))).toMatchObject(expected);
  expect(file.outputs[0].visual.rmse).toBeLessThan(4);
});
