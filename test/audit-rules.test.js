import { readFileSync } from 'node:fs';
import path from 'node:path';
import { audit } from 'meshwright/audit';
import { describe, expect, test } from 'vitest';
import { animate, audited, CUBE, ktx2Header, noise, painted, QUAD } from './support/audit.js';
import { Gltf, grid, picture, sphere } from './support/models.js';
import { project, ROOT } from './support/project.js';

const cube = (node) => new Gltf().place(CUBE, {}, node);
const soup = ({ POSITION, indices }) => ({
  POSITION: indices.flatMap((vertex) => POSITION.slice(3 * vertex, 3 * vertex + 3)),
});
const edit = (model, change) => {
  change(model);
  return model;
};
const ramp = (x, y) => [(8 * x) & 255, (8 * y) & 255, 0, 255];
const showing = (image, material, shape = QUAD) =>
  edit(new Gltf(), (model) => model.place(shape, { material: model.textured(image, material) }));
const row = (count, shapeOf, material = () => ({})) =>
  edit(new Gltf(), (model) => {
    for (let at = 0; at < count; at++)
      model.place(shapeOf(at), { material: model.add('materials', material(at)) }, { translation: [at / count, 0, 0] });
  });
const keyed = (valueAt, sampler) => {
  const times = Array.from({ length: 50 }, (_, key) => key / 30);
  return animate(
    cube(),
    0,
    'translation',
    times,
    times.flatMap((time) => [valueAt(time), 0, 0]),
    sampler,
  );
};
const jointed = (count) =>
  edit(cube(), (model) => {
    model.json.nodes[0].skin = model.add('skins', { joints: Array.from({ length: count }, () => model.node({})) });
  });
const morphed = (count) =>
  edit(cube(), ({ json }) => {
    json.meshes[0].primitives[0].targets = new Array(count).fill({ POSITION: 0 });
  });
const withDetail = (scale) => cube({ scale: [10, 10, 10] }).place(sphere(60, 40), {}, { scale: [scale, scale, scale] });
const halfClear = () => painted('png', 64, 64, (x) => [9, 9, x, x < 40 ? 255 : 0]);
const leftThird = { ...QUAD, TEXCOORD_0: QUAD.TEXCOORD_0.map((value) => value * 0.3) };
const tinyPanel = async (scale) =>
  edit(showing(await painted('jpeg', 1024, 1024, ramp)), (model) => {
    model.json.nodes[0].scale = [scale, scale, scale];
    model.place(CUBE);
  });
const tinted = (at) => ({ emissiveFactor: [at / 10, 0, 0] });

/** For each rule, a model that breaks it, and a close one that does not. */
const CASES = {
  'geometry/invalid': () => [new Gltf().place({ ...CUBE, indices: [0, 1, 8] }), cube()],
  'geometry/heavy': () => [withDetail(0.02), withDetail(1)],
  'geometry/unindexed': () => [new Gltf().place(soup(CUBE)), new Gltf().place(soup({ ...CUBE, indices: [0, 1, 2] }))],
  'geometry/unwelded': () => {
    const split = { ...soup(CUBE), indices: [...CUBE.indices.keys()] };
    return [new Gltf().place(split), new Gltf().place({ ...split, _ID: split.indices })];
  },
  'geometry/degenerate': () => [
    new Gltf().place({ ...CUBE, indices: [0, 1, 2, 3, 3, 4] }),
    new Gltf().place({ ...CUBE, indices: [0, 1, 2, 2, 3, 4] }, { mode: 5 }),
  ],
  'geometry/drawn-twice': () => [
    new Gltf().place({ ...CUBE, indices: [0, 1, 2, 1, 2, 0] }),
    new Gltf().place({ ...CUBE, indices: [0, 1, 2, 2, 1, 0] }),
  ],
  'geometry/duplicate': () => [
    row(2, () => CUBE),
    edit(cube(), (model) => model.node({ mesh: 0, translation: [1, 0, 0] })),
  ],
  'geometry/uncompressed': () => [new Gltf().place(grid(100)), new Gltf().place(grid(30))],
  'data/unused': () => {
    const spare = () => edit(cube(), (model) => model.add('nodes', { mesh: model.mesh(model.primitive(QUAD)) }));
    return [
      spare(),
      edit(spare(), ({ json }) => Object.assign(json.nodes[0], { extensions: { MSFT_lod: { ids: [1] } } })),
    ];
  },
  'data/unused-attributes': async () => [new Gltf().place(QUAD), showing(await picture())],
  'data/large-json': () => [
    cube({ extras: { notes: 'x'.repeat(300_000) } }),
    cube({ extras: { notes: 'x'.repeat(30_000) } }),
  ],
  'texture/duplicate': async () => {
    const [red, blue] = [await picture(), await picture('png', 'blue')];
    return [red, blue].map((image) =>
      edit(showing(red), (model) => model.place(QUAD, { material: model.textured(image) })),
    );
  },
  'texture/oversized': async () => [await tinyPanel(0.05), await tinyPanel(1)],
  'texture/non-power-of-two': async () => [
    showing(await picture('png', 'red', 12)),
    showing(await picture('png', 'red', 16, 4)),
  ],
  'texture/flat-color': async () => [
    showing(await picture('jpeg', 'teal', 512)),
    showing(await painted('png', 64, 64, (x, y) => [x + y > 125 ? 9 : 0, 0, 0, 255])),
  ],
  'texture/lossless': async () => [
    showing(await painted('png', 128, 128, noise)),
    showing(await painted('jpeg', 128, 128, noise)),
  ],
  'texture/uncompressed': async () => [
    showing(await picture('jpeg', 'red', 5120)),
    showing(await picture('jpeg', 'red', 64)),
  ],
  'texture/undeclared': async () => [showing(ktx2Header(8, 4, 'ETC1S')), showing(await picture())],
  'texture/undecodable': async () => {
    const image = await picture();
    return [showing({ ...image, data: Buffer.from(image.data).fill(7, 40, image.data.length - 12) }), showing(image)];
  },
  'material/opaque-blend': async () => [
    showing(await halfClear(), { alphaMode: 'BLEND' }, leftThird),
    showing(await halfClear(), { alphaMode: 'BLEND' }),
  ],
  'material/duplicate': () => [
    row(
      2,
      () => CUBE,
      (at) => ({ name: `M${at}`, doubleSided: at ? false : undefined }),
    ),
    row(2, () => CUBE, tinted),
  ],
  'material/transmission': () =>
    [1, 0].map((transmissionFactor) =>
      row(
        2,
        () => CUBE,
        (at) => (at ? { extensions: { KHR_materials_transmission: { transmissionFactor } } } : {}),
      ),
    ),
  'scene/mergeable': () => [row(3, (at) => grid(at + 1)), row(3, (at) => grid(at + 1), tinted)],
  'scene/instanceable': () => [row(4, () => CUBE), row(4, (at) => grid(at + 1))],
  'scene/empty': () => [edit(cube(), ({ json }) => json.scenes[0].nodes.pop()), cube()],
  'scene/odd-scale': () => [cube({ scale: [90, 90, 90] }), cube({ scale: [9, 9, 9] })],
  'scene/off-origin': () => [cube({ translation: [0, 9, 0] }), cube({ translation: [0, 2, 0] })],
  'animation/too-many-joints': () => [jointed(257), jointed(256)],
  'animation/too-many-morphs': () => [morphed(257), morphed(256)],
  'animation/redundant-keyframes': () => [
    keyed((time) => 2 * time),
    keyed((time) => 2 * time, { interpolation: 'STEP' }),
  ],
  'extension/two-codecs': () => [
    cube().use('KHR_draco_mesh_compression').use('EXT_meshopt_compression'),
    cube().use('EXT_meshopt_compression'),
  ],
};

const findingOf = async (model, rule, options) =>
  (await audited(model, options)).findings.find((finding) => finding.rule === rule);

test.each(Object.keys(CASES))('%s objects to its case, and not to a close one', async (rule) => {
  const [bad, good] = await CASES[rule]();
  expect(await findingOf(bad, rule)).toMatchObject({ where: expect.stringMatching(/^\//), fix: expect.any(String) });
  expect(await findingOf(good, rule)).toBeUndefined();
  expect(await findingOf(bad, rule, { rules: { [rule]: 'off' } })).toBeUndefined();
  expect(await audited(bad, { rules: { [rule]: 'error' } })).toMatchObject({ status: 'failed' });
});

test('a clean model has no finding', async () => {
  expect(
    await audited(showing(await painted('jpeg', 32, 32, ramp)), { validate: true, engine: 'plain' }),
  ).toMatchObject({ findings: [], score: 100, grade: 'A' });
});

describe('no false alarm', () => {
  test('a slow curve is no line', async () => {
    expect(
      await findingOf(
        keyed((time) => 0.2 * time ** 2),
        'animation/redundant-keyframes',
      ),
    ).toBeUndefined();
  });

  test.each([
    ['a factor', { pbrMetallicRoughness: { baseColorFactor: [1, 1, 1, 0.5] } }, CUBE],
    ['vertex colours', {}, { ...CUBE, COLOR_0: new Array(32).fill(0.5) }],
  ])('alpha from %s needs blending', async (_, material, shape) => {
    expect(
      await findingOf(
        row(
          1,
          () => shape,
          () => ({ ...material, alphaMode: 'BLEND' }),
        ),
        'material/opaque-blend',
      ),
    ).toBeUndefined();
  });

  test('what a variant or an extension points to is used', async () => {
    const [red, blue] = [await picture(), await picture('png', 'blue')];
    const model = new Gltf().place(QUAD);
    model.json.meshes[0].primitives[0].extensions = {
      KHR_materials_variants: { mappings: [{ material: model.textured(red), variants: [0] }] },
    };
    const thumbnailImage = model.add('images', { bufferView: model.view(blue.data), mimeType: blue.mimeType });
    model.json.extensions = {
      KHR_materials_variants: { variants: [{ name: 'Red' }] },
      VRMC_vrm: { meta: { thumbnailImage } },
    };
    expect((await audited(model)).findings.filter(({ rule }) => rule.startsWith('data/'))).toEqual([]);
  });

  test('two nodes in one place are a copy, unless one moves', async () => {
    const stacked = () => edit(cube(), (model) => model.node({ mesh: 0 }));
    expect(await findingOf(stacked(), 'geometry/drawn-twice')).toMatchObject({
      where: '/nodes/1',
      cost: { triangles: 12 },
    });
    expect(
      await findingOf(animate(stacked(), 1, 'translation', [0, 1], [0, 0, 0, 1, 0, 0]), 'geometry/drawn-twice'),
    ).toBeUndefined();
  });
});

test('an engine is told apart by what it loads', async () => {
  const rules = async (model, engine) =>
    (await audited(model, { engine })).findings.map(({ rule, severity, subject }) => [rule, severity, subject]);
  const model = cube().use('KHR_draco_mesh_compression', true).use('KHR_materials_unlit');
  expect(await rules(model, 'plain')).toEqual([
    ['engine/cannot-load', 'error', 'KHR_draco_mesh_compression'],
    ['engine/ignored', 'warn', 'KHR_materials_unlit'],
  ]);
  expect(await rules(model, 'three')).toEqual([['engine/needs-setup', 'info', 'KHR_draco_mesh_compression']]);
  expect(await rules(model)).toEqual([]);
});

test('--validate adds the errors of the Khronos validator, with external resources too', async () => {
  const model = cube();
  model.json.accessors[0].max = [2, 2, 2];
  const { run } = project({ 'a b.gltf': model.gltf('a%20b.bin'), 'a b.bin': model.bin() });
  expect((await run('audit .')).code).toBe(0);
  const { code, report } = await run('audit . --validate --json');
  expect([code, report.files[0].findings]).toMatchObject([
    1,
    [{ rule: 'validator/error', subject: 'ACCESSOR_MAX_MISMATCH', count: 3 }],
  ]);
});

test('data that two files hold is reported, and a resource that they share is not', async () => {
  const image = await painted('jpeg', 64, 64, noise);
  const [embedded, linked] = [showing(image), showing({ uri: 'shared.jpg' })];
  const { cwd } = project({
    'own/a.glb': embedded.glb(),
    'own/b.glb': embedded.glb(),
    'linked/a.glb': linked.glb(),
    'linked/b.glb': linked.glb(),
    'linked/shared.jpg': image.data,
  });
  const own = await audit('own', { cwd });
  expect(own.files.map(({ findings }) => findings)).toMatchObject([
    [],
    [
      {
        rule: 'data/duplicate-across-files',
        message: expect.stringContaining('own/a.glb'),
        cost: { bytes: image.data.length },
      },
    ],
  ]);
  const { files, totals } = await audit('linked', { cwd });
  expect([files.flatMap(({ findings }) => findings), totals.bytes]).toEqual([
    [],
    2 * linked.glb().length + image.data.length,
  ]);
});

test('3,000 meshes read in one screen, the costliest finding first', async () => {
  const { run } = project({ 'city.glb': row(3000, () => soup(CUBE)).glb() });
  const { stdout, code } = await run('audit city.glb');
  expect([code, /^ {2}\w+ .*/m.exec(stdout)[0]]).toEqual([1, expect.stringContaining('3,000 draw calls')]);
  expect(stdout.split('\n').length).toBeLessThan(40);
});

test('explain and the manual know every rule', async () => {
  const { run } = project();
  const ids = (await run('explain --json')).report.rules.map(({ id }) => id);
  expect(ids).toEqual(expect.arrayContaining(Object.keys(CASES)));
  const manual = readFileSync(path.join(ROOT, 'docs/rules.md'), 'utf8');
  expect(ids.filter((id) => !/^(io|obj|commerce)\//.test(id) && !manual.includes(`\`${id}\``))).toEqual([]);
  expect((await run('explain budget/triangles')).stdout).toContain('meshwright lod model.glb');
  expect(await run('explain texture/oversize')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"texture/oversized"'),
  });
});

test('the UV set that serves engines without texture transforms is in use', async () => {
  const model = showing(await picture(), {}, { ...QUAD, TEXCOORD_1: QUAD.TEXCOORD_0 }).use('KHR_texture_transform');
  Object.assign(model.json.materials[0].pbrMetallicRoughness.baseColorTexture, {
    extensions: { KHR_texture_transform: { texCoord: 1 } },
  });
  expect((await audited(model)).findings.map(({ rule }) => rule)).not.toContain('data/unused-attributes');
});
