import { sceneFacts } from 'meshwright';
import { expect, test } from 'vitest';
import { Gltf, io, picture, TRIANGLE } from './support/models.js';
import { pluginSource, project } from './support/project.js';

test('nodes and textures are marked in one pass', async () => {
  const model = new Gltf();
  const material = model.textured(await picture(), { occlusionTexture: { index: 0, texCoord: 1 } });
  const leaf = model.add('nodes', {
    name: 'Leaf',
    rotation: [0, 0, Math.sin(0.4), Math.cos(0.4)],
    mesh: model.mesh(model.primitive(TRIANGLE, { material })),
  });
  const door = model.node({ name: 'Door [a/b]', scale: [-1, 3, 1], translation: [0, 0, 2], children: [leaf] });
  model.add('scenes', { nodes: [model.add('nodes', { name: 'Elsewhere' })] });
  const sampler = { input: model.accessor([0], 1, { bounds: true }), output: model.accessor([0, 0, 0], 3) };
  model.add('animations', {
    samplers: [sampler],
    channels: [{ sampler: 0, target: { node: door, path: 'translation' } }],
  });
  const document = await io.readBinary(model.glb());
  const { nodes, textureUses } = sceneFacts(document, { keep: ['Door [*]'] });
  const [child, parent, other] = document.getRoot().listNodes();
  expect(nodes.get(child)).toMatchObject({
    mirrored: true,
    sheared: true,
    drawn: true,
    kept: true,
    instances: 1,
    world: child.getWorldMatrix().map((value) => expect.closeTo(value)),
  });
  expect(nodes.get(child).movedBy).toBe(parent);
  expect(nodes.get(other)).toMatchObject({ movedBy: null, mirrored: false, sheared: false, drawn: false, kept: false });
  expect(
    [...textureUses.values()][0].map(({ slot, colorSpace, uvSet, channels }) => [slot, colorSpace, uvSet, channels]),
  ).toEqual([
    ['baseColorTexture', 'srgb', 0, 0x1111],
    ['occlusionTexture', 'linear', 1, 0x1000],
  ]);
});

test('a node that a pointer animates is marked as moved', async () => {
  const model = new Gltf().use('KHR_animation_pointer').place(TRIANGLE).place(TRIANGLE);
  const target = { path: 'pointer', extensions: { KHR_animation_pointer: { pointer: '/nodes/1/scale' } } };
  model.add('animations', {
    samplers: [{ input: model.accessor([0], 1, { bounds: true }), output: model.accessor([4, 4, 4], 3) }],
    channels: [{ sampler: 0, target }],
  });
  const body = `const { nodes } = (await import('meshwright')).sceneFacts(await model.createDocument());
    return { fields: { marks: [...nodes.values()].map(({ movedBy, peakWorld }) => [movedBy !== null, peakWorld[0]]) } };`;
  const { run } = project({
    'm.glb': model.glb(),
    'p.mjs': pluginSource('marks', body),
    '.meshwrightrc': 'plugins: [./p.mjs]',
  }).linked();
  expect((await run('marks m.glb --json')).report.files[0].marks).toEqual([
    [false, 1],
    [true, 4],
  ]);
});
