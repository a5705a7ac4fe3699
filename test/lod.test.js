import fc from 'fast-check';
import { generateLOD, simplifyScene } from 'meshwright/lod';
import { describe, expect, test } from 'vitest';
import {
  areaOf,
  distanceTo,
  dot,
  firstTriangles,
  openEdges,
  primitivesOf,
  trianglesOf,
  worldParts,
} from './support/geometry.js';
import {
  ball,
  bumps,
  combined,
  faceted,
  Gltf,
  grid,
  io,
  lathe,
  lod,
  moved,
  picture,
  pointsOf,
  readDocument,
  sphere,
  surface,
} from './support/models.js';

const sizes = (document) => primitivesOf(document).map((primitive) => trianglesOf(primitive).length);

describe('targets', () => {
  test('a chain has the original first, and each level equals its output', async () => {
    const { file } = await lod(ball(), {});
    expect(file.outputs.map(({ path }) => path)).toEqual(['model_lod1.glb', 'model_lod2.glb', 'model_lod3.glb']);
    expect(file.levels.map(({ totalTriangles }) => totalTriangles)).toEqual([528, 264, 132, 66]);
    expect(file.levels[0]).toMatchObject({ totalVertices: 325, error: 0 });
    file.outputs.forEach(({ metrics, bytes, data }, index) => {
      expect(file.levels[index + 1]).toMatchObject({
        totalTriangles: metrics.triangles,
        totalVertices: metrics.vertices,
      });
      expect(file.levels[index + 1].error).toBeGreaterThan(file.levels[index].error);
      expect(bytes).toBe(data.length);
    });
  });

  test('each level is made from the original', async () => {
    const { file } = await lod(ball(), { levels: 2 });
    expect(file.outputs[1].data).toEqual((await lod(ball(), { target: 0.25 })).data);
  });

  test('a count is met, and one above the model changes nothing', async () => {
    expect((await lod(ball(), { triangles: 100 })).level.totalTriangles).toBe(100);
    const { document, rules } = await lod(ball(), { triangles: 9999 });
    expect(firstTriangles(document)).toEqual(firstTriangles(await readDocument(ball().glb())));
    expect(rules).toEqual(['lod/nothing-to-do']);
  });

  test('the error is in scene units, and bounds the distance to the original', async () => {
    const model = new Gltf().place(grid(24, bumps), {}, { scale: [50, 50, 50] });
    const { document, level } = await lod(model, { target: 0.15 });
    const [[before], [after]] = [worldParts(await readDocument(model.glb())), worldParts(document)];
    const farthest = Math.max(
      ...before
        .flat()
        .filter((_, at) => at % 2 === 0)
        .map(({ POSITION }) => distanceTo(after, POSITION)),
    );
    expect(level.error).toBeGreaterThanOrEqual(farthest * 0.999);
    expect(level.error).toBeLessThan(farthest * 2);
  });

  test('meshes outside any scene are simplified by their stored triangles', async () => {
    const model = ball();
    model.json.scenes = [{}];
    const { file, rules } = await lod(model, { target: 0.5, keep: ['ball'] });
    expect(file.outputs[0].metrics).toMatchObject({ triangles: 0, storedTriangles: 264 });
    expect(rules).toEqual(['lod/keep-unmatched', 'lod/nothing-drawn']);
  });

  test('a thin spike that the cap protects does not hold back the rest', async () => {
    const spiked = grid(40, (x, y) => bumps(x, y) + (x === 0.5 && y === 0.5 ? 0.5 : 0));
    const wire = moved(
      lathe(3, 1, (v) => [0.00001, v]),
      [0, 0, 0.4],
    );
    const { level, document } = await lod(new Gltf().place(combined([spiked, wire])), { target: 0.1, error: 0.01 });
    expect(level.ratio).toBeLessThanOrEqual(0.1);
    expect(level.error).toBeLessThanOrEqual(0.01);
    for (const tip of [
      [0.5, 0.5, 0.5 + bumps(0.5, 0.5)],
      [0, 1, 0.4],
    ])
      expect(distanceTo(firstTriangles(document), tip)).toBeLessThan(0.01);
  });

  test('an error cap that is not reached changes nothing', async () => {
    expect((await lod(ball(), { target: 0.5, error: 0.5 })).data).toEqual((await lod(ball())).data);
  });

  test.each([5, 6])('strips and fans (mode %s) are simplified, and face as before', async (mode) => {
    const ring = (at) => [Math.cos(at / 20), Math.sin(at / 20), 0];
    const points = Array.from({ length: 102 }, (_, at) =>
      mode === 5 ? [at >> 1, 1 - (at % 2), 0] : at === 0 ? [0, 0, 0] : ring(at),
    );
    const { document, json } = await lod(new Gltf().place({ POSITION: points.flat() }, { mode }), { target: 0.3 });
    expect(json.meshes[0].primitives[0].mode).toBe(4);
    expect(firstTriangles(document)).toHaveLength(30);
    expect(
      firstTriangles(document).every(
        ([a, b, c]) =>
          (b.POSITION[0] - a.POSITION[0]) * (c.POSITION[1] - a.POSITION[1]) >
          (b.POSITION[1] - a.POSITION[1]) * (c.POSITION[0] - a.POSITION[0]),
      ),
    ).toBe(true);
  });
});

describe('spending across the scene', () => {
  const small = { scale: [0.1, 0.1, 0.1], translation: [3, 0, 0] };

  test('a node scaled down gets fewer triangles than its large twin', async () => {
    const [large, tiny] = sizes(
      (await lod(new Gltf().place(sphere(32, 16)).place(sphere(32, 16), {}, small), { target: 0.25 })).document,
    );
    expect(large).toBeGreaterThan(3 * tiny);
  });

  test('a part that an animation scales up counts at its largest', async () => {
    const model = new Gltf().place(sphere(32, 16)).place(sphere(32, 16), {}, small);
    const sampler = {
      input: model.accessor([0, 1], 1, { bounds: true }),
      output: model.accessor([0.1, 0.1, 0.1, 1, 1, 1], 3),
    };
    model.add('animations', { samplers: [sampler], channels: [{ sampler: 0, target: { node: 1, path: 'scale' } }] });
    const [large, growing] = sizes((await lod(model, { target: 0.25 })).document);
    expect(growing / large).toBeCloseTo(1, 0);
  });

  test('a part hidden inside another is treated like one outside', async () => {
    const inner = { scale: [0.5, 0.5, 0.5] };
    const model = new Gltf()
      .place(sphere(32, 16))
      .place(sphere(32, 16), {}, inner)
      .place(sphere(32, 16), {}, { ...inner, translation: [2, 0, 0] });
    const shareAt = async (effort) => {
      const [, hidden, seen] = sizes((await lod(model, { target: 0.25, effort })).document);
      return hidden / seen;
    };
    expect(Math.abs((await shareAt('low')) - 1)).toBeLessThan(0.15);
    expect(await shareAt('normal')).toBeGreaterThan(0.85);
  });

  test('GPU instances count, and what their last step leaves over is spent', async () => {
    const model = new Gltf().use('EXT_mesh_gpu_instancing').place(sphere(48, 24, 0.3));
    const TRANSLATION = model.accessor(Array.from({ length: 200 }, (_, at) => [3 * (at + 1), 0, 0]).flat(), 3);
    model.place(sphere(8, 5), {}, { extensions: { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION } } } });
    for (const target of [0.5, 0.3, 0.21]) {
      const { level, file } = await lod(model, { target });
      expect(file.metrics.triangles).toBe(2208 + 200 * 64);
      expect(level.totalTriangles).toBe(file.outputs[0].metrics.triangles);
      expect(level.ratio / target).toBeGreaterThan(0.98);
      expect(level.ratio).toBeLessThanOrEqual(target);
    }
  });

  test('meshes that share accessors still do', async () => {
    const model = new Gltf();
    const primitive = model.primitive(sphere(24, 12));
    for (const x of [0, 3])
      model.node({ mesh: model.mesh({ ...primitive, material: model.add('materials', {}) }), translation: [x, 0, 0] });
    const { json, level } = await lod(model);
    expect(json.meshes[1].primitives[0]).toEqual({ ...json.meshes[0].primitives[0], material: 1 });
    expect(level.totalTriangles).toBe(528);
  });

  test('a target out of reach names the cause, and does not wreck the rest', async () => {
    const model = new Gltf()
      .place(sphere(64, 32), {}, { name: 'Hero_1' })
      .place(sphere(32, 16), {}, { translation: [3, 0, 0] });
    const { document, file } = await lod(model, { target: 0.25, keep: ['Hero*'] });
    expect(firstTriangles(document)).toEqual(firstTriangles(await readDocument(model.glb())));
    expect(sizes(document)[1]).toBeCloseTo(240, -1);
    expect(file.findings[0].message).toContain('3,968 are in parts that --keep names');
  });
});

describe('what stays', () => {
  test('primitives under minTriangles', async () => {
    const model = new Gltf().place(grid(3)).place(sphere(24, 12), {}, { translation: [3, 0, 0] });
    expect(sizes((await lod(model, { target: 0.5, minTriangles: 19 })).document)[0]).toBe(18);
    expect(sizes((await lod(model, { target: 0.5, minTriangles: 18 })).document)[0]).toBeLessThan(18);
  });

  test('every border edge, with lockBorder', async () => {
    const model = new Gltf().place(grid(16, bumps));
    const border = (document) => openEdges(firstTriangles(document)).map(String).sort();
    const before = border(await readDocument(model.glb()));
    const { document, level } = await lod(model, { target: 0.25, lockBorder: true });
    expect(border(document)).toEqual(before);
    expect(level.totalTriangles).toBe(128);
    expect(border((await lod(model, { target: 0.25 })).document)).not.toEqual(before);
  });

  test('joins between tiles, until only moving them meets the target', async () => {
    const model = new Gltf();
    const mesh = model.mesh(model.primitive(grid(16)));
    for (const translation of [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
    ])
      model.node({ mesh, translation });
    expect((await lod(model, { target: 0.25 })).rules).toEqual([]);
    expect((await lod(model, { target: 0.02 })).rules).toEqual(['lod/joins-released']);
    expect((await lod(model, { target: 0.02, lockBorder: true })).file.findings[0].message).toContain('--lock-border');
  });

  test('every UV set, tangents, colours and IDs', async () => {
    const patch = (id) => {
      const shape = surface(16, 32, (u, v) => [(id + u) / 2, v, bumps((id + u) / 2, v)]);
      const each = (make) => pointsOf(shape).flatMap(make);
      return {
        ...shape,
        TEXCOORD_1: each(([x, y]) => [y, x]),
        TANGENT: each(() => [1, 0, 0, id ? 1 : -1]),
        COLOR_0: each(([x, y]) => [x, y, 1, 1]),
        _ID: each(() => [70_000 + id]),
      };
    };
    const model = new Gltf();
    model.place(combined([patch(0), patch(1)]), { material: model.textured(await picture()) });
    for (const triangle of firstTriangles((await lod(model, { target: 0.2 })).document)) {
      for (const {
        POSITION: [x, y],
        TEXCOORD_1,
        COLOR_0,
        TANGENT,
        NORMAL,
        _ID,
      } of triangle) {
        expect([...TEXCOORD_1, ...COLOR_0]).toEqual([y, x, x, y, 1, 1].map((value) => expect.closeTo(value, 1.7)));
        expect(_ID).toEqual(triangle[0]._ID);
        expect([70_000, 70_001]).toContain(_ID[0]);
        expect(TANGENT[3]).toBe(_ID[0] === 70_001 ? 1 : -1);
        expect(dot(NORMAL, TANGENT)).toBeCloseTo(0, 4);
      }
    }
  });

  test('normals that all point one way', async () => {
    const shape = grid(24, bumps);
    const { document, level } = await lod(
      new Gltf().place({ ...shape, NORMAL: pointsOf(shape).flatMap(() => [0, 0, 1]) }),
    );
    expect(
      new Set(
        firstTriangles(document)
          .flat()
          .map(({ NORMAL }) => String(NORMAL)),
      ),
    ).toEqual(new Set(['0,0,1']));
    expect(level.totalVertices).toBeLessThan(625 * 0.6);
  });

  test('the size of blended windows, which are not foliage', async () => {
    const model = new Gltf().place(sphere(48, 24, 8));
    const windows = Array.from({ length: 64 }, (_, at) => moved(grid(1), [2 * (at % 8), 2 * (at >> 3), 9]));
    model.place(combined(windows), { material: model.add('materials', { alphaMode: 'BLEND' }) });
    const { document } = await lod(model, { target: 0.03 });
    expect(Math.max(...trianglesOf(primitivesOf(document)[1]).map((triangle) => areaOf([triangle])))).toBeLessThan(
      1.01,
    );
  });

  test('a primitive with a position that is not a number, with a finding', async () => {
    const broken = grid(8);
    broken.POSITION[3] = Number.NaN;
    const [file] = (await generateLOD(ball().place(broken).glb(), { target: 0.5 })).files;
    expect(file.findings).toContainEqual(
      expect.objectContaining({ rule: 'lod/primitive-skipped', where: '/meshes/1/primitives/0' }),
    );
    expect(sizes(await readDocument(file.outputs[0].data))).toEqual([200, 128]);
  });
});

describe('simplifyScene', () => {
  test("works in a glTF-Transform pipeline on the user's own document", async () => {
    const document = await io.readBinary(ball().glb());
    const results = [];
    await document.transform(simplifyScene({ target: 0.25, onResult: (result) => results.push(result) }));
    expect(sizes(await io.readBinary(await io.writeBinary(document)))).toEqual([132]);
    expect(results).toMatchObject([{ totalTriangles: 132, findings: [] }]);
    expect(document.getRoot().listAccessors()).toHaveLength(4);
  });

  test('refuses wrong options', async () => {
    expect(() => simplifyScene({})).toThrow('"target" or "triangles"');
    expect(() => simplifyScene({ target: 0.5, write: true })).toThrow('Unknown key "write"');
    await expect(generateLOD('.', { targte: 0.5 })).rejects.toThrow('Did you mean "target"?');
    await expect(generateLOD(ball().glb(), { write: true })).rejects.toThrow('"write" needs paths');
  });
});

test('any scene of closed shapes meets its target, validates and keeps its nodes', async () => {
  const scale = fc.constantFrom(-2, -1, 0.5, 1, 3);
  const part = fc.record({
    detail: fc.integer({ min: 8, max: 16 }),
    flat: fc.boolean(),
    scale: fc.tuple(scale, scale, scale),
    copies: fc.integer({ min: 1, max: 3 }),
  });
  const check = async (parts, target) => {
    const model = new Gltf();
    parts.forEach(({ detail, flat, scale, copies }, index) => {
      const mesh = model.mesh(model.primitive((flat ? faceted : Object)(sphere(2 * detail, detail))));
      for (let copy = 0; copy < copies; copy++)
        model.node({ name: `${index}.${copy}`, mesh, scale, translation: [7 * index + 1, 7 * copy, 0] });
    });
    const { json, level, document } = await lod(model, { target });
    expect(json.nodes.map(({ name, mesh }) => [name, mesh])).toEqual(
      model.json.nodes.map(({ name, mesh }) => [name, mesh]),
    );
    expect(worldParts(document).flat()).toHaveLength(level.totalTriangles);
    expect(level.targetTriangles - level.totalTriangles).toBeGreaterThanOrEqual(0);
    expect(level.targetTriangles - level.totalTriangles).toBeLessThan(6);
    for (const triangles of worldParts(document)) expect(openEdges(triangles)).toEqual([]);
  };
  await fc.assert(
    fc.asyncProperty(fc.array(part, { minLength: 1, maxLength: 4 }), fc.constantFrom(0.1, 0.25, 0.5, 0.9), check),
    { seed: 1, numRuns: 25 },
  );
});

test('any triangle soup gives a valid file whose counts are those reported', async () => {
  const points = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 36, maxLength: 36 });
  const faces = fc.array(fc.tuple(fc.nat(11), fc.nat(11), fc.nat(11)), { minLength: 8, maxLength: 60 });
  const check = async (POSITION, triangles, error) => {
    const { level, file } = await lod(new Gltf().place({ POSITION, indices: triangles.flat() }), {
      target: 0.3,
      error,
    });
    expect(level.totalTriangles).toBe(file.outputs[0].metrics.triangles);
    expect(level.error).toBeLessThanOrEqual(4 * (error ?? 10) + 1e-6);
  };
  await fc.assert(fc.asyncProperty(points, faces, fc.constantFrom(undefined, 0, 0.1), check), {
    seed: 2,
    numRuns: 150,
  });
});
