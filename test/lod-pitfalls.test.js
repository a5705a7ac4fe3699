import { describe, expect, test } from 'vitest';
import {
  areaOf,
  covers,
  distanceTo,
  dot,
  firstTriangles,
  normalOf,
  openEdges,
  primitivesOf,
  sampleAt,
  trianglesOf,
  worldParts,
} from './support/geometry.js';
import {
  bumps,
  combined,
  cross,
  faceted,
  Gltf,
  grid,
  lathe,
  lod,
  moved,
  picture,
  pointsOf,
  randomFrom,
  readDocument,
  sphere,
  surface,
  TRIANGLE,
  unit,
} from './support/models.js';

describe('LO-1: a join between two halves', () => {
  const half = (side, shift = 0) =>
    moved(
      surface(16, 32, (u, v) => [(side + u) / 2, v, bumps((side + u) / 2, v)]),
      [shift, 0, 0],
    );
  const builders = {
    'two primitives': (model) => model.node({ mesh: model.mesh(model.primitive(half(0)), model.primitive(half(1))) }),
    'two nodes': (model) => model.place(half(0)).place(half(1, -3), {}, { translation: [3, 0, 0] }),
    'two copies of one mesh': (model) => {
      const mesh = model.mesh(
        model.primitive(surface(32, 32, (u, v) => [u / 2, v, 0.05 * Math.sin(2 * Math.PI * u) + bumps(0.2, v)])),
      );
      for (const x of [0, 0.5]) model.node({ mesh, translation: [x, 0, 0] });
    },
  };
  test.each(Object.keys(builders))('stays closed between %s at every level', async (name) => {
    const model = new Gltf();
    builders[name](model);
    const { file } = await lod(model, { levels: 3, ratio: 0.5 });
    for (const [index, { data }] of file.outputs.entries()) {
      const onJoin = (edge) =>
        edge.every(([x]) => Math.abs(x - 0.5) < 0.1) &&
        Math.abs(edge[0][1] - edge[1][1]) > Math.abs(edge[0][0] - edge[1][0]);
      const [left, right] = worldParts(await readDocument(data)).map((triangles) =>
        openEdges(triangles).filter(onJoin),
      );
      const ordered = (edges) => edges.sort((a, b) => a[0][1] - b[0][1]).flat(2);
      expect(left.reduce((sum, [from, to]) => sum + to[1] - from[1], 0)).toBeGreaterThan(0.97);
      expect(ordered(right.map((edge) => edge.reverse()))).toEqual(
        ordered(left).map((value) => expect.closeTo(value, 5)),
      );
      expect(file.levels[index + 1].ratio).toBeCloseTo(0.5 ** (index + 1), 2);
    }
  });
});

test.each([true, false])(
  'LO-2: a flat-shaded sphere (indexed: %s) meets the target, closed and faceted',
  async (indexed) => {
    const { indices, ...loose } = faceted(sphere(40, 26));
    const triangles = firstTriangles(
      (await lod(new Gltf().place(indexed ? { ...loose, indices } : loose), { target: 0.25 })).document,
    );
    expect(triangles).toHaveLength(500);
    expect(openEdges(triangles)).toEqual([]);
    for (const triangle of triangles) {
      for (const { NORMAL } of triangle) expect(dot(NORMAL, triangle[0].NORMAL)).toBeCloseTo(1, 5);
      expect(dot(triangle[0].NORMAL, unit(normalOf(triangle)))).toBeGreaterThan(0.99);
    }
  },
);

test('LO-3: a crown of leaves covers as much at every level, from three sides', async () => {
  const random = randomFrom(3);
  const vector = () => [0, 1, 2].map(() => 2 * random() - 1);
  const leaves = Array.from({ length: 500 }, () => {
    const [centre, along] = [vector(), unit(vector())];
    const across = unit(cross(along, vector()));
    return surface(1, 1, (u, v) =>
      centre.map((value, axis) => value + 0.14 * ((u - 0.5) * along[axis] + (v - 0.5) * across[axis])),
    );
  });
  const model = new Gltf();
  model.place(combined(leaves), {
    material: model.textured(await picture(), { alphaMode: 'MASK', doubleSided: true }),
  });
  const coverage = (document, side) => {
    const turned = firstTriangles(document).map((triangle) =>
      triangle.map(({ POSITION }) => ({ POSITION: [POSITION[side], POSITION[(side + 1) % 3]] })),
    );
    return Array.from({ length: 1600 }, (_, at) =>
      covers(turned, (at % 40) / 15 - 1.3, Math.floor(at / 40) / 15 - 1.3),
    ).filter(Boolean).length;
  };
  const { file, rules } = await lod(model, { levels: 2, ratio: 0.5 });
  expect(file.levels.map(({ totalTriangles }) => totalTriangles)).toEqual([1000, 500, 250]);
  expect(rules).toContain('lod/foliage-thinned');
  for (const side of [0, 1, 2]) {
    const before = coverage(await readDocument(model.glb()), side);
    for (const { data } of file.outputs)
      expect(Math.abs(coverage(await readDocument(data), side) / before - 1)).toBeLessThan(0.15);
  }
});

test('LO-4: a stripe of vertex colour keeps its place, width and colour', async () => {
  const shape = grid(32);
  const greenAt = (x) => Math.max(0, Math.min(1, Math.abs(x * 32 - 15) - 1));
  const model = new Gltf().place({ ...shape, COLOR_0: pointsOf(shape).flatMap(([x]) => [1, greenAt(x), greenAt(x)]) });
  const triangles = firstTriangles((await lod(model, { target: 0.05 })).document);
  for (let x = 0.01; x < 1; x += 0.01) {
    for (const y of [0.1, 0.5, 0.9])
      expect(sampleAt(triangles, x, y, ({ COLOR_0 }) => COLOR_0[1])).toBeCloseTo(greenAt(x), 2);
  }
});

test('LO-5: a morph target still raises its bump, and all targets keep their order and names', async () => {
  const [model, shape] = [new Gltf(), grid(32)];
  const bump = (x, y) => 0.3 * Math.exp(-((x - 0.5) ** 2 + (y - 0.5) ** 2) / 0.01);
  const target = (height) => ({
    POSITION: model.accessor(
      pointsOf(shape).flatMap(([x, y]) => [0, 0, height(x, y)]),
      3,
      { bounds: true },
    ),
  });
  model.place(shape, { targets: [target(bump), target(() => 0)] });
  const details = { weights: [0.25, 0], extras: { targetNames: ['bump', 'nothing'] } };
  Object.assign(model.json.meshes[0], details);
  const { document, json } = await lod(model, { target: 0.1 });
  expect(json.meshes[0]).toMatchObject(details);
  const triangles = firstTriangles(document);
  for (let x = 0.05; x < 1; x += 0.05)
    expect(Math.abs(sampleAt(triangles, x, 0.5, ({ morphs }) => morphs[0][2]) - bump(x, 0.5))).toBeLessThan(0.025);
  expect(triangles.flat().every(({ morphs }) => morphs.length === 2 && String(morphs[1]) === '0,0,0')).toBe(true);
});

describe('LO-6: skins', () => {
  const skinned = (shape, shareAt) => {
    const shares = pointsOf(shape).map(shareAt);
    return {
      ...shape,
      JOINTS_0: shares.flatMap((share) => [0, share > 0 ? 1 : 0, 0, 0]),
      WEIGHTS_0: shares.flatMap((share) => [1 - share, share, 0, 0]),
    };
  };
  const rig = (shape) => {
    const model = new Gltf().place(shape, {}, { skin: 0 });
    const joints = [model.node({ children: [2] }), model.add('nodes', {})];
    model.add('skins', { joints });
    const sampler = {
      input: model.accessor([0, 1], 1, { bounds: true }),
      output: model.accessor([0, 0, 0, 1, 0, 0, Math.SQRT1_2, Math.SQRT1_2], 4),
    };
    model.add('animations', {
      samplers: [sampler],
      channels: [{ sampler: 0, target: { node: joints[1], path: 'rotation' } }],
    });
    return model;
  };
  const shareOf = ({ JOINTS_0, WEIGHTS_0 }) => dot(JOINTS_0, WEIGHTS_0);
  const bent = (triangles) =>
    triangles.map((triangle) =>
      triangle.map((vertex) => {
        const [[x, y, z], share] = [vertex.POSITION, shareOf(vertex)];
        return { POSITION: [x + share * (-y - x), y + share * (x - y), z] };
      }),
    );

  test('a bent tube stays within the reported error, and keeps rings at the bend', async () => {
    const model = rig(
      skinned(
        lathe(12, 64, (v) => [0.2, 4 * v - 2]),
        ([, y]) => Math.max(0, Math.min(1, y + 0.5)),
      ),
    );
    const { document, level } = await lod(model, { target: 0.2 });
    const after = bent(firstTriangles(document));
    const before = bent(firstTriangles(await readDocument(model.glb())));
    expect(Math.max(...before.map(([{ POSITION }]) => distanceTo(after, POSITION)))).toBeLessThan(level.error);
    expect(level.error).toBeLessThan(0.08);
    expect(
      new Set(
        firstTriangles(document)
          .flat()
          .map(shareOf)
          .filter((share) => share > 0 && share < 1),
      ).size,
    ).toBeGreaterThanOrEqual(3);
  });

  test('parts that overlap but follow different joints are not welded', async () => {
    const { document } = await lod(rig(combined([0, 1].map((share) => skinned(sphere(16, 8), () => share)))), {
      target: 0.3,
    });
    const byJoint = [0, 1].map((joint) =>
      firstTriangles(document).filter((triangle) => triangle.every((vertex) => shareOf(vertex) === joint)),
    );
    expect(byJoint[0].length + byJoint[1].length).toBe(firstTriangles(document).length);
    for (const triangles of byJoint) {
      expect(areaOf(triangles)).toBeGreaterThan(11);
      expect(openEdges(triangles)).toEqual([]);
    }
  });
});

test('LO-7: no primitive or accessor is left empty, and a removed part is reported', async () => {
  const model = new Gltf();
  model.node({
    mesh: model.mesh(
      model.primitive(combined([sphere(64, 32), moved(sphere(8, 4, 0.01), [2, 0, 0])])),
      model.primitive(TRIANGLE),
    ),
  });
  const { json, rules, level } = await lod(model, { target: 0.01, minTriangles: 0 });
  expect(json.meshes[0].primitives).toHaveLength(2);
  expect(json.accessors.every(({ count }) => count > 0)).toBe(true);
  expect(level.ratio).toBeLessThanOrEqual(0.01);
  expect(rules).toContain('lod/parts-removed');
});

test('LO-8: a missed target gives the real ratio and the cause', async () => {
  const random = randomFrom(8);
  const shape = faceted(grid(24, bumps));
  const model = new Gltf();
  model.place(
    { ...shape, TEXCOORD_0: shape.indices.flatMap(() => [random(), random()]) },
    { material: model.textured(await picture()) },
  );
  const { file, level, document } = await lod(model, { target: 0.1, error: 0.0005 });
  expect(level.totalTriangles).toBe(firstTriangles(document).length);
  expect(level.ratio).toBeCloseTo(level.totalTriangles / 1152, 4);
  expect(level.ratio).toBeGreaterThan(0.5);
  expect(level.error).toBeLessThanOrEqual(0.0005);
  expect(file.findings[0]).toMatchObject({
    rule: 'lod/target-missed',
    severity: 'warn',
    message: expect.stringContaining('--error 0.0005'),
  });
});

test.each([0.2, 0.02, 0.005])('LO-9: no triangle joins two UV islands at target %s', async (target) => {
  const island = (side) => {
    const shape = surface(24, 24, (u, v) => [Math.sin(Math.PI * (side + u)), 2 * v, Math.cos(Math.PI * (side + u))]);
    return { ...shape, TEXCOORD_0: shape.TEXCOORD_0.map((value, at) => (at % 2 ? value : 0.6 * side + 0.4 * value)) };
  };
  const model = new Gltf();
  model.place(combined([island(0), island(1)]), { material: model.textured(await picture()) });
  const { document, level } = await lod(model, { target });
  expect(level.ratio).toBeLessThanOrEqual(target);
  for (const triangle of firstTriangles(document)) {
    const side = Math.round(triangle[0].TEXCOORD_0[0]);
    for (const { TEXCOORD_0, POSITION } of triangle) {
      const along = (TEXCOORD_0[0] - 0.6 * side) / 0.4;
      expect(Math.abs(along - 0.5)).toBeLessThan(0.500001);
      expect(
        dot(unit([POSITION[0], POSITION[2]]), [Math.sin(Math.PI * (side + along)), Math.cos(Math.PI * (side + along))]),
      ).toBeGreaterThan(0.95);
    }
  }
});

test('LO-10: primitives that share indices get their own results, and lines and points stay', async () => {
  const model = new Gltf();
  const wavy = model.primitive(grid(20, bumps));
  const high = { ...model.primitive(grid(20, (x) => 5 + x * x)), indices: wavy.indices };
  model.node({ mesh: model.mesh(wavy, high, { ...wavy, mode: 1 }, { attributes: wavy.attributes, mode: 0 }) });
  const before = primitivesOf(await readDocument(model.glb()));
  const { document, level } = await lod(model, { target: 0.25 });
  const after = primitivesOf(document);
  expect(level.totalTriangles).toBeCloseTo(400, -1);
  for (const at of [0, 1]) {
    for (const [{ POSITION }] of trianglesOf(before[at]))
      expect(distanceTo(trianglesOf(after[at]), POSITION)).toBeLessThan(0.01);
  }
  for (const at of [2, 3]) {
    expect(after[at].getMode()).toBe(before[at].getMode());
    expect(after[at].getIndices()?.getArray()).toEqual(before[at].getIndices()?.getArray());
    expect(after[at].getAttribute('POSITION').getArray()).toEqual(before[at].getAttribute('POSITION').getArray());
  }
});

test('LO-11: a plate keeps its hole and its facing at any scale, and quantised', async () => {
  const plate = surface(64, 16, (u, v) => {
    const [x, y] = [Math.cos(-2 * Math.PI * u), Math.sin(-2 * Math.PI * u)];
    const radius = 0.3 + v * (1 / Math.max(Math.abs(x), Math.abs(y)) - 0.3);
    return [radius * x, radius * y, 0];
  });
  const scaled = (scale) => plate.POSITION.map((value) => value * scale);
  const errors = [];
  for (const [scale, POSITION] of [
    ...[1, 0.001, 1000].map((scale) => [scale, scaled(scale)]),
    [8000, Int16Array.from(scaled(8000), Math.round)],
  ]) {
    const model = new Gltf().use('KHR_mesh_quantization', true).place({ POSITION, indices: plate.indices });
    const { document, level } = await lod(model, { target: 0.02 });
    const triangles = firstTriangles(document);
    expect(level.totalTriangles).toBeGreaterThanOrEqual(39);
    expect(level.totalTriangles).toBeLessThanOrEqual(40);
    expect(triangles.every((triangle) => normalOf(triangle)[2] > 0)).toBe(true);
    expect(areaOf(triangles) / scale ** 2).toBeCloseTo(4 - Math.PI * 0.09, 2);
    for (let angle = 0; angle < 6.3; angle += 0.1)
      expect(covers(triangles, 0.29 * scale * Math.cos(angle), 0.29 * scale * Math.sin(angle))).toBe(false);
    expect(primitivesOf(document)[0].getAttribute('POSITION').getArray()).toBeInstanceOf(
      scale === 8000 ? Int16Array : Float32Array,
    );
    errors.push(level.error / scale);
  }
  expect(Math.min(...errors)).toBeGreaterThan(0.0003);
  expect(Math.max(...errors)).toBeLessThan(0.005);
});

test('weights in a set of bytes and a set of shorts sum to exactly 1', async () => {
  const [model, shape] = [new Gltf(), sphere(16, 8)];
  const each = (valueAt) => pointsOf(shape).flatMap((_, vertex) => valueAt(vertex));
  const joints = [0, 1, 2, 3, 4].map(() => model.add('nodes', {}));
  model.node({ children: joints });
  const skin = model.add('skins', { joints });
  model.place({ ...shape, JOINTS_0: each(() => [0, 1, 2, 3]), JOINTS_1: each(() => [4, 0, 0, 0]) }, {}, { skin });
  const weights = (type, valueAt) => model.accessor(type.from(each(valueAt)), 4, { normalized: true });
  Object.assign(model.json.meshes[0].primitives[0].attributes, {
    WEIGHTS_0: weights(Uint8Array, (vertex) => [100 + (vertex % 50), 60 - (vertex % 50), 40, 30]),
    WEIGHTS_1: weights(Uint16Array, () => [25 * 257, 0, 0, 0]),
  });
  for (const { WEIGHTS_0, WEIGHTS_1 } of firstTriangles((await lod(model)).document).flat())
    expect([...WEIGHTS_0, ...WEIGHTS_1].reduce((sum, weight) => sum + weight)).toBeCloseTo(1, 9);
});

test('triangles keep their order if a variant blends them', async () => {
  const orderUnder = async (isVariant) => {
    const model = new Gltf().use('KHR_materials_variants');
    model.json.extensions = { KHR_materials_variants: { variants: [{ name: 'Other' }] } };
    const materials = [model.add('materials', { alphaMode: 'BLEND' }), model.add('materials', {})];
    const [material, other] = isVariant ? materials.reverse() : materials;
    const extensions = { KHR_materials_variants: { mappings: [{ material: other, variants: [0] }] } };
    return firstTriangles((await lod(model.place(sphere(16, 8), { material, extensions }))).document);
  };
  expect(await orderUnder(true)).toEqual(await orderUnder(false));
});
