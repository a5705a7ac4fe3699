import { detectInstancingCandidates, detectStaticMergeCandidates } from 'meshwright/static';
import { expect, test } from 'vitest';
import { painted } from './support/audit.js';
import { primitivesOf, transformed } from './support/geometry.js';
import { Gltf, jpegLabelOf, picture, sphere, unpackGLB, upsideDown } from './support/models.js';
import {
  animate,
  at,
  CUBE,
  determinant,
  drawnBy,
  instancesOf,
  merged,
  paint,
  QUAD,
  row,
  turn,
} from './support/scenery.js';

// `merged` itself checks places, facing, normals, tangents and colours, at rest and posed.
const instanced = (model) => merged(model, { run: detectInstancingCandidates });
const perVertex = (shape, value) => Array.from({ length: shape.POSITION.length / 3 }, () => value).flat();
const BALL = sphere(12, 6);

test.each([merged, instanced])('ME-1: a shear is baked, or its parent stays (%#)', async (run) => {
  const model = row(2);
  const child = model.add('nodes', { mesh: 0, rotation: turn(45) });
  model.node({ scale: [1, 3, 1], children: [child] });
  const { calls, json } = await run(model);
  expect(calls).toBe(run === merged ? 1 : 2);
  expect(json.nodes.filter(({ matrix }) => matrix)).toEqual([]);
});

test('ME-2: a baked mirror turns its winding and its tangents', async () => {
  const model = new Gltf();
  model.textured(await picture('png', '#8080ff'), { normalTexture: { index: 0 } });
  const quad = { ...QUAD, TANGENT: perVertex(QUAD, [1, 0, 0, 1]) };
  model.place(quad, { material: 0 }).place(quad, { material: 0 }, { scale: [-1, 1, 1] });
  const { calls, document } = await merged(model);
  const tangents = primitivesOf(document)[0].getAttribute('TANGENT').getArray();
  expect([calls, [...tangents.filter((_, k) => k % 4 === 3)]]).toEqual([1, [1, 1, 1, 1, -1, -1, -1, -1]]);
});

test('ME-3: no instance is mirrored', async () => {
  const { calls, document } = await instanced(
    row(6, CUBE, (index) => ({ scale: [1, index % 2 ? -1 : 1, 1], rotation: turn(10 * index) })),
  );
  const matrices = document.getRoot().listNodes().flatMap(instancesOf);
  expect([calls, matrices.map((matrix) => determinant(matrix) > 0)]).toEqual([2, Array(6).fill(true)]);
});

test('ME-4: strips, fans and loops keep their shapes, and nothing bridges two', async () => {
  const model = new Gltf();
  const POSITION = [0, 0, 0, 1, 0, 0, 1, 1, 0.5, 0, 1, 0, -1, 2, 0];
  for (const [index, mode] of [5, 5, 6, 6, 3, 3, 2, 2].entries()) model.place({ POSITION }, { mode }, at(3 * index));
  const { json } = await merged(model);
  expect(json.meshes.map(({ primitives: [{ mode = 4 }] }) => mode).sort()).toEqual([1, 4]);
});

test('ME-5: shared positions are transformed once for each use, and unused ones are not copied', async () => {
  const model = new Gltf();
  const { attributes } = model.primitive(CUBE);
  const faces = (from) =>
    model.mesh({ attributes, indices: model.accessor(Uint16Array.from(CUBE.indices.slice(from, from + 6)), 1) });
  model.node({ mesh: faces(0), ...at(5) });
  model.node({ mesh: faces(6), rotation: turn(30), scale: [2, 2, 2] });
  animate(model, { node: model.node({ name: 'Mover', mesh: faces(12) }), path: 'translation' }, [0, 0, 0, 0, 9, 0]);
  const { file, named } = await merged(model);
  expect(file.groups.map(({ vertices }) => vertices)).toEqual([8]);
  expect(named('Mover').getMesh().listPrimitives()[0].getAttribute('POSITION').getArray()).toEqual(
    Float32Array.from(CUBE.POSITION),
  );
});

test('ME-6: quantised values are decoded before they are baked', async () => {
  const model = new Gltf().use('KHR_mesh_quantization', true);
  const POSITION = Int16Array.from(CUBE.POSITION, (value) => 60_000 * value);
  model.place(
    { POSITION, COLOR_0: Uint8Array.from(perVertex(CUBE, [255, 128, 0, 255])), indices: CUBE.indices },
    {},
    { scale: [1e-4, 1e-4, 1e-4] },
  );
  model.json.accessors[1].normalized = true;
  model.place(
    { POSITION: CUBE.POSITION, COLOR_0: perVertex(CUBE, [0.1, 0.2, 0.3]), indices: CUBE.indices },
    {},
    at(10),
  );
  expect((await merged(model)).calls).toBe(1);
});

test.each([merged, instanced])('ME-7: instances under a moved parent keep their places (%#)', async (run) => {
  const model = row(1).use('EXT_mesh_gpu_instancing');
  const attributes = { TRANSLATION: model.accessor([0, 2, 0, 0, 4, 0, 0, 6, 1], 3) };
  const child = model.add('nodes', {
    mesh: 0,
    rotation: turn(20),
    extensions: { EXT_mesh_gpu_instancing: { attributes } },
  });
  model.node({ ...at(7), rotation: turn(50, [1, 0, 0]), children: [child] });
  const { calls, document } = await run(model);
  expect([calls, (await drawnBy(document)).length]).toEqual([1, 4 * 12]);
});

test('ME-8: each scene draws what it drew', async () => {
  const model = row(6);
  model.json.scenes = [
    { name: 'Day', nodes: [0, 1, 4, 5] },
    { name: 'Night', nodes: [2, 3, 4, 5] },
  ];
  model.json.scene = 1;
  const { json, calls } = await merged(model);
  expect([json.scenes.map(({ name }) => name), json.scene, calls]).toEqual([['Day', 'Night'], 1, 2]);
});

test('ME-9: variants keep their materials, textures and UV sets', async () => {
  const model = row(2).use('KHR_materials_variants');
  model.json.extensions = { KHR_materials_variants: { variants: [{ name: 'Gala' }] } };
  const [plain, blue] = [paint(model, [1, 1, 1]), paint(model, [0, 0, 1], {}, { name: 'Blue' })];
  const printed = model.textured(await picture(), { name: 'Printed' });
  model.json.materials[printed].pbrMetallicRoughness.baseColorTexture.texCoord = 1;
  for (const material of [blue, printed]) {
    const extensions = { KHR_materials_variants: { mappings: [{ material, variants: [0] }] } };
    model.place({ ...CUBE, TEXCOORD_1: CUBE.TEXCOORD_0 }, { material: plain, extensions }, at(0, 2 * material));
  }
  const { json, reasons } = await merged(model);
  const switched = json.meshes.flatMap(({ primitives }) => primitives.filter(({ extensions }) => extensions));
  expect(reasons).toEqual(['variants', 'variants']);
  expect(
    switched.map(({ extensions, attributes }) => [
      json.materials[extensions.KHR_materials_variants.mappings[0].material].name,
      'TEXCOORD_1' in attributes,
    ]),
  ).toEqual([
    ['Blue', true],
    ['Printed', true],
  ]);
  expect(json.images).toHaveLength(1);
});

test.each([
  [256, Uint8Array, undefined, [Uint16Array]],
  [65_535, Uint16Array, undefined, [Uint16Array]],
  [65_536, Uint16Array, undefined, [Uint16Array, Uint16Array]],
  [65_536, Uint16Array, 0, [Uint32Array]],
])('ME-10: no index of %i vertices is the largest of its type (%#)', async (total, Type, maxMergedVertices, types) => {
  const model = new Gltf();
  for (const [part, count] of [total >> 2, total >> 2, total - 2 * (total >> 2)].entries()) {
    const POSITION = Float32Array.from({ length: 3 * count }, (_, k) => [k / 3, (k >> 1) % 5, part * (k % 7)][k % 3]);
    const indices = Type.from({ length: 3 * Math.ceil(count / 3) }, (_, k) => k % count);
    model.node({
      mesh: model.mesh({ ...model.primitive({ POSITION }), indices: model.accessor(indices, 1) }),
      ...at(0, 9 * part),
    });
  }
  const { document } = await merged(model, { maxMergedVertices, compare: false });
  const arrays = primitivesOf(document).map((primitive) => primitive.getIndices().getArray());
  expect(arrays.map(({ constructor: type }) => type)).toEqual(types);
  for (const array of arrays) expect(array.includes(2 ** (8 * array.BYTES_PER_ELEMENT) - 1)).toBe(false);
});

test('ME-11: blended parts stay apart, with their triangles in order', async () => {
  const model = row(2);
  const [red, blue] = [
    [1, 0, 0, 0.5],
    [0, 0, 1, 0.5],
  ].map((color) => paint(model, color, {}, { alphaMode: 'BLEND' }));
  for (const [depth, material] of [red, blue, red].entries())
    model.place(QUAD, { material }, { name: `Pane ${depth}`, ...at(0, 3, depth) });
  const { reasons, named } = await merged(model);
  expect(reasons).toEqual(['blended', 'blended', 'blended']);
  for (const depth of [0, 1, 2])
    expect([...named(`Pane ${depth}`).getMesh().listPrimitives()[0].getIndices().getArray()]).toEqual(QUAD.indices);
});

test('ME-12: thickness times node scale stays', async () => {
  const model = row(4, CUBE, (index) => ({ scale: Array(3).fill(index < 2 ? 1 : 5), ...at(10 * index) }));
  model.use('KHR_materials_volume').use('KHR_materials_transmission');
  const extensions = {
    KHR_materials_transmission: { transmissionFactor: 1 },
    KHR_materials_volume: { thicknessFactor: 0.5, attenuationDistance: 2 },
  };
  model.json.meshes[0].primitives[0].material = paint(model, [1, 1, 1], {}, { extensions });
  const { document, file } = await merged(model);
  expect(file.groups).toHaveLength(2);
  for (const { node, primitive, corners } of await drawnBy(document)) {
    const volume = primitive.getMaterial().getExtension('KHR_materials_volume');
    expect([volume.getThicknessFactor() * node.getWorldScale()[0], volume.getAttenuationDistance()]).toEqual([
      corners[0].POSITION[0] < 15 ? 0.5 : 2.5,
      2,
    ]);
  }
});

test('ME-13: empties, cameras, lights and extras stay, and lost names are reported', async () => {
  const model = row(2, CUBE, (index) => index === 1 && { rotation: turn(90), children: [2, 3, 4] }).use(
    'KHR_lights_punctual',
  );
  model.json.extensions = { KHR_lights_punctual: { lights: [{ type: 'point' }] } };
  model.add('cameras', { type: 'perspective', perspective: { yfov: 1, znear: 1 } });
  const markers = { Spawn: {}, Eye: { camera: 0 }, Lamp: { extensions: { KHR_lights_punctual: { light: 0 } } } };
  for (const [name, rest] of Object.entries(markers)) model.add('nodes', { name, ...at(1), ...rest });
  for (const id of [1, 2]) {
    model.node({ mesh: 0, name: `Door ${id}`, extras: { id }, ...at(0, 2 * id) });
    model.place(CUBE, { extras: { id } }, at(3, 2 * id));
    model.place(CUBE, { material: paint(model, [1, 0, 0], {}, { extras: { id } }) }, at(6, 2 * id));
  }
  const { named, json, file, calls } = await merged(model);
  for (const name of Object.keys(markers))
    expect(transformed(named(name).getWorldMatrix(), [1, 0, 0])).toEqual(
      [3, 2, 0].map((value) => expect.closeTo(value)),
    );
  expect([
    named('Eye').getCamera(),
    named('Lamp').getExtension('KHR_lights_punctual'),
    named('Door 1').getMesh(),
  ]).not.toContain(null);
  const idsOf = (list) => list.flatMap(({ extras }) => extras?.id ?? []);
  expect([json.nodes, json.meshes.flatMap(({ primitives }) => primitives), json.materials].map(idsOf)).toEqual(
    Array(3).fill([1, 2]),
  );
  expect([calls, file.removedNames.nodes]).toEqual([7, ['Part 0']]);
  expect(file.findings.find(({ rule }) => rule === 'static/names').message).toContain('Part 0');
});

test('ME-14: every attribute survives, and a bare part gains none', async () => {
  const model = new Gltf();
  const rich = {
    ...CUBE,
    COLOR_0: perVertex(CUBE, [1, 0.5, 0]),
    TEXCOORD_1: perVertex(CUBE, [0.25, 0.75]),
    _ID: perVertex(CUBE, 7),
  };
  const bare = { POSITION: CUBE.POSITION, indices: CUBE.indices };
  for (const [index, shape] of [rich, rich, bare, bare].entries()) model.place(shape, {}, at(2 * index));
  const { document } = await merged(model);
  expect(primitivesOf(document).map((own) => own.listSemantics().sort().join())).toEqual([
    'COLOR_0,NORMAL,POSITION,TEXCOORD_0,TEXCOORD_1,_ID',
    'POSITION',
  ]);
  expect((await drawnBy(document))[0].corners[0]).toMatchObject({ TEXCOORD_1: [0.25, 0.75], _ID: [7] });
});

test('ME-15: what moved still moves, and pointers name the same objects', async () => {
  const model = row(4, CUBE, (index) => at(3 * index, -5)).use('KHR_animation_pointer');
  const cubes = (count) =>
    Array.from({ length: count }, (_, k) => model.add('nodes', { mesh: 0, ...at(k, 2, model.json.nodes.length) }));
  const [arm, joint] = ['Arm', 'Joint'].map((name) => model.node({ name, children: cubes(2) }));
  model.add('skins', { joints: [joint] });
  for (const node of [arm, joint]) animate(model, { node, path: 'rotation' }, [...turn(0), ...turn(40 + node)]);
  const pointed = model.node({ name: 'Pointed', mesh: 0, ...at(-4) });
  const materials = ['Red', 'Green', 'Pulse'].map((name, k) => paint(model, [1 - k / 2, k / 2, 0], {}, { name }));
  for (const material of materials) model.place(CUBE, { material }, at(2 * material, 9));
  const point = (pointer, values) =>
    animate(model, { path: 'pointer', extensions: { KHR_animation_pointer: { pointer } } }, values);
  point(`/nodes/${pointed}/translation`, [-4, 0, 0, -4, 5, 0]);
  point(`/materials/${materials[2]}/pbrMetallicRoughness/baseColorFactor`, [0, 1, 0, 1, 1, 1, 1, 1]);

  const { json, calls } = await merged(model, { maxGrowth: 4 });
  const [node, material] = json.animations.slice(2).map(({ channels }) => {
    const [, list, index] = channels[0].target.extensions.KHR_animation_pointer.pointer.split('/');
    return json[list][index];
  });
  expect([node.name, 'mesh' in node, material.name, calls]).toEqual(['Pointed', true, 'Pulse', 5]);
  expect(json.meshes.filter(({ primitives }) => json.materials[primitives[0].material] === material)).toHaveLength(1);
});

test('ME-16: only what is equal in every respect is shared', async () => {
  const model = new Gltf().place(BALL).place(BALL, {}, at(3));
  model.place(BALL, { material: paint(model, [1, 0, 0]) }, at(6));
  model.place(
    BALL,
    { targets: [{ POSITION: model.accessor(BALL.NORMAL, 3, { bounds: true }) }] },
    { name: 'Puff', ...at(9) },
  );
  const { calls, named, reasons } = await instanced(model);
  expect([calls, reasons, named('Puff').getMesh().listPrimitives()[0].listTargets().length]).toEqual([
    3,
    ['unique', 'morphed'],
    1,
  ]);
});

test('ME-17: zero scales and zero normals write nothing that is not finite', async () => {
  const model = row(4, CUBE, (index) => ({
    scale: [
      [0, 0, 0],
      [1, 0, 1],
    ][index],
  }));
  model.place({ POSITION: [0, 0, 0, 1, 0, 0, 0, 1, 0], NORMAL: Array(9).fill(0) }, {}, at(0, 3));
  const { document, named, reasons, calls } = await merged(model, { compare: false });
  expect([reasons, calls, named('Part 0').getScale()]).toEqual([['collapsed', 'collapsed'], 3, [0, 0, 0]]);
  for (const accessor of document.getRoot().listAccessors())
    expect(accessor.getArray().every(Number.isFinite)).toBe(true);
  for (const normals of primitivesOf(document).map((own) => own.getAttribute('NORMAL')))
    for (let k = 0; k < normals.getCount(); k++) expect(Math.hypot(...normals.getElement(k, []))).toBeCloseTo(1);
});

test.each([2, 3, 5, 6])('primitives of mode %i with restart indices stay as they are', async (mode) => {
  const model = new Gltf().use('KHR_mesh_primitive_restart', true);
  for (const x of [0, 3]) model.place({ ...CUBE, indices: [0, 1, 2, 2 ** 32 - 1, 4, 5, 6] }, { mode }, at(x));
  const { calls, reasons } = await merged(model, { compare: false });
  expect([calls, new Set(reasons)]).toEqual([2, new Set(['extension'])]);
});

test('instanced lines stay, as three.js draws them once and other engines do not', async () => {
  const model = new Gltf().use('EXT_mesh_gpu_instancing').place(CUBE, { mode: 1 });
  const attributes = { TRANSLATION: model.accessor([3, 0, 0, 6, 0, 0], 3) };
  model.place(CUBE, { mode: 1 }, { extensions: { EXT_mesh_gpu_instancing: { attributes } } });
  expect((await merged(model)).reasons).toContain('instanced');
});

test('a morphed primitive keeps its default weights when the rest of its mesh is merged', async () => {
  const model = row(1);
  const targets = [{ POSITION: model.accessor(BALL.NORMAL, 3, { bounds: true }) }];
  const primitives = [model.primitive(QUAD), model.primitive(BALL, { targets })];
  model.node({ name: 'Face', mesh: model.add('meshes', { primitives, weights: [0.5] }) });
  const { calls, named } = await merged(model, { compare: false });
  expect([calls, named('Face').getMesh().getWeights()]).toEqual([2, [0.5]]);
});

test('a node gives up its skin with its last skinned primitive', async () => {
  const model = new Gltf();
  const skin = model.add('skins', { joints: [model.node({})] });
  const rigged = (shape) => ({
    ...shape,
    JOINTS_0: perVertex(shape, [0, 0, 0, 0]),
    WEIGHTS_0: perVertex(shape, [1, 0, 0, 0]),
  });
  model.node({ name: 'Body', skin, mesh: model.mesh(model.primitive(rigged(BALL)), model.primitive(QUAD)) });
  const { calls, named } = await merged(model.place(rigged(CUBE), {}, { skin }), { compare: false });
  expect([calls, named('Body').getSkin()]).toEqual([2, null]);
});

test('an atlas of JPEGs is JFIF, and shows them turned as three.js does', async () => {
  const model = new Gltf();
  const wave = (at) => 128 + 100 * Math.sin((Math.PI * at) / 32);
  for (const x of [0, 1, 2, 3]) {
    const image = await upsideDown(await painted('png', 64, 64, (u, v) => [80 * x, wave(u), wave(v), 255]));
    model.place(QUAD, { material: model.textured(image) }, at(x));
  }
  const [{ outputs }] = (await detectStaticMergeCandidates(model.glb())).files;
  expect([outputs[0]?.metrics.drawCalls, outputs[0]?.visual.rmse < 2]).toEqual([1, true]);
  expect(jpegLabelOf(unpackGLB(outputs[0].data).image(0))).toBe('JFIF\0');
});
