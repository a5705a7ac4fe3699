import { generateLOD } from 'meshwright/lod';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { painted } from './support/audit.js';
import { texelsOf } from './support/compress.js';
import {
  ball,
  errorOf,
  Gltf,
  jpegLabelOf,
  lod,
  picture,
  sphere,
  unpackGLB,
  upsideDown,
  validatorErrors,
} from './support/models.js';
import { project } from './support/project.js';

const quick = { effort: 'low' };
const trianglesOfNode = ({ nodes, meshes, accessors }, node) =>
  accessors[meshes[nodes[node].mesh].primitives[0].indices].count / 3;

describe('thresholds and the manifest', () => {
  test('at its threshold, a level is off by at most the allowed pixels, and is scored at that size', async () => {
    const { file } = await lod(ball(), { ...quick, pixelError: 2, verify: true });
    const diameter = 2 * Math.sqrt(3);
    file.levels.slice(1).forEach(({ error, screenHeight, distance }, index) => {
      expect((error / diameter) * screenHeight).toBeLessThanOrEqual(2);
      expect((error / diameter) * (screenHeight + 1)).toBeGreaterThan(2);
      expect((diameter / (2 * distance * Math.tan((25 * Math.PI) / 180))) * 1080).toBeCloseTo(screenHeight, 1);
      expect(file.outputs[index].visual.size).toBe(screenHeight);
    });
  });

  test('it is written with a chain only, and its paths lead to the files', async () => {
    const { run, list, read } = project({ 'models/a b.glb': ball().glb() });
    await run('lod models --effort low --no-verify --output-dir out');
    await run('lod models --effort low --no-verify --output-dir out --target 0.5 --write');
    expect(list('out')).toEqual(['a b_simplified.glb']);
    await run('lod models --effort low --no-verify --output-dir out --levels 2 --write');
    const { levels, ...rest } = JSON.parse(read('out/a b.lod.json'));
    expect(rest).toEqual({
      kind: 'meshwright-lod',
      version: 1,
      packed: false,
      bounds: { min: [-1, -1, -1], max: [1, 1, 1], center: [0, 0, 0], radius: 1.73205 },
      pixelError: 1,
      camera: { fov: 50, height: 1080 },
    });
    expect(levels.map(({ file, triangles }) => [file, triangles])).toEqual([
      ['../models/a b.glb', 528],
      ['a b_lod1.glb', 264],
      ['a b_lod2.glb', 132],
    ]);
    for (const { file, bytes } of levels) expect(read(`out/${file}`).length).toBe(bytes);
    expect(levels[0]).toMatchObject({ screenHeight: null, distance: 0 });
    expect(levels[2].distance).toBeGreaterThan(levels[1].distance);
  });

  test('an OBJ gets a level 0 that a glTF loader reads', async () => {
    const { POSITION, indices } = sphere(12, 6);
    const lines = (start, values) =>
      values.flatMap((_, at) => (at % 3 ? [] : `${start} ${values.slice(at, at + 3).join(' ')}`));
    const faces = lines(
      'f',
      indices.map((index) => index + 1),
    );
    const { run, read } = project({ 'a.obj': [...lines('v', POSITION), ...faces].join('\n') });
    await run('lod a.obj --effort low --levels 1 --write');
    expect(JSON.parse(read('a.lod.json')).levels.map(({ file }) => file)).toEqual(['a_lod0.glb', 'a_lod1.glb']);
    expect(await validatorErrors(read('a_lod0.glb'))).toEqual([]);
  });
});

describe('--pack', () => {
  test('one file holds the levels, and its texture once', async () => {
    const model = new Gltf();
    const node = { name: 'Ball', translation: [1, 2, 3], extras: { id: 7 } };
    model.place(sphere(24, 12), { material: model.textured(await picture()) }, node);
    const { json, file } = await lod(model, { pack: true, levels: 2, verify: true });
    expect(file.outputs.map(({ path }) => path)).toEqual(['model_lods.glb']);
    expect([json.images.length, json.materials.length, json.scenes[0].nodes]).toEqual([1, 1, [0]]);
    expect([json.extensionsUsed, json.extensionsRequired]).toEqual([['MSFT_lod'], undefined]);
    const { ids } = json.nodes[0].extensions.MSFT_lod;
    expect([0, ...ids].map((id) => trianglesOfNode(json, id))).toEqual([528, 264, 132]);
    for (const id of ids) expect(json.nodes[id].translation).toEqual([1, 2, 3]);
    const { id, MSFT_screencoverage: coverage } = json.nodes[0].extras;
    expect([id, coverage.length, coverage[0] > coverage[1], coverage[2]]).toEqual([7, 3, true, 0]);

    const apart = (await lod(model, { levels: 2, verify: true })).file;
    expect(file.levels.slice(1).map(({ visual }) => visual)).toEqual(apart.outputs.map(({ visual }) => visual));
    expect(file.outputs[0].visual.rmse).toBe(Math.max(...apart.outputs.map(({ visual }) => visual.rmse)));
    expect(JSON.parse(Buffer.from(file.attachments[0].data))).toMatchObject({ packed: true });
  });

  test('a moving parent keeps its job, and morphs play on every level', async () => {
    const model = new Gltf();
    const shape = sphere(24, 12);
    const targets = [
      {
        POSITION: model.accessor(
          shape.POSITION.map((value) => value / 10),
          3,
          { bounds: true },
        ),
      },
    ];
    const child = model.add('nodes', { name: 'Socket' });
    const node = model.node({ name: 'Head', mesh: model.mesh(model.primitive(shape, { targets })), children: [child] });
    const input = model.accessor([0, 1], 1, { bounds: true });
    model.add('animations', {
      samplers: [model.accessor([0, 1], 1), model.accessor([0, 0, 0, 1, 0, 0], 3)].map((output) => ({ input, output })),
      channels: ['weights', 'translation'].map((path, sampler) => ({ sampler, target: { node, path } })),
    });
    const { json } = await lod(model, { ...quick, pack: true, levels: 2 });
    const nameOf = (index) => json.nodes[index].name;
    expect(json.nodes[node].children.map(nameOf)).toEqual(['Socket', 'Head_LOD0']);
    expect(json.animations[0].channels.map(({ target }) => `${nameOf(target.node)} ${target.path}`)).toEqual([
      'Head_LOD0 weights',
      'Head translation',
      'Head_LOD1 weights',
      'Head_LOD2 weights',
    ]);
    const counts = json.meshes.map(({ primitives: [{ attributes, targets }] }) =>
      [attributes, targets[0]].map(({ POSITION }) => json.accessors[POSITION].count),
    );
    for (const [vertices, morphed] of counts) expect(morphed).toBe(vertices);
    expect(new Set(counts.map(String)).size).toBe(3);
  });

  test('a packed file is not packed again, and flags that cannot go with it are refused', async () => {
    const { data } = await lod(ball(), { ...quick, pack: true });
    expect(await errorOf(data, { target: undefined, pack: true })).toMatchObject({ code: 'CANNOT_PACK' });
    await expect(generateLOD(data, { pack: true, scaleTextures: true })).rejects.toThrow('Leave one of the two out');
    await expect(generateLOD(data, { pack: true, target: 0.5 })).rejects.toThrow('exclude each other');
  });
});

describe('--scale-textures', () => {
  async function globe(format) {
    const raw = { width: 1024, height: 512, channels: 1 };
    const texels = Uint8Array.from({ length: 1024 * 512 }, (_, at) => 255 * (((at >> 5) ^ (at >> 15)) & 1));
    const data = await sharp(texels, { raw }).toFormat(format).toBuffer();
    const model = new Gltf();
    return model.place(sphere(24, 12), { material: model.textured({ data, mimeType: `image/${format}` }) });
  }

  test.each(['png', 'jpeg'])('a %s shrinks with the level, and looks the same at its size', async (format) => {
    const model = await globe(format);
    const options = { ...quick, levels: 2, ratio: 0.25, verify: true };
    const [plain, scaled] = await Promise.all(
      [false, true].map((scaleTextures) => lod(model, { ...options, scaleTextures })),
    );
    const images = await Promise.all(scaled.file.outputs.map(({ data }) => sharp(unpackGLB(data).image(0)).metadata()));
    expect(images.map((image) => image.format)).toEqual([format, format]);
    expect(images[0].width).toBeLessThan(1024);
    expect(images[1].width).toBeLessThan(images[0].width);
    scaled.file.outputs.forEach(({ visual }, index) => {
      expect(visual.rmse).toBeLessThan(plain.file.outputs[index].visual.rmse + 0.5);
    });
  });

  test('a palette keeps its texels', async () => {
    const [model, shape, image] = [new Gltf(), sphere(24, 12), await picture('png', 'red', 256)];
    model.place({ ...shape, TEXCOORD_0: shape.TEXCOORD_0.map(() => 0.3) }, { material: model.textured(image) });
    expect((await lod(model, { ...quick, ratio: 0.05, levels: 1, scaleTextures: true })).image(0)).toEqual(image.data);
  });
});

test('a scaled JPEG is JFIF, and is turned as three.js turned it', async () => {
  const model = new Gltf();
  const image = await upsideDown(await painted('png', 512, 512, (x) => [x < 256 ? 255 : 0, 0, 0, 255]));
  model.place(sphere(24, 12), { material: model.textured(image) });
  const scaled = (await lod(model, { ...quick, levels: 1, ratio: 0.1, scaleTextures: true })).image(0);
  const { width, at } = await texelsOf(scaled);
  expect([width < 512, at(0, 0)[0] < 9, jpegLabelOf(scaled)]).toEqual([true, true, 'JFIF\0']);
});
