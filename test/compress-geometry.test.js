import { KHRDracoMeshCompression } from '@gltf-transform/extensions';
import fc from 'fast-check';
import { compress } from 'meshwright/compress';
import { describe, expect, test } from 'vitest';
import { painted } from './support/audit.js';
import {
  addClip,
  asColor,
  CODECS,
  compressed,
  distance,
  elementsOf,
  photo,
  play,
  range,
  sampled,
  strayOf,
  wearing,
} from './support/compress.js';
import { firstTriangles, primitivesOf, transformed, worldParts } from './support/geometry.js';
import {
  ball,
  bumps,
  Gltf,
  grid,
  io,
  randomFrom,
  readDocument,
  sphere,
  surface,
  TRIANGLE,
  unpackGLB,
} from './support/models.js';
import { at, instancesOf, paint, QUAD, turn } from './support/scenery.js';

const BALL = sphere(12, 6);
const mapped = (shape, name, change) => ({ ...shape, [name]: shape[name].map(change) });
const perVertex = (shape, valueAt) => range(shape.POSITION.length / 3).flatMap(valueAt);
const named = (document, name) =>
  document
    .getRoot()
    .listNodes()
    .find((node) => node.getName() === name);
const placesOf = (document) => worldParts(document).map((part) => part.flat().map(({ POSITION }) => POSITION));
const vertexStray = (a, b, pick) => strayOf(...[a, b].map((document) => worldParts(document).flat(2).map(pick)));

describe.each(CODECS)('%s', (codec) => {
  const run = (model, options) => compressed(model, { codec, textureFormat: 'keep', ...options });

  test('GE-1: a named node, its child and its camera keep their transforms', async () => {
    const model = new Gltf();
    const child = model.add('nodes', { name: 'Child', ...at(0, 2) });
    const camera = model.add('cameras', { type: 'perspective', perspective: { yfov: 1, znear: 0.1 } });
    model.place(
      mapped(BALL, 'POSITION', (value) => 3 * value + 7),
      {},
      { name: 'Body', camera, children: [child], extras: { id: 7 } },
    );
    addClip(model, 'Move', [[1, 'translation', [0, 1], [0, 0, 0, 4, 0, 0]]]);
    const { document, source, rules, json } = await run(model);
    for (const time of [0, 0.5, 1]) {
      for (const own of [document, source]) play(own, time);
      for (const name of ['Body', 'Child'])
        expect(distance(named(document, name).getWorldMatrix(), named(source, name).getWorldMatrix())).toBeLessThan(
          1e-3,
        );
      expect(vertexStray(document, source, ({ POSITION }) => POSITION)).toBeLessThan(0.003);
    }
    expect(json.nodes[1]).toMatchObject({ camera: 0, extras: { id: 7 } });
    expect([json.nodes.length, rules.includes('compress/added-nodes')]).toEqual(
      codec === 'quantize' ? [3, true] : [2, false],
    );
  });

  test('GE-2: UVs from -50 to 50 stay within half a texel', async () => {
    const shape = mapped(grid(3), 'TEXCOORD_0', (value) => 100 * value - 50);
    const { document, source } = await run(wearing(await painted('jpeg', 1024, 4, photo), asColor, { shape }));
    expect(vertexStray(document, source, ({ TEXCOORD_0 }) => TEXCOORD_0)).toBeLessThan(0.5 / 1024);
  });

  test('GE-3: UVs under a transform stay, for each material', async () => {
    const transform = { offset: [0.3, 0.1], rotation: 0.4, scale: [8, 2] };
    const shape = mapped(grid(3), 'TEXCOORD_0', (value) => value + 2);
    const moved = (info) => asColor({ ...info, extensions: { KHR_texture_transform: transform } });
    const model = wearing(await painted('jpeg', 512, 4, photo), moved, { shape }).use('KHR_texture_transform');
    model.node({
      mesh: model.mesh({
        ...model.json.meshes[0].primitives[0],
        material: model.add('materials', asColor({ index: 0 })),
      }),
    });
    const { document, source, json } = await run(model);
    expect(json.materials.map((own) => own.pbrMetallicRoughness.baseColorTexture.extensions)).toEqual([
      { KHR_texture_transform: transform },
      undefined,
    ]);
    expect(8 * vertexStray(document, source, ({ TEXCOORD_0 }) => TEXCOORD_0)).toBeLessThan(0.5 / 512);
  });

  test('GE-4: weights add up exactly, each with its joint', async () => {
    const weights = [
      [0.5, 0.5, 0, 0, 0, 0, 0, 0],
      [1 / 3, 1 / 3, 1 / 3, 0, 0, 0, 0, 0],
      range(8).map((joint) => (joint + 1) / 36),
    ];
    const model = new Gltf();
    const joints = range(8).map(() => model.add('nodes', {}));
    model.node({ children: joints });
    const sets = [0, 1].flatMap((set) => [
      [`JOINTS_${set}`, weights.flatMap((own) => range(4).map((k) => (own[4 * set + k] ? 4 * set + k : 0)))],
      [`WEIGHTS_${set}`, weights.flatMap((own) => own.slice(4 * set, 4 * set + 4))],
    ]);
    model.place({ ...TRIANGLE, ...Object.fromEntries(sets) }, {}, { skin: model.add('skins', { joints }) });
    const vertices = firstTriangles((await run(model)).document)[0];
    const stored = vertices.map((vertex) => {
      const byJoint = Array(8).fill(0);
      for (const k of range(8)) byJoint[vertex[`JOINTS_${k >> 2}`][k & 3]] += vertex[`WEIGHTS_${k >> 2}`][k & 3];
      return byJoint;
    });
    expect(strayOf(stored, weights)).toBeLessThan(2 / 255);
    for (const own of stored) expect(own.reduce((a, b) => a + b)).toBeCloseTo(1, 6);
  });

  test('GE-5: a far translation and a small part keep their precision', async () => {
    const far = await run(new Gltf().place(BALL, {}, at(5_000_000.123)));
    expect(far.json.nodes[0].translation[0]).toBe(5_000_000.123);
    const model = new Gltf().place(sphere(12, 6, 500)).place(sphere(12, 6, 0.005), {}, at(400));
    const { document, source } = await run(model);
    expect(strayOf(placesOf(document)[1], placesOf(source)[1])).toBeLessThan(0.01 / 500);
  });

  test('GE-6: meshes of different sizes stay joined', async () => {
    const edge = (v) => [0.1 * Math.sin(7 * v), v, 0.123 * v];
    const side = (reach, shift) =>
      surface(4, 8, (u, v) => edge(v).map((value, axis) => value + (axis ? 0 : reach * u - shift)));
    const { document } = await run(new Gltf().place(side(0.3, 0)).place(side(-37, 1.37), {}, at(1.37)));
    const [small, large] = placesOf(document);
    for (const point of range(9).map((step) => edge(step / 8))) {
      const [a, b] = [small, large].map((list) =>
        list.reduce((best, own) => (distance(own, point) < distance(best, point) ? own : best)),
      );
      expect(distance(a, b)).toBeLessThan(codec === 'draco' ? 3e-5 : 1e-6);
    }
  });

  test.each([true, false])('GE-7: two meshes on one skin keep their pose (bind matrices: %s)', async (hasMatrices) => {
    const model = new Gltf();
    const joint = model.node({ rotation: turn(40), ...at(1, 2) });
    const inverseBindMatrices = hasMatrices
      ? model.accessor([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -1, 0, 0, 1], 16)
      : undefined;
    const skin = model.add('skins', { joints: [joint], inverseBindMatrices });
    for (const shape of [sphere(8, 4, 1), sphere(8, 4, 3)])
      model.place(
        { ...shape, JOINTS_0: perVertex(shape, () => [0, 0, 0, 0]), WEIGHTS_0: perVertex(shape, () => [1, 0, 0, 0]) },
        {},
        { skin },
      );
    const { document, source } = await run(model);
    const posed = (own) =>
      own
        .getRoot()
        .listNodes()
        .filter((node) => node.getSkin())
        .flatMap((node) => {
          const inverse = node.getSkin().getInverseBindMatrices()?.getElement(0, []);
          const world = node.getSkin().listJoints()[0].getWorldMatrix();
          return elementsOf(node.getMesh().listPrimitives()[0].getAttribute('POSITION')).map((point) =>
            transformed(world, inverse ? transformed(inverse, point) : point),
          );
        });
    expect(strayOf(posed(document), posed(source))).toBeLessThan(0.002);
  });

  test('GE-8: large morph deltas neither wrap nor clamp', async () => {
    const model = new Gltf();
    const target = {
      POSITION: model.accessor(
        perVertex(QUAD, (k) => [0, 0, k ? 0 : 10]),
        3,
        { bounds: true },
      ),
      NORMAL: model.accessor(
        perVertex(QUAD, (k) => [0, 0, k ? 0 : -2]),
        3,
      ),
    };
    const [primitive] = primitivesOf((await run(model.place(QUAD, { targets: [target] }))).document);
    const least = (semantic) =>
      elementsOf(primitive.listTargets()[0].getAttribute(semantic))
        .map(([, , z]) => z)
        .sort((a, b) => Math.abs(b) - Math.abs(a));
    expect([least('POSITION'), least('NORMAL')]).toEqual([
      [10, 0, 0, 0],
      [-2, 0, 0, 0],
    ]);
  });

  test('GE-9: each delta moves its own vertex, and points survive', async () => {
    const model = new Gltf();
    const POSITION = [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0];
    const targets = [
      {
        POSITION: model.accessor(
          range(6).flatMap((k) => [0, 0, k]),
          3,
          { bounds: true },
        ),
      },
    ];
    model
      .place({ POSITION, indices: [0, 1, 2, 3, 4, 5, 1, 3, 4] }, { targets })
      .place({ POSITION: BALL.POSITION }, { mode: 0 });
    const { document, source } = await run(model);
    const morphed = (own) =>
      firstTriangles(own)
        .flat()
        .map((vertex) => [...vertex.POSITION, ...vertex.morphs[0]]);
    expect(strayOf(morphed(document), morphed(source))).toBeLessThan(1e-3);
    expect(primitivesOf(document)[1].getAttribute('POSITION').getCount()).toBe(BALL.POSITION.length / 3);
  });

  test('GE-10: IDs stay exact, dark colours stay, and a glossy panel gets fine normals', async () => {
    const panel = grid(12, (x) => 0.02 * x * x);
    const model = new Gltf();
    const shape = {
      ...panel,
      _ID: perVertex(panel, (k) => 100_000 - k),
      COLOR_0: perVertex(panel, (k) => Array(3).fill(k / 16_800)),
    };
    const { document, source } = await run(
      model.place(shape, { material: paint(model, [1, 1, 1], { roughnessFactor: 0.05 }) }),
    );
    const byID = (own) =>
      new Map(
        firstTriangles(own)
          .flat()
          .map((vertex) => [vertex._ID[0], vertex]),
      );
    const [before, after] = [byID(source), byID(document)];
    const level = ([value]) => 255 * (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);
    expect([...after.keys()].sort()).toEqual([...before.keys()].sort());
    for (const [id, vertex] of before) {
      expect(Math.abs(level(after.get(id).COLOR_0) - level(vertex.COLOR_0))).toBeLessThan(1);
      expect(distance(after.get(id).NORMAL, vertex.NORMAL)).toBeLessThan(0.003);
    }
  });

  test('GE-11: the error at the tip of a chain is bounded in world space', async () => {
    const model = new Gltf();
    model.add('nodes', { name: 'Tip', mesh: model.mesh(model.primitive(sphere(6, 3, 0.02))), ...at(0, 0.1) });
    for (const child of range(10)) model.add('nodes', { children: [child], ...at(0, 0.1) });
    model.node({ children: [10], scale: [100, 100, 100] });
    const times = range(121).map((key) => key / 30);
    addClip(
      model,
      'Sway',
      range(10).map((k) => [k + 1, 'rotation', times, times.flatMap((time) => turn(2 * Math.sin(time + k / 9)))]),
    );
    const { document, source, file } = await run(model);
    for (const time of range(200).map((step) => step / 50)) {
      for (const own of [document, source]) play(own, time);
      // The scene is 4 units large, and the tolerance a thousandth of that.
      expect(
        distance(named(document, 'Tip').getWorldTranslation(), named(source, 'Tip').getWorldTranslation()),
      ).toBeLessThan(0.004);
    }
    expect(file.after.byteBreakdown.animation).toBeLessThanOrEqual(file.before.byteBreakdown.animation);
  });

  test('GE-12: turns, steps, splines and weights sample as before', async () => {
    const model = new Gltf();
    const targets = range(3).map(() => ({
      POSITION: model.accessor(
        perVertex(QUAD, () => [0, 0, 1]),
        3,
        { bounds: true },
      ),
    }));
    const spline = [1, 0, 0, 1, 1, 1, 1, 0, 0, -1, 0, 0, 1, 1, 1, 1, 0, 0];
    addClip(model.place(QUAD, { targets }), 'All', [
      [0, 'rotation', range(5), range(5).flatMap((key) => turn(90 * key))],
      [0, 'translation', [0, 1.01, 2.02, 4], [0, 0, 0, 1, 0, 0, 2, 0, 0, 2, 0, 0], 'STEP'],
      [0, 'weights', [0, 2, 4], [0, 1, 0, 0.5, 0.5, 1, 1, 0, 0]],
      [0, 'scale', [0, 4], spline, 'CUBICSPLINE'],
    ]);
    const { document, source } = await run(model);
    const [after, before] = [document, source].map((own) => own.getRoot().listAnimations()[0].listChannels());
    for (const time of range(81).map((step) => step / 20)) {
      for (const track of range(3)) {
        const [a, b] = [after, before].map((channels) => sampled(channels[track], time));
        expect(
          Math.min(
            distance(a, b),
            track
              ? 1
              : distance(
                  a.map((value) => -value),
                  b,
                ),
          ),
        ).toBeLessThan(0.002);
      }
    }
    expect([...after[3].getSampler().getOutput().getArray()]).toEqual(spline);
  });

  test('GE-13: a constant clip keeps its name, its span, and its say against other clips', async () => {
    const model = ball();
    addClip(model, 'Move', [[0, 'scale', [0, 1], [1, 1, 1, 2, 2, 2]]]);
    const times = [0.5, 0.8, 1.23];
    const held = (path, value) => [0, path, times, times.flatMap(() => value)];
    addClip(model, 'Hold', [held('translation', [0, 3, 0]), held('scale', [1, 1, 1]), held('rotation', [0, 0, 0, 1])]);
    const { document, rules } = await run(model);
    const clip = document.getRoot().listAnimations()[1];
    const all = clip.listSamplers().flatMap((sampler) => [...sampler.getInput().getArray()]);
    expect([clip.getName(), Math.min(...all), Math.max(...all)]).toEqual(['Hold', 0.5, Math.fround(1.23)]);
    play(document, 1, 0);
    play(document, 1, 1);
    const node = named(document, 'Ball');
    expect([node.getTranslation(), node.getScale(), clip.listChannels().length]).toEqual([[0, 3, 0], [1, 1, 1], 2]);
    expect(rules).toContain('compress/idle-tracks');
  });

  test('GE-14: key times come back exact', async () => {
    const times = [0, ...range(20).map((key) => 600 + key / 120)];
    const { document } = await run(
      addClip(ball(), 'Zigzag', [[0, 'translation', times, times.flatMap((_, key) => [key % 2, 0, 0])]]),
    );
    expect([...document.getRoot().listAnimations()[0].listSamplers()[0].getInput().getArray()]).toEqual(
      times.map(Math.fround),
    );
  });

  test.each([['TRANSLATION', 'ROTATION'], ['ROTATION'], ['TRANSLATION']])(
    'GE-17: instances keep their world vertices (%#)',
    async (...names) => {
      const model = new Gltf().use('EXT_mesh_gpu_instancing');
      const values = {
        TRANSLATION: range(3).flatMap((k) => [5 * k, 0, 1]),
        ROTATION: range(3).flatMap((k) => turn(50 * k)),
      };
      const attributes = Object.fromEntries(
        names.map((name) => [name, model.accessor(values[name], values[name].length / 3)]),
      );
      model.place(
        mapped(BALL, 'POSITION', (value) => value + 4),
        {},
        { extensions: { EXT_mesh_gpu_instancing: { attributes } } },
      );
      const { document, source } = await run(model);
      const points = (own) =>
        instancesOf(own.getRoot().listNodes()[0]).flatMap((matrix) =>
          elementsOf(primitivesOf(own)[0].getAttribute('POSITION')).map((point) => transformed(matrix, point)),
        );
      expect(strayOf(points(document), points(source))).toBeLessThan(0.003);
    },
  );

  test('any mesh keeps its triangles within the tolerance', async () => {
    const shapes = fc.record({ seed: fc.nat(), octave: fc.integer({ min: -12, max: 12 }), isIndexed: fc.boolean() });
    const property = fc.asyncProperty(shapes, async ({ seed, octave, isIndexed }) => {
      const random = randomFrom(seed);
      const shape = {
        POSITION: range(90).map(() => random() * 2 ** octave),
        ...(isIndexed && { indices: range(84).map((k) => Math.floor(k / 3) + (k % 3)) }),
      };
      const { document, source } = await run(new Gltf().place(shape));
      const centres = (own) =>
        worldParts(own)[0].map((corners) =>
          range(3).map((axis) => corners.reduce((sum, { POSITION }) => sum + POSITION[axis] / 3, 0)),
        );
      expect(centres(document).length).toBe(centres(source).length);
      expect(strayOf(centres(document), centres(source))).toBeLessThan(Math.sqrt(3) * 0.00015 * 2 ** octave);
    });
    await fc.assert(property, { seed: 6, numRuns: 10 });
  });
});

test.each([
  ['meshopt', 'EXT_meshopt_compression', 0xa0],
  ['meshopt-khr', 'KHR_meshopt_compression', 0xa1],
])('GE-15: %s has its codec version', async (codec, extension, header) => {
  const { json, bin } = await compressed(ball(), { codec });
  const streams = json.bufferViews
    .map(({ extensions }) => extensions[extension])
    .filter(({ mode }) => mode === 'ATTRIBUTES');
  expect(streams.map(({ byteOffset = 0 }) => bin[byteOffset])).toEqual([header, header, header]);
});

test('GE-16: nothing grows unreported, and shared data stays shared', async () => {
  const triangle = new Gltf().place(TRIANGLE);
  expect((await compressed(triangle)).data.length).toBeLessThanOrEqual(triangle.glb().length);
  expect((await compressed(triangle, { codec: 'meshopt' })).rules).toContain('compress/grew');

  const model = new Gltf();
  const targets = range(50).map((k) => {
    const sparse = {
      count: 1,
      indices: { bufferView: model.view(Buffer.from([k])), componentType: 5121 },
      values: { bufferView: model.view(Buffer.from(Float32Array.of(0, 0, 1).buffer)) },
    };
    return {
      POSITION: model.add('accessors', {
        componentType: 5126,
        type: 'VEC3',
        count: 41 ** 2,
        min: [0, 0, 0],
        max: [0, 0, 1],
        sparse,
      }),
    };
  });
  model.place(grid(40, bumps), { targets });
  model.node({
    mesh: model.mesh({ ...model.json.meshes[0].primitives[0], material: paint(model, [1, 0, 0]) }),
    ...at(3),
  });
  const { data, json } = await compressed(model);
  const [first, second] = json.meshes.map(({ primitives: [own] }) => [own.attributes, own.indices, own.targets]);
  expect(second).toEqual(first);
  expect(data.length).toBeLessThan(model.glb().length / 2);
});

test('of two triangles that coincide, the later one stays later', async () => {
  const sheet = grid(6);
  const count = sheet.POSITION.length / 3;
  const shape = {
    POSITION: [...sheet.POSITION, ...sheet.POSITION],
    _LAYER: range(2 * count).map((k) => Number(k < count)),
    indices: [...sheet.indices.map((k) => k + count), ...sheet.indices],
  };
  const layers = firstTriangles((await compressed(new Gltf().place(shape))).document).map(([{ _LAYER }]) => _LAYER[0]);
  expect(layers).toEqual(range(144).map((k) => Number(k >= 72)));
});

test('bit depths can be set, and --keep leaves values alone', async () => {
  const stray = async (options) => {
    const { document, source } = await compressed(new Gltf().place(BALL, {}, { name: 'Ball' }), options);
    return vertexStray(document, source, ({ POSITION }) => POSITION);
  };
  expect(await stray({ positionBits: 6 })).toBeGreaterThan(0.01);
  expect(await stray({ positionBits: 20 })).toBeLessThan(1e-5);
  expect(await stray({ keep: ['Ball'] })).toBe(0);
});

test('Draco keeps a triangle that only its joints open', async () => {
  const model = new Gltf();
  const skin = model.add('skins', { joints: [model.add('nodes', {}), model.node({ children: [0] })] });
  const shape = { POSITION: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1, 0], indices: [0, 1, 2, 2, 1, 3] };
  const bound = {
    JOINTS_0: perVertex(shape, (k) => [Number(k === 3), 0, 0, 0]),
    WEIGHTS_0: perVertex(shape, () => [1, 0, 0, 0]),
  };
  const { file } = await compressed(model.place({ ...shape, ...bound }, {}, { skin }), { codec: 'draco' });
  expect(file.outputs[0].metrics.triangles).toBe(2);
});

test.each([{ codec: 'none' }, { codec: 'quantize' }])(
  'what Draco hid from the validator is mended for %o',
  async (options) => {
    const model = new Gltf();
    const skin = model.add('skins', { joints: [model.add('nodes', {}), model.node({ children: [0] })] });
    const loose = {
      TANGENT: perVertex(QUAD, (k) => [k / 4, 0, 0, 1]),
      JOINTS_0: perVertex(QUAD, () => [0, 1, 0, 0]),
      WEIGHTS_0: perVertex(QUAD, () => [0.5, 0.49, 0, 0]),
    };
    const document = await readDocument(model.place({ ...QUAD, ...loose }, {}, { skin }).glb());
    document.createExtension(KHRDracoMeshCompression).setRequired(true);
    expect((await compressed(await io.writeBinary(document), options)).rules).toContain('compress/normalised');
  },
);

test('an accessor that serves as positions and as normals is rounded for each', async () => {
  const [apart, shared] = [ball(), ball()];
  const { attributes } = shared.json.meshes[0].primitives[0];
  attributes.NORMAL = attributes.POSITION;
  const [wanted, found] = [await compressed(apart), await compressed(shared)];
  expect(found.data.length).toBeLessThanOrEqual(1.02 * wanted.data.length);
});

describe('quantize leaves floats where no transform can scale integers back', () => {
  const cases = {
    'a variant has a volume'(model) {
      model.use('KHR_materials_variants').use('KHR_materials_volume');
      model.json.extensions = { KHR_materials_variants: { variants: [{ name: 'Glass' }] } };
      const material = model.add('materials', { extensions: { KHR_materials_volume: { thicknessFactor: 1 } } });
      model.place(BALL, { extensions: { KHR_materials_variants: { mappings: [{ material, variants: [0] }] } } });
    },
    'a primitive on a skinned node has no joints'(model) {
      const rig = { JOINTS_0: perVertex(BALL, () => [0, 0, 0, 0]), WEIGHTS_0: perVertex(BALL, () => [1, 0, 0, 0]) };
      const mesh = model.mesh(model.primitive({ ...BALL, ...rig }), model.primitive(QUAD));
      model.node({ mesh, skin: model.add('skins', { joints: [model.node({})] }) });
    },
    'only a later primitive has morph targets'(model) {
      const targets = [{ POSITION: model.accessor(BALL.NORMAL, 3, { bounds: true }) }];
      model.node({ mesh: model.mesh(model.primitive(QUAD), model.primitive(BALL, { targets })), weights: [1] });
    },
    'lines are instanced, which three.js ignores'(model) {
      const attributes = { TRANSLATION: model.accessor([0, 0, 0, 3, 0, 0], 3) };
      model.use('EXT_mesh_gpu_instancing');
      model.place(BALL, { mode: 1 }, { extensions: { EXT_mesh_gpu_instancing: { attributes } } });
    },
    "an extension's attribute may hold lengths"(model) {
      const splats = { POSITION: BALL.POSITION, 'KHR_gaussian_splatting:SCALE': perVertex(BALL, () => [1, 1, 1]) };
      model.use('KHR_gaussian_splatting').place(splats, { mode: 0 });
    },
  };
  test.each(Object.keys(cases))('%s', async (name) => {
    const model = new Gltf();
    cases[name](model);
    const [{ outputs }] = (await compress(model.glb(), { codec: 'quantize', positionBits: 12, verify: false })).files;
    const { accessors, meshes, nodes } = unpackGLB(outputs[0].data).json;
    for (const { attributes } of meshes[0].primitives) expect(accessors[attributes.POSITION].componentType).toBe(5126);
    expect(nodes).toEqual(model.json.nodes);
  });
});

test('the UV set that serves engines without texture transforms is not dropped', async () => {
  const extensions = { KHR_texture_transform: { texCoord: 0, scale: [0.5, 0.5] } };
  const shape = { ...QUAD, TEXCOORD_1: QUAD.TEXCOORD_0.map((value) => value / 2), TEXCOORD_2: QUAD.TEXCOORD_0 };
  const model = wearing(await painted('png', 8, 8, photo), (info) => asColor({ ...info, texCoord: 1, extensions }), {
    shape,
  });
  const { json } = await compressed(model.use('KHR_texture_transform'), { dropUnusedAttributes: true });
  expect(Object.keys(json.meshes[0].primitives[0].attributes).sort().slice(2)).toEqual(['TEXCOORD_0', 'TEXCOORD_1']);
});
