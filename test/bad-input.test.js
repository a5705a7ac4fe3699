import { symlinkSync } from 'node:fs';
import fc from 'fast-check';
import { generateLOD } from 'meshwright/lod';
import { describe, expect, test } from 'vitest';
import { ball, Gltf, lod, picture, sphere, TRIANGLE, unpackGLB } from './support/models.js';
import { project } from './support/project.js';

const edited = (change) => {
  const model = ball();
  change(model.json);
  return model.glb();
};

test.each([
  ['an empty file', '', 'EMPTY_FILE', /empty\. Download/],
  ['a truncated file', ball().glb().subarray(0, 900), 'TRUNCATED', /900 of \d+ bytes\. Download/],
  ['a cut header', 'glT', 'TRUNCATED', /header/],
  ['cut JSON', ball().gltf().slice(0, 200), 'INVALID_JSON', /truncated/],
  [
    'a Git LFS pointer',
    'version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n',
    'GIT_LFS_POINTER',
    /git lfs pull/,
  ],
  ['an HTML page', '\n<!DOCTYPE html><html></html>', 'HTML_PAGE', /raw file link/],
  ['glTF 1.0', '{"asset":{"version":"1.0"},"nodes":{}}', 'UNSUPPORTED_VERSION', /glTF 1\.0.*Convert/],
  ['GLB 1', Buffer.from('glTF\x01\0\0\0\x14\0\0\0\0\0\0\0\0\0\0\0'), 'UNSUPPORTED_VERSION', /glTF 1\.0/],
  ['FBX', 'Kaydara FBX Binary  \0\x1a\0', 'NOT_GLTF', /FBX.*Convert/],
  ['a missing buffer', ball().gltf('gone.bin'), 'MISSING_BUFFER', /"gone.bin" is missing\. Put/],
  [
    'a node cycle',
    edited(({ nodes }) => nodes.push({ children: [2] }, { children: [1] })),
    'NODE_CYCLE',
    /cycle: \/nodes\/[12]/,
  ],
  [
    'a mesh out of range',
    edited(({ nodes }) => nodes.push({ mesh: 9 })),
    'INDEX_OUT_OF_RANGE',
    /9 at \/nodes\/1\/mesh.*1 meshes/,
  ],
  [
    'a vertex out of range',
    new Gltf().place({ ...TRIANGLE, indices: [0, 1, 7] }).glb(),
    'INDEX_OUT_OF_RANGE',
    /7 at .*indices.*3 vertices/,
  ],
  [
    'an accessor past its view',
    edited(({ accessors }) => Object.assign(accessors[0], { count: 999 })),
    'INVALID_GLTF',
    /\/accessors\/0 is out of range/,
  ],
])('%s gets one line with the cause and the way out', async (_, content, code, cause) => {
  const { report, stderr, code: exit } = await project({ 'bad.glb': content }).run('lod bad.glb --json');
  expect([exit, report.ok, report.files[0].status, report.files[0].error.code]).toEqual([3, false, 'error', code]);
  expect(stderr).toMatch(/^error: bad\.glb: [^\n]+\n$/);
  expect(stderr).toMatch(cause);
});

test('a model with validator errors works, and gains none', async () => {
  const model = ball();
  model.add('nodes', { name: 'Stray parent', children: [0] });
  delete model.json.accessors[0].min;
  const { level, rules } = await lod(model);
  expect([level.totalTriangles, rules]).toEqual([264, ['io/hierarchy-repaired']]);
});

test.each([
  ['without pictures', { effort: 'low', verify: false }, 1500],
  ['with them', {}, 300],
])('any one wrong value in the JSON ends in a result or a clear error, %s', async (_, options, numRuns) => {
  const model = new Gltf();
  model.place(
    sphere(8, 4),
    { material: model.textured(await picture(), {}, { sampler: model.add('samplers', { wrapS: 33071 }) }) },
    { name: 'Ball', scale: [1, 2, 3] },
  );
  const pathsOf = (value) =>
    typeof value === 'object'
      ? Object.keys(value).flatMap((key) => [[key], ...pathsOf(value[key]).map((rest) => [key, ...rest])])
      : [];
  const check = async (path, value) => {
    const json = JSON.parse(model.gltf());
    path.slice(0, -1).reduce((holder, key) => holder[key], json)[path.at(-1)] = value;
    const { error } = (await generateLOD(Buffer.from(JSON.stringify(json)), { target: 0.5, ...options })).files[0];
    expect(error?.code, error?.message).not.toBe('UNEXPECTED');
  };
  const values = fc.constantFrom(undefined, null, -1, 0, 1.5, 99, 2 ** 40, 'x', [], {});
  await fc.assert(fc.asyncProperty(fc.constantFrom(...pathsOf(JSON.parse(model.gltf()))), values, check), {
    seed: 3,
    numRuns,
  });
});

describe("resources outside the model's folder", () => {
  const using = (uri) => {
    const model = new Gltf();
    return model.place(sphere(8, 4), { material: model.textured({ uri }) });
  };

  test('a real image and a .bin are read', async () => {
    const [model, { data }] = [using('..\\shared\\t.png'), await picture()];
    const { run, read } = project({
      'models/m.gltf': model.gltf('../shared/m.bin'),
      'shared/m.bin': model.bin(),
      'shared/t.png': data,
    });
    expect((await run('lod models --target 0.5 --write')).code).toBe(0);
    expect(unpackGLB(read('models/m_simplified.glb')).image(0)).toEqual(data);
  });

  test.each(['../private.png', 'link.png'])('any other file is not, as the image %s', async (uri) => {
    const { run, read, at } = project({ 'models/m.gltf': using(uri).gltf(), 'private.png': 'PRIVATE TEXT' });
    symlinkSync(at('private.png'), at('models/link.png'));
    expect((await run('lod models --target 0.5 --write')).stdout).toContain(
      "outside the model's folder and is not an image",
    );
    expect(read('models/m_simplified.glb').includes('PRIVATE')).toBe(false);
  });

  test('nor as a buffer', async () => {
    const { run } = project({ 'models/m.gltf': ball().gltf('../private.key'), 'private.key': ball().bin() });
    expect((await run('lod models')).stderr).toContain('is not a .bin file');
  });

  test('a network URI is never asked for', async () => {
    const asked = [];
    const options = { target: 0.5, resolve: (uri) => void asked.push(uri) };
    const [file] = (await generateLOD(using('https://example.invalid/t.png').glb(), options)).files;
    expect([asked, file.findings[0].message]).toEqual([[], expect.stringContaining('not fetched')]);
  });
});

test.each([['text'], [5], [[1, 2]]])('the extras %j stay on a mesh with morph targets', async (extras) => {
  const model = ball();
  Object.assign(model.json.meshes[0], { extras }).primitives[0].targets = [{ POSITION: 0 }];
  expect((await lod(model)).json.meshes[0].extras).toEqual(extras);
});

test('null, a number for a name and an empty list for an object are read as exporters mean them', async () => {
  const model = ball();
  Object.assign(model.json.nodes[0], { name: 7, skin: null, children: null, extensions: [] });
  expect((await lod(model)).json.nodes).toEqual([{ name: '7', mesh: 0 }]);
});

test('a colour without its alpha is drawn as opaque', async () => {
  const colored = (baseColorFactor) => {
    const model = new Gltf();
    return model.place(TRIANGLE, { material: model.add('materials', { pbrMetallicRoughness: { baseColorFactor } }) });
  };
  const { report } = await project({ 'a.glb': colored([1, 0, 0]).glb(), 'b.glb': colored([1, 0, 0, 1]).glb() }).run(
    'compare a.glb b.glb --json',
  );
  expect(report.files[0].visual.rmse).toBe(0);
});
