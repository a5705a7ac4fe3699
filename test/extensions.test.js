import { generateLOD } from 'meshwright/lod';
import { expect, test } from 'vitest';
import { ball, bytesOf, errorOf, Gltf, lod, picture, sphere, unpackGLB } from './support/models.js';
import { pluginSource, project } from './support/project.js';

test('names, extras, empties, cameras, lights, variants and exact transforms all stay', async () => {
  const model = new Gltf().use('KHR_lights_punctual').use('KHR_materials_variants');
  const tagged = (name) => ({ name, extras: { of: name } });
  const sampler = model.add('samplers', { ...tagged('sampler'), minFilter: 9729 });
  const [day, night] = [
    model.textured(await picture(), tagged('day'), { ...tagged('texture'), sampler }),
    model.add('materials', tagged('night')),
  ];
  const variants = { KHR_materials_variants: { mappings: [{ name: 'mapping', material: night, variants: [0] }] } };
  model.place(
    sphere(24, 12),
    { material: day, mode: 4, extras: { id: 1 }, extensions: variants },
    { ...tagged('ball'), translation: [1e-6, 0, 0] },
  );
  model.node({
    name: 'empty',
    layer: 3,
    extras: 7,
    matrix: [0, 2, 0, 0, -2, 0, 0, 0, 0, 0, 2, 0, 5_000_000.123, 0, 0, 1],
  });
  model.node({
    extras: 'text',
    camera: model.add('cameras', {
      ...tagged('camera'),
      type: 'perspective',
      perspective: { yfov: 1, znear: 0.1, extras: { a: 1 } },
    }),
  });
  model.node({ extras: [1], extensions: { KHR_lights_punctual: { light: 0 } } });
  model.add('scenes', tagged('empty scene'));
  Object.assign(model.json, {
    extras: 'root',
    extensions: {
      KHR_lights_punctual: { lights: [{ ...tagged('lamp'), type: 'point', intensity: 3 }] },
      KHR_materials_variants: { variants: [tagged('dark')] },
    },
  });
  const { json } = await lod(model);
  for (const key of ['scenes', 'cameras', 'samplers', 'textures', 'extras']) expect(json[key]).toEqual(model.json[key]);
  expect(json.nodes).toEqual(model.json.nodes);
  expect(json).toMatchObject({ materials: model.json.materials, extensions: model.json.extensions });
  expect(json.meshes[0].primitives[0]).toMatchObject({ extras: { id: 1 }, extensions: variants });
});

test('KHR_animation_pointer and MSFT_lod point where they did', async () => {
  const model = new Gltf().use('KHR_animation_pointer').use('MSFT_lod');
  model.place(
    sphere(24, 12),
    { material: model.add('materials', { pbrMetallicRoughness: {} }) },
    { extensions: { MSFT_lod: { ids: [1] } }, extras: { MSFT_screencoverage: [0.5, 0] } },
  );
  model.add('nodes', { name: 'Far', mesh: model.mesh(model.primitive(sphere(6, 4))) });
  const target = {
    path: 'pointer',
    extensions: { KHR_animation_pointer: { pointer: '/materials/0/pbrMetallicRoughness/roughnessFactor' } },
  };
  model.add('animations', {
    channels: [{ sampler: 0, target }],
    samplers: [{ input: model.accessor([0, 1], 1, { bounds: true }), output: model.accessor([0.25, 1], 1) }],
  });
  const { json, document } = await lod(model);
  expect([json.nodes, json.animations[0].channels]).toEqual([model.json.nodes, model.json.animations[0].channels]);
  expect([...document.getRoot().listAnimations()[0].listSamplers()[0].getOutput().getArray()]).toEqual([0.25, 1]);
});

test('a .vrm stays .vrm, and textures that only VRM uses keep their numbers', async () => {
  const model = new Gltf().use('VRM');
  const thumbnail = await picture('png', 'blue');
  model.add('textures', {
    name: 'Thumbnail',
    source: model.add('images', { bufferView: model.view(thumbnail.data), mimeType: 'image/png' }),
  });
  model.place(sphere(24, 12), { material: model.textured(await picture()) });
  model.json.extensions = {
    VRM: {
      meta: { texture: 0 },
      materialProperties: [{ textureProperties: { _MainTex: 1 } }],
      humanoid: { humanBones: [{ node: 0 }] },
    },
  };
  const { json, image, file } = await lod(model, { target: 0.5, name: 'Avatar.VRM' });
  expect(file.outputs[0].path).toBe('Avatar_simplified.vrm');
  expect(json).toMatchObject({
    extensions: model.json.extensions,
    textures: model.json.textures,
    materials: model.json.materials,
  });
  expect(image(0)).toEqual(thumbnail.data);
});

test('a texture keeps its fallback image, so its extension stays optional', async () => {
  const model = new Gltf().use('EXT_texture_webp');
  const source = model.add('images', { bufferView: model.view((await picture('webp')).data), mimeType: 'image/webp' });
  const { json } = await lod(
    model.place(sphere(24, 12), {
      material: model.textured(await picture(), {}, { extensions: { EXT_texture_webp: { source } } }),
    }),
  );
  expect([json.textures, json.extensionsRequired]).toEqual([model.json.textures, undefined]);
});

test('a texture whose only image comes from a vendor extension stays in its slot', async () => {
  const model = new Gltf().use('ACME_image', true);
  const material = model.textured(
    await picture(),
    {},
    { source: undefined, extensions: { ACME_image: { source: 0 } } },
  );
  const { json } = await lod(model.place(sphere(24, 12), { material }));
  expect([json.textures, json.materials, json.images.length]).toEqual([model.json.textures, model.json.materials, 1]);
});

test('accessors and buffer views that a vendor extension uses keep their numbers and data', async () => {
  const model = ball().use('ACME_physics');
  const payload = { shapeAccessor: 0, curve: model.accessor([1, 2, 3], 1), table: model.view(Buffer.from('opaque')) };
  model.json.nodes[0].extensions = { ACME_physics: payload };
  const { json, view, document, level } = await lod(model);
  const values = (index) => [...document.getRoot().listAccessors()[index].getArray()];
  expect([json.nodes[0].extensions.ACME_physics, level.ratio]).toEqual([payload, 0.5]);
  expect(values(0)).toEqual([...Float32Array.from(sphere(24, 12).POSITION)]);
  expect([values(payload.curve), view(payload.table).toString()]).toEqual([[1, 2, 3], 'opaque']);
});

test('a primitive whose extension counts on its vertex numbers is left alone, with a finding', async () => {
  const model = ball().use('CESIUM_primitive_outline');
  model.json.meshes[0].primitives[0].extensions = {
    CESIUM_primitive_outline: { indices: model.accessor(Uint16Array.of(30, 31), 1) },
  };
  const { file, level } = await lod(model);
  expect(level.totalTriangles).toBe(528);
  expect(file.findings.find(({ rule }) => rule === 'lod/primitive-skipped').message).toContain(
    'CESIUM_primitive_outline',
  );
});

test('an unknown way to store buffers is refused by name', async () => {
  const model = ball().use('ACME_zip', true);
  model.json.bufferViews[0].extensions = { ACME_zip: {} };
  expect(await errorOf(model)).toMatchObject({
    code: 'UNSAFE_EXTENSION',
    message: expect.stringContaining('"ACME_zip"'),
  });
});

test('a number that cannot be kept exact is reported', async () => {
  const input = Buffer.from(ball().gltf().replace('{', '{"extras":{"id":12345678901234567891},'));
  expect((await lod(input)).rules).toEqual(['io/number-rounded']);
});

test('a custom GLB chunk stays', async () => {
  const chunk = Buffer.concat([bytesOf(Uint32Array.of(4)), Buffer.from('ACMEdata')]);
  const input = Buffer.concat([ball().glb(), chunk]);
  input.writeUInt32LE(input.length, 8);
  const { data } = (await generateLOD(input, { target: 0.5 })).files[0].outputs[0];
  expect(Buffer.from(data).subarray(-12)).toEqual(chunk);
  expect((await errorOf(input, { format: 'gltf' })).message).toContain('--format glb');
});

test('a plugin that renumbers nodes under an unknown extension is refused, and nothing is written', async () => {
  const [plain, linked] = [ball(), ball().use('ACME_link')];
  for (const model of [plain, linked]) model.node({ name: 'Target' });
  linked.json.extensions = { ACME_link: { node: 1 } };
  const body =
    "const document = await model.createDocument(); document.getRoot().listNodes()[0].dispose(); return { outputs: [{ suffix: '_cut', document }] };";
  const { run, read } = project({
    'plain.glb': plain.glb(),
    'linked.glb': linked.glb(),
    'cut.mjs': pluginSource('cut', body),
    '.meshwrightrc': 'plugins: [./cut.mjs]',
  }).linked();
  const { code, report } = await run('cut . --write --json');
  expect([code, report.files[0].outputs]).toEqual([3, []]);
  expect(report.files[0].error.message).toMatch(/"ACME_link".*renumbers nodes/);
  expect(unpackGLB(read('plain_cut.glb')).json.nodes).toEqual([{ name: 'Target' }]);
});
