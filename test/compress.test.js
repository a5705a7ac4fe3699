import { compress, compressAnimation, compressGeometry, compressScene, compressTextures } from 'meshwright/compress';
import { expect, test } from 'vitest';
import { painted } from './support/audit.js';
import { addClip, asColor, CODECS, compressed, photo, range, wearing } from './support/compress.js';
import { ball, bumps, Gltf, grid, io, readDocument, unpackGLB, validatorErrors } from './support/models.js';
import { project } from './support/project.js';

const PHOTO = await painted('png', 64, 64, photo);
const hill = (materialOf = asColor, sampler = undefined) =>
  wearing(PHOTO, materialOf, { shape: grid(24, bumps), sampler, node: { name: 'Hill' } });

test('it reports real sizes, writes only when asked, and names the loader set-up', async () => {
  const { run, list, read } = project({ 'hill.glb': hill().glb() });
  const dry = await run('compress hill.glb');
  expect([dry.code, list()]).toEqual([0, ['hill.glb']]);
  expect(dry.stdout).toContain('setMeshoptDecoder');
  const [{ before, after, outputs, loaderSetup }] = (await run('compress hill.glb --write --json')).report.files;
  expect([before.bytes, after.bytes]).toEqual(['hill.glb', 'hill_compressed.glb'].map((name) => read(name).length));
  expect(Object.values(after.byteBreakdown).reduce((a, b) => a + b)).toBe(after.bytes);
  expect([after.gzipBytes < after.bytes, outputs[0].visual.rmse < 3, loaderSetup[0].extension]).toEqual([
    true,
    true,
    'EXT_meshopt_compression',
  ]);
});

test.each(
  CODECS.flatMap((codec) => [
    [codec, 'webp'],
    [codec, 'ktx2'],
  ]),
)('IO-10: a second run changes nothing after %s and %s', async (codec, textureFormat) => {
  const model = hill((info) => asColor({ ...info, extensions: { KHR_texture_transform: { scale: [2, 2] } } })).use(
    'KHR_texture_transform',
  );
  const first = await compressed(model, { codec, textureFormat });
  expect((await compressed(first.data, { codec, textureFormat })).data).toEqual(first.data);
  const other = await compressed(first.data, { keep: ['nothing'] });
  expect([other.image(0), other.json.nodes.length]).toEqual([first.image(0), first.json.nodes.length]);
  for (const { json } of [first, other]) {
    const text = JSON.stringify({ ...json, extensionsUsed: [], extensionsRequired: [] });
    expect(json.extensionsUsed.filter((name) => name !== 'KHR_mesh_quantization').sort()).toEqual(
      [...new Set(text.match(/(KHR|EXT)_\w+/g))].sort(),
    );
  }
});

test('a change of codec leaves one, and auto takes the smaller after gzip', async () => {
  const [draco, meshopt, auto] = await Promise.all(
    ['draco', 'meshopt', 'auto'].map((codec) => compressed(ball(), { codec })),
  );
  expect(auto.file.after.gzipBytes).toBeLessThan(
    16 + Math.min(draco.file.after.gzipBytes, meshopt.file.after.gzipBytes),
  );
  expect((await compressed(draco.data, { codec: 'meshopt' })).json.extensionsUsed).toEqual([
    'EXT_meshopt_compression',
    'KHR_mesh_quantization',
  ]);
  expect((await compressed(meshopt.data, { codec: 'draco' })).json.extensionsUsed).toEqual([
    'KHR_draco_mesh_compression',
  ]);
  expect((await compressed(meshopt.data, { codec: 'none' })).json.extensionsUsed).toBeUndefined();
});

test('a fallback buffer makes meshopt optional', async () => {
  const { run, at, read, list } = project({ 'ball.glb': ball().glb() });
  await run('compress ball.glb --fallback --write');
  const { json } = unpackGLB(read('ball_compressed.glb'));
  expect([list(), json.extensionsRequired]).toEqual([
    ['ball.glb', 'ball_compressed.fallback.bin', 'ball_compressed.glb'],
    ['KHR_mesh_quantization'],
  ]);
  expect([read(json.buffers[1].uri).length, await validatorErrors(at('ball_compressed.glb'))]).toEqual([
    json.buffers[1].byteLength,
    [],
  ]);
});

test.each(['meshopt', 'quantize', 'none'])('%s can interleave', async (codec) => {
  const { json, file } = await compressed(ball(), { codec, vertexLayout: 'interleaved', verify: true });
  const views = Object.values(json.meshes[0].primitives[0].attributes).map((index) => json.accessors[index].bufferView);
  expect([new Set(views).size, file.outputs[0].visual.rmse < 1]).toEqual([1, true]);
});

test('unread attributes stay until they are dropped, and the report knows what that saves', async () => {
  const [kept, dropped] = [await compressed(ball()), await compressed(ball(), { dropUnusedAttributes: true })];
  expect([kept, dropped].map(({ json }) => 'TEXCOORD_0' in json.meshes[0].primitives[0].attributes)).toEqual([
    true,
    false,
  ]);
  expect(Math.abs(kept.data.length - dropped.data.length - kept.file.unusedAttributeBytes)).toBeLessThan(16);
});

test('low effort names unread attributes without pricing them, and stores the same geometry', async () => {
  const [usual, low] = [await compressed(ball()), await compressed(ball(), { effort: 'low' })];
  const findingOf = ({ file }) => file.findings.find(({ rule }) => rule === 'compress/unused-attributes');
  expect([findingOf(usual).cost.bytes > 0, findingOf(low).cost]).toEqual([true, undefined]);
  expect([low.json.accessors, low.data.length]).toEqual([usual.json.accessors, usual.data.length]);
});

test('low effort leaves compressed geometry as it came, unless a codec is named', async () => {
  const draco = await compressed(hill(), { codec: 'draco', textureFormat: 'keep' });
  const [low, named] = [
    await compressed(draco.data, { effort: 'low' }),
    await compressed(draco.data, { effort: 'low', codec: 'meshopt' }),
  ];
  const streamOf = ({ data, json }) => {
    const { bufferView } = json.meshes[0].primitives[0].extensions.KHR_draco_mesh_compression;
    return unpackGLB(data).view(bufferView);
  };
  expect(streamOf(low)).toEqual(streamOf(draco));
  expect(low.file.findings.map(({ message }) => message)).toContainEqual(expect.stringMatching(/not tried at low/));
  expect(named.json.extensionsUsed).toContain('EXT_meshopt_compression');
});

test.each([
  ['godot', ['EXT_texture_webp']],
  ['blender', ['KHR_mesh_quantization']],
  ['plain', undefined],
])('%s gets only what it loads', async (engine, extensions) => {
  expect((await compressed((await compressed(hill())).data, { engine })).json.extensionsUsed).toEqual(extensions);
});

test('--simplify runs lod first', async () => {
  const { file } = await compressed(hill(), { simplify: 0.25 });
  expect(file.outputs[0].metrics.triangles / file.metrics.triangles).toBeCloseTo(0.25, 1);
});

test.each([
  ['--codec draco --fallback', 'meshopt only'],
  ['--engine godot --codec meshopt', 'does not load'],
  ['--preset lossless --texture-format jpeg', 'cannot be lossless'],
  ['--preset lossless --uv-bits 20', 'Bit depths'],
  ['--texture-size 0', '1 pixel'],
])('%s is refused', async (flags, words) => {
  expect(await project({ 'ball.glb': ball().glb() }).run(`compress ball.glb ${flags}`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(words),
  });
});

test('a budget that cannot be met fails, and nothing is written', async () => {
  const { run, list } = project({ 'art.glb': hill(asColor, { magFilter: 9728 }).glb() });
  const { code, stdout } = await run('compress art.glb --texture-budget 1kB --write');
  expect([code, stdout, list()]).toEqual([1, expect.stringContaining('compress/texture-budget'), ['art.glb']]);
});

test('the same input gives the same bytes', async () => {
  const model = hill();
  for (const seed of range(4))
    wearing(await painted('png', 64, 64, (x, y) => photo(x + 9 * seed + 1, y)), asColor, { model });
  const [a, b] = await Promise.all(range(2).map(() => compress(model.glb(), { verify: false })));
  expect(a.files[0].outputs[0].data).toEqual(b.files[0].outputs[0].data);
});

test.each([
  ['whole', () => [compressScene()]],
  ['in steps', () => [compressTextures(), compressAnimation(), compressGeometry()]],
  ['with Draco', () => [compressScene({ codec: 'draco' })]],
])("transforms work with a program's own I/O: %s", async (_, transforms) => {
  const times = range(60);
  const input = addClip(hill(), 'Slide', [[0, 'translation', times, times.flatMap((time) => [time / 60, 0, 0])]]).glb();
  const document = await readDocument(input);
  const data = await io.writeBinary(await document.transform(...transforms()));
  const { json } = unpackGLB(data);
  expect([
    await validatorErrors(data),
    json.images[0].mimeType,
    json.accessors[json.animations[0].samplers[0].input].count,
  ]).toEqual([[], 'image/webp', 2]);
  expect(data.length).toBeLessThan(input.length / 2);
});

test("audit's fixes name commands that cure what it found", async () => {
  const model = wearing(await painted('png', 512, 512, photo), asColor, { shape: grid(90, bumps) });
  const { run } = project({ 'hill.glb': model.glb() });
  const findingsOf = async (name) =>
    (await run(`audit ${name} --max-texture-size 256 --json`)).report.files[0].findings;
  const fixable = (await findingsOf('hill.glb')).filter(({ fix }) => fix?.includes('meshwright compress'));
  expect(fixable.map(({ rule }) => rule)).toEqual(
    expect.arrayContaining(['budget/texture-size', 'geometry/uncompressed', 'texture/lossless']),
  );
  for (const { rule, fix } of fixable) {
    await run(`${fix.split('meshwright ')[1]} --force --no-verify`);
    expect((await findingsOf('hill_compressed.glb')).map((own) => own.rule)).not.toContain(rule);
  }
});

test('the default settings keep the stamp that released outputs carry', async () => {
  const { json } = await compressed(ball());
  expect(json.asset.generator).toContain('+30a27f37');
});

test('a second run with a fallback writes that again', async () => {
  const { run, list } = project({ 'ball.glb': ball().glb() });
  await run('compress ball.glb --fallback --write --no-verify');
  await run('compress ball_compressed.glb --fallback --write --no-verify --output-dir again');
  expect(list('again').map((name) => name.split('.').at(-1))).toEqual(['bin', 'glb']);
});

test('merged images and rebuilt accessors keep what was said of them', async () => {
  const model = wearing(PHOTO, asColor, { model: hill() }).use('ACME_note');
  Object.assign(model.json.textures[1], { name: 'Second', extras: { id: 7 } });
  model.json.accessors[0].extensions = { ACME_note: { unit: 'm' } };
  const { json } = await compressed(model);
  expect([json.images.length, json.textures[1]]).toMatchObject([1, { name: 'Second', extras: { id: 7 } }]);
  expect(json.accessors[json.meshes[0].primitives[0].attributes.POSITION].extensions).toEqual({
    ACME_note: { unit: 'm' },
  });
});

test('a library without nodes keeps its meshes', async () => {
  const model = hill();
  Object.assign(model.json, { nodes: undefined, scenes: undefined, scene: undefined });
  const { json } = await compressed(model);
  expect([json.meshes.length, json.images.length]).toEqual([1, 1]);
});

test("Draco through a program's own I/O keeps IDs exact, beside points that share them", async () => {
  const shape = { ...grid(3), _ID: range(16).map((vertex) => 6007 * vertex + 1) };
  const document = await readDocument(new Gltf().place(shape).place(shape, { mode: 0 }).glb());
  const result = await readDocument(
    await io.writeBinary(await document.transform(compressGeometry({ codec: 'draco' }))),
  );
  const ids = result.getRoot().listMeshes()[0].listPrimitives()[0].getAttribute('_ID').getArray();
  expect([...ids].sort((a, b) => a - b)).toEqual(shape._ID);
});

test('32-bit indices with restarts survive meshopt', async () => {
  const indices = Uint32Array.from({ length: 400 }, (_, at) => (at % 4 === 3 ? 0xffffffff : (at * 7919) % 70_000));
  const model = new Gltf().use('KHR_mesh_primitive_restart', true);
  model.place({ POSITION: new Float32Array(3 * 70_000).map((_, at) => at % 97), indices }, { mode: 3 });
  const [{ outputs, error }] = (await compress(model.glb(), { codec: 'meshopt', verify: false })).files;
  expect(error).toBeUndefined();
  const [primitive] = (await readDocument(outputs[0].data)).getRoot().listMeshes()[0].listPrimitives();
  expect(primitive.getIndices().getArray()).toEqual(indices);
});

test('the files beside an output are listed with it', async () => {
  const { run } = project({ 'a.glb': ball().glb() });
  const line = 'compress a.glb --format gltf --no-verify';
  expect((await run(`${line} --json`)).report.files[0].outputs[0].sidecars).toEqual(['a_compressed.bin']);
  expect((await run(`${line} --write`)).stdout).toContain('Wrote 2 files:\n  a_compressed.gltf\n  a_compressed.bin');
});
