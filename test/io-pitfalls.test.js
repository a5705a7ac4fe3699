import { truncateSync } from 'node:fs';
import { generateLOD } from 'meshwright/lod';
import { describe, expect, test } from 'vitest';
import { firstTriangles, primitivesOf } from './support/geometry.js';
import {
  ball,
  bytesOf,
  errorOf,
  Gltf,
  grid,
  io,
  lod,
  moved,
  packGLB,
  picture,
  readDocument,
  sphere,
  TRIANGLE,
  unpackGLB,
  validatorErrors,
} from './support/models.js';
import { project } from './support/project.js';

const withImages = (...images) =>
  images.reduce(
    (model, image, at) =>
      model.place(sphere(12, 6), { material: model.textured(image) }, { translation: [3 * at, 0, 0] }),
    new Gltf(),
  );
const imagesOf = (document) =>
  document
    .getRoot()
    .listTextures()
    .map((texture) => Buffer.from(texture.getImage()));
const [red, green, blue] = await Promise.all(['red', 'green', 'blue'].map((color) => picture('png', color)));

test('IO-1: URIs are decoded to read, and encoded once to write', async () => {
  const model = withImages({ uri: 'a%20b.png' }, { uri: 'c d.png' }, { uri: 'é.png' });
  const { run, read, list, at } = project({
    '5% m.gltf': model.gltf('10%25.bin'),
    '10%.bin': model.bin(),
    'a b.png': red.data,
    'c d.png': green.data,
    'é.png': blue.data,
  });
  expect((await run('lod . --target 0.5 --format gltf --output-dir out --write')).code).toBe(0);
  expect(list('out')).toEqual(['a b.png', 'bin', 'c d.png', 'gltf', 'é.png'].map((end) => `5% m_simplified.${end}`));
  const { images, buffers } = JSON.parse(read('out/5% m_simplified.gltf'));
  expect([...images, ...buffers].map(({ uri }) => uri)).toEqual(
    ['a%20b.png', 'c%20d.png', '%C3%A9.png', 'bin'].map((end) => `5%25%20m_simplified.${end}`),
  );
  expect(imagesOf(await io.read(at('out/5% m_simplified.gltf')))).toEqual([red.data, green.data, blue.data]);
  expect(
    (await run(['lod', 'out/5% m_simplified.gltf', '--target', '0.5', '--json'])).report.files[0].findings,
  ).toEqual([]);
});

test('IO-2: buffers with one URI and images with one name each keep their own bytes', async () => {
  const model = withImages({ uri: 'a/t.png' }, { uri: 'b/t.png' }, { uri: 'b/T.png' });
  const json = JSON.parse(model.gltf('m.bin'));
  json.buffers.push(json.buffers[0]);
  for (const view of json.bufferViews.slice(4)) view.buffer = 1;
  const { run, at } = project({
    'm.gltf': json,
    'm.bin': model.bin(),
    'a/t.png': red.data,
    'b/t.png': green.data,
    'b/T.png': blue.data,
  });
  await run('lod m.gltf --target 1 --format gltf --write');
  const [before, after] = [await io.read(at('m.gltf')), await io.read(at('m_simplified.gltf'))];
  const values = (document) =>
    document
      .getRoot()
      .listAccessors()
      .map((accessor) => accessor.getArray());
  expect(values(after)).toEqual(values(before));
  expect(imagesOf(after)).toEqual([red.data, green.data, blue.data]);
  expect(
    new Set(
      after
        .getRoot()
        .listTextures()
        .map((texture) => texture.getURI().toLowerCase()),
    ).size,
  ).toBe(3);
});

describe('IO-3', () => {
  test('several buffers become one BIN chunk', async () => {
    const model = new Gltf().place(TRIANGLE);
    const json = {
      ...model.json,
      buffers: ['a', 'unused', 'b'].map((name, at) => ({ uri: `${name}.bin`, byteLength: at ? 24 : 36 })),
    };
    Object.assign(json.bufferViews[1], { buffer: 2, byteOffset: 0 });
    const files = { 'a.bin': model.parts[0], 'b.bin': model.parts[1] };
    const output = await lod(Buffer.from(JSON.stringify(json)), { target: 1, resolve: (uri) => files[uri] });
    expect(output.json.buffers).toEqual([{ byteLength: output.bin.length }]);
    for (const name of ['POSITION', 'TEXCOORD_0'])
      expect(firstTriangles(output.document)[0].flatMap((vertex) => vertex[name])).toEqual(TRIANGLE[name]);
  });

  test('a file without data gets no buffer', async () => {
    const model = new Gltf();
    model.node({ name: 'Empty' });
    const { json, bin } = await lod(model);
    expect([json.buffers, json.nodes, bin.length]).toEqual([undefined, [{ name: 'Empty' }], 0]);
  });
});

test('IO-4: a missing image is named, and its reference kept', async () => {
  const { run, read } = project({ 'm.gltf': withImages({ uri: 'gone%20away.png' }).gltf() });
  const [file] = (await run('lod m.gltf --target 0.5 --write --json')).report.files;
  expect(file).toMatchObject({
    status: 'ok',
    metrics: { triangles: 120 },
    findings: [{ rule: 'io/missing-image', message: expect.stringContaining('gone%20away.png') }],
  });
  const { json } = unpackGLB(read('m_simplified.glb'));
  expect(json.images).toMatchObject([{ uri: 'gone%20away.png' }]);
  expect(json.textures[json.materials[0].pbrMetallicRoughness.baseColorTexture.index].source).toBe(0);
});

test('IO-5: bytes decide the type of an image, and an unreadable one is reported and copied', async () => {
  const [jpeg, webp] = [(await picture('jpeg')).data, (await picture('webp')).data];
  const bc7 = Buffer.concat([
    Buffer.from('ab4b5458203230bb0d0a1a0a', 'hex'),
    bytesOf(Uint32Array.of(145, 1, 4, 4, 0, 0, 1, 1)),
    Buffer.alloc(60),
  ]);
  const images = [
    [jpeg, 'png'],
    [jpeg.subarray(0, -10), 'jpeg'],
    [bc7, 'ktx2'],
    [webp, 'png'],
  ].map(([data, type]) => ({ data, mimeType: `image/${type}` }));
  const [file] = (await generateLOD(withImages(...images).glb(), { target: 0.5 })).files;
  const { json, image } = unpackGLB(file.outputs[0].data);
  expect([0, 1, 3].map((index) => json.images[index].mimeType)).toEqual(['image/jpeg', 'image/jpeg', 'image/webp']);
  expect([0, 1, 3].map(image)).toEqual([0, 1, 3].map((index) => images[index].data));
  expect(json.images[2]).toEqual({ uri: `data:image/ktx2;base64,${bc7.toString('base64')}` });
  expect(json.textures[3]).toEqual({ extensions: { EXT_texture_webp: { source: 3 } } });
  expect(file.findings.map(({ rule }) => rule)).toEqual([
    'io/image-type',
    'io/unreadable-image',
    'io/unreadable-image',
    'io/image-type',
  ]);
  expect(file.levels[1].totalTriangles).toBe(240);
});

describe('IO-6', () => {
  test('a buffer over 2 GiB is refused with its size, the limit and the way out', async () => {
    const { run, at, list } = project({ 'm.gltf': ball().gltf('m.bin'), 'm.bin': ball().bin() });
    truncateSync(at('m.bin'), 2.5 * 2 ** 30);
    const { code, stderr } = await run('lod m.gltf --write');
    expect([code, list()]).toEqual([3, ['m.bin', 'm.gltf']]);
    expect(stderr).toMatch(/"m.bin" is 2.50 GiB .* limit of 2 GiB. Split/);
  });

  test('a GLB of 4 GiB is refused before it is laid out', async () => {
    // Pages that are never touched take no memory.
    const huge = new Uint8Array(2 ** 30);
    const error = await errorOf(withImages(...['a', 'b', 'c', 'd'].map((uri) => ({ uri }))), { resolve: () => huge });
    expect(error.message).toMatch(/would be 4.00 GiB .* limit of 4 GiB. Use --format gltf/);
  });
});

describe('IO-7', () => {
  test('20,000 nodes with accessors of their own go through', async () => {
    const model = new Gltf();
    const { POSITION, indices } = sphere(4, 3);
    for (let at = 0; at < 20_000; at++)
      model.place(moved({ POSITION, indices }, [3 * (at % 200), 3 * Math.floor(at / 200), 0]));
    const [file] = (await generateLOD(model.glb(), { target: 0.5 })).files;
    expect(file.outputs[0].metrics).toMatchObject({ drawCalls: 20_000, triangles: 160_000 });
  });

  test.each([8, 0])('one accessor under 5,000 primitives is not copied (minTriangles %s)', async (minTriangles) => {
    const model = ball();
    const POSITION = model.accessor(
      Float32Array.from({ length: 300_000 }, (_, at) => Math.sin(at * at)),
      3,
      { bounds: true },
    );
    const triangle = (_, at) => ({
      attributes: { POSITION },
      indices: model.accessor(Uint32Array.of(20 * at, 20 * at + 1, 20 * at + 2), 1),
    });
    model.node({ mesh: model.mesh(...Array.from({ length: 5000 }, triangle)) });
    const [{ outputs, metrics }] = (await generateLOD(model.glb(), { target: 0.95, minTriangles })).files;
    expect(
      new Set(unpackGLB(outputs[0].data).json.meshes[1].primitives.map(({ attributes }) => attributes.POSITION)).size,
    ).toBe(1);
    expect(outputs[0].bytes).toBeLessThan(metrics.bytes);
  });
});

describe('IO-8', () => {
  test('a byte-order mark is read, and not written', async () => {
    for (const encoding of ['utf8', 'utf16le']) {
      const [file] = (
        await generateLOD(Buffer.from(`\uFEFF${ball().gltf()}`, encoding), { target: 0.5, format: 'gltf' })
      ).files;
      expect(file.outputs[0].data[0]).toBe('{'.charCodeAt(0));
    }
  });

  test('chunk lengths count bytes, with spaces after JSON and zeros after BIN', async () => {
    const model = new Gltf().place(TRIANGLE, {}, { name: '名前é' });
    model.add('images', {
      mimeType: 'image/png',
      bufferView: model.view(Buffer.concat([red.data, Buffer.alloc((-red.data.length & 3) + 1, 7)])),
    });
    const input = packGLB({ ...model.json, buffers: [{ byteLength: model.length - 3 }] }, model.bin());
    for (const name of ['', 'x', 'xx', 'xxx']) {
      const renamed = packGLB({ ...unpackGLB(input).json, extras: { name } }, model.bin());
      const { data, json, bin } = await lod(renamed);
      const bytes = Buffer.from(data);
      expect(json.nodes[0].name).toBe('名前é');
      expect([bytes.readUInt32LE(8), bytes.readUInt32LE(12) % 4]).toEqual([bytes.length, 0]);
      expect(bytes.toString('utf8', 20, 20 + bytes.readUInt32LE(12))).toMatch(/\} {0,3}$/);
      expect([...bin.subarray(json.buffers[0].byteLength)]).toEqual([0, 0, 0]);
    }
  });
});

test.each([false, true])(
  'IO-9: an unknown extension (required: %s) keeps its data, and its index means the same node',
  async (required) => {
    const model = new Gltf().use('ACME_link', required);
    const extensions = { ACME_link: { node: 2, note: 'x' } };
    model.place(sphere(24, 12), { material: model.add('materials', { extensions }) }, { extensions });
    for (const name of ['Spare', 'Target']) model.node({ name });
    model.json.extensions = extensions;
    const { json, level } = await lod(model);
    for (const holder of [json, json.nodes[0], json.materials[0]]) expect(holder.extensions).toEqual(extensions);
    expect([json.nodes[2].name, level.ratio]).toEqual(['Target', 0.5]);
    expect([json.extensionsUsed, json.extensionsRequired]).toEqual([
      ['ACME_link'],
      required ? ['ACME_link'] : undefined,
    ]);
  },
);

test('IO-11: .gltf copies leave their sources alone, and load with their own resources', async () => {
  const model = withImages({ uri: 'tex/t.png' });
  const sources = { 'a.gltf': Buffer.from(model.gltf('a.bin')), 'a.bin': model.bin(), 'tex/t.png': red.data };
  const { run, read, at } = project(sources);
  for (const [flag, folder] of [
    ['', ''],
    [' --output-dir far/away', 'far/away/'],
  ]) {
    expect((await run(`lod a.gltf --target 0.5 --format gltf --write --force${flag}`)).code).toBe(0);
    const document = await io.read(at(`${folder}a_simplified.gltf`));
    expect([firstTriangles(document).length, imagesOf(document)]).toEqual([60, [red.data]]);
    expect(document.getRoot().listTextures()[0].getURI()).toBe('a_simplified.t.png');
    expect(await validatorErrors(at(`${folder}a_simplified.gltf`))).toEqual([]);
  }
  for (const [name, content] of Object.entries(sources)) expect(read(name)).toEqual(content);
});

test('IO-12: credit and samplers stay, a short interleaved view reads, and vertices are aligned', async () => {
  const model = new Gltf();
  Object.assign(model.json.asset, { copyright: '© Maker', extras: { license: 'CC0' } });
  const { POSITION, TEXCOORD_0, indices } = grid(1);
  const rows = [0, 1, 2, 3].map((at) =>
    Buffer.concat([bytesOf(Float32Array.from(POSITION.slice(3 * at, 3 * at + 3))), Buffer.of(at, 2, 3, 0)]),
  );
  const bufferView = model.view(Buffer.concat(rows).subarray(0, -1), { byteStride: 16 });
  const attributes = {
    POSITION: model.add('accessors', {
      bufferView,
      componentType: 5126,
      type: 'VEC3',
      count: 4,
      min: [0, 0, 0],
      max: [1, 1, 0],
    }),
    COLOR_0: model.add('accessors', {
      bufferView,
      byteOffset: 12,
      componentType: 5121,
      normalized: true,
      type: 'VEC3',
      count: 4,
    }),
    TEXCOORD_0: model.accessor(TEXCOORD_0, 2),
  };
  const sampler = model.add('samplers', { magFilter: 9728, wrapS: 33071, wrapT: 33071 });
  model.node({
    mesh: model.mesh({
      attributes,
      indices: model.accessor(Uint8Array.from(indices), 1),
      material: model.textured(red, {}, { sampler }),
    }),
  });
  const { json, data } = await lod(model);
  expect(json.asset).toMatchObject({ copyright: '© Maker', extras: { license: 'CC0' } });
  expect(json.samplers).toEqual(model.json.samplers);
  expect([
    ...primitivesOf(await readDocument(data))[0]
      .getAttribute('COLOR_0')
      .getArray(),
  ]).toEqual([0, 1, 2, 3].flatMap((at) => [at, 2, 3]));
  expect(json.bufferViews[json.accessors[json.meshes[0].primitives[0].attributes.COLOR_0].bufferView].byteStride).toBe(
    4,
  );
});

test('a URI is read without the blanks around it and the line breaks in it, as in a browser', async () => {
  const model = withImages({ uri: ' red\n.png\t' }, { uri: ' green.png' });
  const resolve = (uri) => ({ 'red.png': red.data, ' green.png': green.data, 'a.bin': model.bin() })[uri];
  const { document } = await lod(Buffer.from(model.gltf('a.bin\r\n')), { target: 0.5, resolve });
  expect(imagesOf(document)).toEqual([red.data, green.data]);
});

test.each([
  ['floats', Float32Array.of(1, 2, 3, 4, 0, 5, 6, 7, 8, 0, 9, 10, 11, 12), 5126, 20],
  [
    'padded bytes',
    Uint8Array.of(1, 2, 0, 0, 3, 4, 0, 0, 0, 0, 0, 0, 5, 6, 0, 0, 7, 8, 0, 0, 0, 0, 0, 0, 9, 10, 0, 0, 11, 12, 0, 0),
    5121,
    12,
  ],
])('interleaved matrices of %s are read by their stride', async (_, stored, componentType, byteStride) => {
  const model = ball().place(TRIANGLE);
  const bufferView = model.view(bytesOf(stored), { byteStride });
  const matrices = { name: 'Matrices', bufferView, componentType, type: 'MAT2', count: 3 };
  model.json.meshes[1].primitives[0].attributes._MATRIX = model.add('accessors', matrices);
  const { json, view } = await lod(model);
  const written = json.accessors.find(({ name }) => name === 'Matrices');
  const values = new stored.constructor(Uint8Array.from(view(written.bufferView)).buffer);
  expect([...values].filter(Boolean)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
});

test('the index that restarts a strip is no vertex in a list', async () => {
  const model = ball().use('KHR_mesh_primitive_restart', true);
  model.place({ ...TRIANGLE, indices: [0, 1, 2 ** 32 - 1] });
  expect((await errorOf(model))?.message).toContain('4294967295');
});
