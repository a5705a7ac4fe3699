import fc from 'fast-check';
import { diff } from 'meshwright/audit';
import { expect, test } from 'vitest';
import { animate, CUBE, QUAD } from './support/audit.js';
import { Gltf, picture } from './support/models.js';
import { project } from './support/project.js';

const [RED, BLUE] = [await picture(), await picture('png', 'blue', 16)];

/** Car, with Body, Wheel and a nameless part under it. `change` edits it before it is packed. */
function car(change = () => {}, image = RED) {
  const model = new Gltf();
  const paint = model.textured(image, { name: 'Paint' });
  const rubber = model.add('materials', { name: 'Rubber' });
  const part = (name, shape, material, x) =>
    model.add('nodes', {
      name,
      translation: [x, 0, 0],
      mesh: model.add('meshes', { name: name && `${name}Mesh`, primitives: [model.primitive(shape, { material })] }),
    });
  model.node({
    name: 'Car',
    children: [part('Body', QUAD, paint, 0), part('Wheel', CUBE, rubber, 1), part(undefined, QUAD, rubber, 2)],
  });
  animate(model, 1, 'translation', [0, 1], [0, 0, 0, 1, 0, 0], { name: 'Drive' });
  change(model.json, model);
  return model.glb();
}

const changesOf = async (after) =>
  (await diff(car(), after)).files[0].changes.map(({ kind, change, name, from, aspects }) =>
    [kind, change, from, name, aspects].filter(Boolean).join(' '),
  );

test.each([
  ['nothing', () => {}, []],
  ['a renamed parent', ({ nodes }) => Object.assign(nodes[3], { name: 'Truck' }), ['node renamed Car Truck']],
  ['a renamed animated node', ({ nodes }) => Object.assign(nodes[1], { name: 'Tyre' }), ['node renamed Wheel Tyre']],
  [
    'a moved parent',
    ({ nodes }) => Object.assign(nodes[3], { translation: [0, 0.001, 0] }),
    ['node moved Car transform'],
  ],
  [
    'a moved nameless node',
    ({ nodes }) => Object.assign(nodes[2], { translation: [5, 0, 0] }),
    ['node moved #2 transform'],
  ],
  [
    'a new parent',
    ({ nodes }) => Object.assign(nodes[0], { children: nodes[3].children.splice(1, 1) }),
    ['node moved Wheel parent'],
  ],
  [
    'a matrix for the same transform',
    ({ nodes }) =>
      Object.assign(nodes[2], { translation: undefined, matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 2, 0, 0, 1] }),
    [],
  ],
  ['a written default', ({ materials }) => Object.assign(materials[1], { alphaMode: 'OPAQUE' }), []],
  [
    'a renamed material',
    ({ materials }) => Object.assign(materials[1], { name: 'Gum' }),
    ['material renamed Rubber Gum'],
  ],
  [
    'a factor',
    ({ materials }) => Object.assign(materials[0].pbrMetallicRoughness, { roughnessFactor: 0.5 }),
    ['material changed Paint roughnessFactor'],
  ],
  [
    'swapped materials',
    ({ meshes }) => Object.assign(meshes[1].primitives[0], { material: 0 }),
    ['mesh changed WheelMesh materials'],
  ],
  [
    'other geometry',
    ({ meshes }, model) => Object.assign(meshes[1], { primitives: [model.primitive(QUAD, { material: 1 })] }),
    ['mesh changed WheelMesh geometry'],
  ],
  ['an added empty', (_, model) => model.node({ name: 'Seat' }), ['node added Seat']],
  [
    'other keys',
    ({ animations }) => Object.assign(animations[0].samplers[0], { interpolation: 'STEP' }),
    ['clip changed Drive keys'],
  ],
  ['a removed clip', (json) => Object.assign(json, { animations: undefined }), ['clip removed Drive']],
])('%s', async (_, change, expected) => {
  expect(await changesOf(car(change))).toEqual(expected);
});

test('a changed texture changes nothing that uses it, and has its cost', async () => {
  const [{ changes, delta }] = (await diff(car(), car(undefined, BLUE))).files;
  expect(changes).toMatchObject([
    { kind: 'texture', change: 'changed', aspects: ['pixels', 'size'], delta: { gpuBytes: 1024 } },
  ]);
  expect(delta).toMatchObject({ gpuBytes: 1024, texels: 256, triangles: 0 });
});

test('the order of the lists does not count', async () => {
  const order = (length) => fc.shuffledSubarray([...Array(length).keys()], { minLength: length });
  const property = fc.asyncProperty(order(4), order(3), order(2), async (nodes, meshes, materials) => {
    const shuffled = car((json) => {
      for (const [list, own] of Object.entries({ nodes, meshes, materials }))
        json[list] = own.map((old) => json[list][old]);
      for (const node of json.nodes)
        Object.assign(node, {
          mesh: node.children ? undefined : meshes.indexOf(node.mesh),
          children: node.children?.map((old) => nodes.indexOf(old)),
        });
      for (const {
        primitives: [primitive],
      } of json.meshes)
        primitive.material = materials.indexOf(primitive.material);
      json.scenes[0].nodes = [nodes.indexOf(3)];
      json.animations[0].channels[0].target.node = nodes.indexOf(1);
    });
    expect(await changesOf(shuffled)).toEqual([]);
  });
  await fc.assert(property, { seed: 5, numRuns: 25 });
});

test('--fail-on-removed guards names, and models of a folder', async () => {
  const { run } = project({
    'old/same.glb': car(),
    'old/sub/car.glb': car(),
    'old/gone.glb': car(),
    'new/same.glb': car((_, model) => model.node({ name: 'Seat' })),
    'new/sub/car.glb': car(({ nodes }) => Object.assign(nodes[1], { name: 'Tyre' })),
    'new/fresh.glb': car(),
  });
  expect(await run('diff old new')).toMatchObject({ code: 0, stdout: expect.stringContaining('Wheel → Tyre') });
  const { code, report } = await run('diff old new --fail-on-removed --json');
  expect([code, Object.fromEntries(report.files.map(({ file, status }) => [file, status]))]).toEqual([
    1,
    { 'new/same.glb': 'ok', 'new/sub/car.glb': 'failed', 'old/gone.glb': 'failed', 'new/fresh.glb': 'skipped' },
  ]);
  expect((await run('diff old/sub/car.glb new/sub/car.glb --fail-on-removed -q')).stderr).toContain('node "Wheel"');
});

test('a bad model before is named, and a file against a folder is refused', async () => {
  const { run } = project({ 'old.glb': 'glTF', 'new/a.glb': car() });
  expect(await run('diff old.glb new/a.glb')).toMatchObject({ code: 3, stderr: expect.stringContaining('old.glb') });
  expect((await run('diff old.glb new')).code).toBe(2);
});
