import { readFileSync } from 'node:fs';
import path from 'node:path';
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Gltf, grid, io, picture, TRIANGLE } from './support/models.js';
import { project, ROOT } from './support/project.js';

async function audit(model, profile) {
  const { run } = project({ 'a.glb': model instanceof Gltf ? model.glb() : model, 'store.json': profile });
  const { code, report } = await run('audit a.glb --commerce store.json --json');
  const [file] = report.files;
  expect(file.error).toBeUndefined();
  const by = (field) => Object.fromEntries(file.commerce.map((check) => [check.id, check[field]]));
  const failed = file.commerce.filter(({ passed }) => !passed).map(({ id }) => id);
  return { code, file, failed, measured: by('measured'), message: by('message'), where: by('where') };
}

/** A cube of side 2, whose faces are islands of a quarter with a gutter of a sixteenth. */
function cube() {
  const shape = { POSITION: [], TEXCOORD_0: [], indices: [] };
  for (let face = 0; face < 6; face++) {
    const [axis, side] = [face >> 1, face % 2 ? -1 : 1];
    for (const [x, y] of [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ]) {
      const point = [side, side * (2 * x - 1), 2 * y - 1];
      shape.POSITION.push(...[0, 1, 2].map((to) => point[(to + 3 - axis) % 3]));
      shape.TEXCOORD_0.push((face % 3) * 0.3125 + x / 4, Math.floor(face / 3) * 0.3125 + (1 - y) / 4);
    }
    shape.indices.push(...[0, 1, 2, 0, 2, 3].map((corner) => 4 * face + corner));
  }
  return shape;
}

async function crate(node, shape = cube()) {
  const model = new Gltf();
  return model.place(shape, { material: model.textured(await picture('png', '#502814', 64)) }, node);
}

const exactly = (value) => ({ minimum: value, maximum: value });
const SIZES = { length: exactly(2), width: exactly(2), height: exactly(2) };
const LAYOUT = { requireNotInverted: true, requireNotOverlapping: true, requireRangeZeroToOne: true };
const EVERYTHING = {
  version: '1.0.0',
  fileSizeInKb: { maximum: 10 },
  materials: exactly(1),
  model: {
    objectCount: { nodes: exactly(1), meshes: exactly(1), primitives: exactly(1) },
    triangles: exactly(12),
    requireBeveledEdges: true,
    requireCleanRootNodeTransform: true,
    requireManifoldEdges: true,
  },
  product: { dimensions: SIZES },
  dimensions: { length: 2, width: 2, height: 2 },
  textures: {
    width: exactly(64),
    height: exactly(64),
    pbrColorRange: { minimum: 30, maximum: 243 },
    requireDimensionsBePowersOfTwo: true,
    requireDimensionsBeQuadratic: true,
  },
  uvs: { ...LAYOUT, gutterWidth: { resolution256: 15, resolution1024: 8 }, pixelsPerMeter: exactly(64) },
};

test('a full profile runs each documented check, and a failed one is a finding and exit 1', async () => {
  const { code, file, failed, measured } = await audit(await crate(), EVERYTHING);
  const doc = readFileSync(path.join(ROOT, 'docs/commerce.md'), 'utf8');
  expect(Object.keys(measured)).toEqual(
    [...doc.split('## In reports')[0].matchAll(/^\| `([a-z-]+)` \| `/gm)].map(([, id]) => id),
  );
  expect([code, failed]).toEqual([1, ['hard-edges']]);
  expect(measured).toMatchObject({
    'hard-edges': 12,
    'uv-gutter': 16,
    'pbr-color-range': [80, 80],
    'uv-range': [0, 0.875],
  });
  expect(file.findings.filter(({ rule }) => rule.startsWith('commerce/'))).toMatchObject([
    { rule: 'commerce/hard-edges', severity: 'error', where: '/meshes/0/primitives/0', fix: 'Bevel the edges.' },
  ]);
});

test('-1, false and missing keys are not checked', async () => {
  const profile = {
    $schema: '',
    materials: { maximum: -1, minimum: 1 },
    fileSizeInKb: { maximum: 0 },
    model: { requireBeveledEdges: false },
  };
  const { code, file } = await audit(await crate(), profile);
  expect([code, file.commerce]).toMatchObject([
    0,
    [{ id: 'material-count', passed: true, measured: 1, limit: { minimum: 1 } }],
  ]);
});

test.each([
  [[], 'The profile is []'],
  [{ model: { triangle: {} } }, /"model.triangle" is no key.*"triangles"/],
  [{ materials: 5 }, /"materials" is 5.*minimum, maximum/],
  [{ fileSizeInKb: { maximum: '5MB' } }, /"fileSizeInKb.maximum" is "5MB".*-1/],
  [{ materials: { minimum: 3, maximum: 2 } }, 'above the maximum'],
  [{ uvs: { requireNotInverted: 'yes' } }, 'true or false'],
])('the profile %j is a usage error', async (profile, message) => {
  const { code, stderr } = await project({ 'a.glb': (await crate()).glb(), 'store.json': profile }).run(
    'audit a.glb --commerce store.json',
  );
  expect([code, stderr]).toEqual([2, expect.stringContaining('store.json')]);
  expect(stderr).toMatch(message);
});

test('sizes and density are those in the scene', async () => {
  const model = await crate({ scale: [2, 1, 0.5] });
  model.node({ name: 'Camera mount', translation: [9, 9, 9] });
  const tolerant = { dimensions: { ...SIZES, length: { percentTolerance: 3 } } };
  const { failed, measured } = await audit(model, {
    ...EVERYTHING,
    product: tolerant,
    dimensions: { length: 3.9, height: 2.01 },
  });
  expect(measured).toMatchObject({
    'product-length': 4,
    height: 2,
    width: 1,
    'root-transform': 1,
    'texel-density': [32, 128],
  });
  expect(failed).toEqual(['node-count', 'width', 'product-height', 'root-transform', 'hard-edges', 'texel-density']);
});

test('a skinned mesh has the size that its joints give it', async () => {
  const influence = (first) => Array.from({ length: 96 }, (_, slot) => (slot % 4 ? 0 : first));
  const model = await crate({ skin: 0 }, { ...cube(), JOINTS_0: influence(0), WEIGHTS_0: influence(1) });
  model.add('skins', { joints: [model.node({ scale: [1, 3, 1] })] });
  expect((await audit(model, { product: { dimensions: SIZES } })).measured).toEqual({ length: 2, width: 2, height: 6 });
});

test('texture sizes, shapes and colours name the image', async () => {
  const model = await crate();
  model.place(TRIANGLE, { material: model.textured(await picture('png', 'white', 48, 128)) });
  const { failed, where } = await audit(model, { textures: EVERYTHING.textures });
  expect(failed).toEqual([
    'texture-width',
    'texture-height',
    'texture-power-of-two',
    'texture-square',
    'pbr-color-range',
  ]);
  expect(new Set(Object.values(where))).toEqual(new Set(['/images/1']));
});

test('an image that is missing or does not decode fails the checks that need it', async () => {
  const { data, mimeType } = await picture('png', 'grey', 64);
  const withImage = (image, model = new Gltf()) => model.place(TRIANGLE, { material: model.textured(image) });
  const cut = await audit(withImage({ data: data.subarray(0, 60), mimeType }), { textures: EVERYTHING.textures });
  expect([cut.failed, cut.message['pbr-color-range']]).toEqual([
    ['pbr-color-range'],
    expect.stringContaining('does not decode'),
  ]);
  const gone = await audit(withImage({ uri: 'gone.png' }), { textures: EVERYTHING.textures });
  expect(Object.values(gone.message)).toEqual(Array(5).fill(expect.stringContaining('is missing')));
  const obj = await audit('mtllib gone.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3', { textures: EVERYTHING.textures });
  expect(obj.failed).toHaveLength(5);
});

test('a third face makes an edge non-manifold, and a border or a gentle fold is fine', async () => {
  const fins = (...tips) =>
    new Gltf().place({ POSITION: tips.flatMap((tip, at) => [at % 2, 0, 0, 1 - (at % 2), 0, 0, ...tip]) });
  const profile = { model: { requireBeveledEdges: true, requireManifoldEdges: true } };
  const counts = async (model) => Object.values((await audit(model, profile)).measured);
  expect(await counts(fins([0, 1, 0], [0, -0.1, 1]))).toEqual([0, 0]);
  expect(await counts(fins([0, 1, 0], [0, 0.1, 1]))).toEqual([1, 0]);
  expect(await counts(fins([0, 1, 0], [0, -1, 0], [0, 0, 1]))).toEqual([0, 1]);
});

test('a mirrored, a stacked, a stray and a close island each fail their check', async () => {
  const failures = async (move) => {
    const shape = cube();
    for (let at = 0; at < 8; at += 2) shape.TEXCOORD_0[at] = move(shape.TEXCOORD_0[at]);
    return (await audit(await crate({}, shape), { uvs: { ...LAYOUT, gutterWidth: { resolution256: 8 } } })).failed;
  };
  expect(await failures((u) => 0.25 - u)).toEqual(['uv-inverted']);
  expect(await failures((u) => u + 0.1)).toEqual(['uv-overlap', 'uv-gutter']);
  expect(await failures((u) => u - 0.1)).toEqual(['uv-range']);
  expect(await failures((u) => u + 0.04)).toEqual(['uv-gutter']);
});

test('overlaps and gutters equal those of comparing every pair', async () => {
  const cells = fc.uniqueArray(fc.tuple(fc.nat(60), fc.nat(60)), { minLength: 2, maxLength: 40, selector: String });
  const property = fc.asyncProperty(cells, async (corners) => {
    // Right triangles with legs of 2.5, so that no two share a point.
    const TEXCOORD_0 = corners.flatMap(([u, v]) => [u, v, u + 2.5, v, u, v + 2.5].map((value) => value / 64));
    const model = new Gltf().place({ POSITION: corners.flatMap(() => TRIANGLE.POSITION), TEXCOORD_0 });
    const { measured } = await audit(model, {
      uvs: { requireNotOverlapping: true, gutterWidth: { resolution256: 1 } },
    });
    const offsets = corners.map((own) =>
      corners.filter((other) => other !== own).map(([u, v]) => [u - own[0], v - own[1]]),
    );
    const overlaps = ([u, v]) => Math.max(Math.abs(u), Math.abs(v), Math.abs(u + v)) < 2.5;
    // Two such triangles touch when their offset lies on this hexagon.
    const rim = [
      [1, 0],
      [0, 1],
      [-1, 1],
      [-1, 0],
      [0, -1],
      [1, -1],
    ].flatMap(([u, v], at, all) =>
      Array.from({ length: 50 }, (_, step) =>
        [u, v].map((from, axis) => 2.5 * (from + ((all.at(at - 1)[axis] - from) * step) / 50)),
      ),
    );
    const gap = ([u, v]) => (overlaps([u, v]) ? 0 : Math.min(...rim.map(([x, y]) => Math.hypot(u - x, v - y))));
    expect(measured['uv-overlap']).toBe(offsets.filter((others) => others.some(overlaps)).length);
    expect(measured['uv-gutter']).toBeCloseTo(4 * Math.min(...offsets.flat().map(gap)), 1);
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

test('neighbours in one island do not overlap', async () => {
  const { measured } = await audit(new Gltf().place(grid(40)), {
    uvs: { requireNotOverlapping: true, gutterWidth: { resolution256: 1 } },
  });
  expect(measured).toEqual({ 'uv-overlap': 0, 'uv-gutter': null });
});

test.each([KHRDracoMeshCompression, EXTMeshoptCompression])('compression changes no verdict (%#)', async (codec) => {
  const document = await io.readBinary((await crate()).glb());
  document.createExtension(codec).setRequired(true);
  const { failed, measured } = await audit(await io.writeBinary(document), EVERYTHING);
  expect([failed, measured['hard-edges']]).toEqual([['hard-edges'], 12]);
});

test('quantised positions and UVs are measured at their true scale', async () => {
  const { POSITION, TEXCOORD_0, indices } = cube();
  const model = new Gltf().use('KHR_mesh_quantization', true).use('KHR_texture_transform', true);
  const material = model.textured(await picture('png', '#502814', 64));
  model.json.materials[0].pbrMetallicRoughness.baseColorTexture.extensions = {
    KHR_texture_transform: { scale: [1 / 16, 1 / 32] },
  };
  const stored = {
    POSITION: Int16Array.from(POSITION, (value) => value * 1024),
    TEXCOORD_0: Uint16Array.from(TEXCOORD_0, (value, at) => value * (at % 2 ? 32 : 16)),
    indices,
  };
  model.place(stored, { material }, { scale: Array(3).fill(1 / 1024) });
  expect((await audit(model, EVERYTHING)).failed).toEqual(['root-transform', 'hard-edges']);
});
