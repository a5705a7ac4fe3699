import fc from 'fast-check';
import { defineFileCommand, runCommand, z } from 'meshwright/core';
import { cullHidden } from 'meshwright/lod';
import { compareModels } from 'meshwright/render';
import { describe, expect, test } from 'vitest';
import { trianglesOf } from './support/geometry.js';
import { combined, Gltf, moved, readDocument, sphere, unpackGLB, validatorErrors } from './support/models.js';
import { animate, at, CUBE, paint, turn } from './support/scenery.js';

const CORE = sphere(12, 8, 0.3);
const WHOLE = CORE.indices.length / 3;
const repeated = (shape, value) => Array.from({ length: shape.POSITION.length / 3 }, () => value).flat();

async function culled(model, options, knownErrors = []) {
  let result;
  const command = defineFileCommand({
    name: 'cull',
    summary: 'Culls',
    options: z.object({}),
    suffixes: ['_culled'],
    async run(input) {
      const document = await input.createDocument();
      await document.transform(cullHidden({ ...options, onResult: (given) => (result = given) }));
      return { outputs: [{ suffix: '_culled', document }] };
    },
  });
  const [file] = (await runCommand(command, import.meta.url, model.glb())).files;
  expect(file.error).toBeUndefined();
  const { data } = file.outputs[0];
  expect(await validatorErrors(data)).toEqual(knownErrors);
  const nodes = (await readDocument(data)).getRoot().listNodes();
  const meshOf = (name) => nodes.find((node) => node.getName() === name).getMesh();
  const shapeOf = (name) => (meshOf(name)?.listPrimitives() ?? []).flatMap((primitive) => trianglesOf(primitive));
  return { ...result, ...unpackGLB(data), data, shapeOf, left: (name = 'Core') => shapeOf(name).length };
}

/** A ball, on node 0, in a box. `change` gives what differs from that. */
function boxed(change = () => ({})) {
  const model = new Gltf();
  const { core = CORE, corePrimitive, coreNode, box = CUBE, boxPrimitive, boxNode } = change(model) ?? {};
  model.place(core, corePrimitive, { name: 'Core', ...coreNode });
  return model.place(box, boxPrimitive, { name: 'Box', ...boxNode });
}

const extended = (model, name, value) => {
  model.use(name);
  return { extensions: { [name]: value } };
};
const boxPainted = (model, rest) => ({ boxPrimitive: { material: paint(model, [1, 1, 1], {}, rest) } });
const instances = (model, TRANSLATION) =>
  extended(model, 'EXT_mesh_gpu_instancing', { attributes: { TRANSLATION: model.accessor(TRANSLATION, 3) } });

describe('what is hidden goes', () => {
  test('the inside of a box, while its node stays', async () => {
    const { left, removedTriangles, findings, json } = await culled(boxed(() => ({ coreNode: { extras: { id: 7 } } })));
    expect([left(), left('Box'), removedTriangles]).toEqual([0, 12, WHOLE]);
    expect(json.nodes[0]).toEqual({ name: 'Core', extras: { id: 7 } });
    expect(json.accessors).toHaveLength(4);
    expect(findings).toMatchObject([{ rule: 'lod/hidden-removed', message: expect.stringContaining('"Core"') }]);
  });

  test.each([
    ['in a mirrored box', () => ({ boxNode: { scale: [-1, 1, 1] } })],
    ['far from the origin', () => ({ boxNode: at(5e6), coreNode: at(5e6) })],
    ['while it turns', (model) => animate(model, { node: 0, path: 'rotation' }, [...turn(0), ...turn(170)])],
    ['while it slides', (model) => animate(model, { node: 0, path: 'translation' }, [0, 0, 0, 0.15, 0, 0])],
    ['as glass', (model) => ({ corePrimitive: { material: paint(model, [1, 1, 1], {}, { alphaMode: 'BLEND' }) } })],
  ])('%s', async (_, change) => {
    expect((await culled(boxed(change))).left()).toBe(0);
  });

  test('as instances, which count as often as they are drawn', async () => {
    const model = boxed((own) => ({ coreNode: instances(own, [0.1, 0, 0, -0.1, 0, 0]) }));
    expect((await culled(model)).removedTriangles).toBe(2 * (WHOLE - 1));
  });

  test('in a box that moves with it', async () => {
    const model = boxed(() => ({ boxNode: { children: [0] } }));
    model.json.scenes[0].nodes = [1];
    animate(model, { node: 1, path: 'translation' }, [0, 0, 0, 9, 0, 0]);
    expect((await culled(model)).left()).toBe(0);
  });

  test('the buried half of a ball, with the rest as it was', async () => {
    const core = { ...sphere(32, 16, 0.3), _ID: repeated(sphere(32, 16), 0).map((_, vertex) => vertex) };
    const { shapeOf } = await culled(boxed(() => ({ core, coreNode: at(0, 0.51) })));
    const corners = shapeOf('Core').flat();
    expect(corners.length / core.indices.length).toBeGreaterThan(0.5);
    expect(corners.length / core.indices.length).toBeLessThan(0.7);
    for (const { POSITION, _ID } of corners)
      expect(POSITION).toEqual(core.POSITION.slice(3 * _ID[0], 3 * _ID[0] + 3).map(Math.fround));
  });

  test('a mesh with a name or extras of its own keeps one triangle', async () => {
    for (const own of [{ name: 'Gear' }, { extras: { price: 3 } }]) {
      const model = boxed();
      Object.assign(model.json.meshes[0], own);
      const { left, json, removedTriangles } = await culled(model);
      expect([left(), removedTriangles]).toEqual([1, WHOLE - 1]);
      expect(json.meshes[0]).toMatchObject(own);
    }
  });
});

describe('what can show stays', () => {
  const glass = (model) => extended(model, 'KHR_materials_transmission', { transmissionFactor: 1 });
  const pointAt = (model, pointer, values) =>
    animate(model, { path: 'pointer', ...extended(model, 'KHR_animation_pointer', { pointer }) }, values);
  const morphing = (model, shape) => ({
    targets: [{ POSITION: model.accessor(repeated(shape, [2, 0, 0]), 3, { bounds: true }) }],
  });

  test.each([
    ['behind glass', (model) => boxPainted(model, glass(model))],
    ['behind a blend', (model) => boxPainted(model, { alphaMode: 'BLEND' })],
    ['behind a mask', (model) => boxPainted(model, { alphaMode: 'MASK' })],
    ['behind an unknown material', (model) => boxPainted(model, extended(model, 'ACME_ghost', {}))],
    ['behind culled back faces', () => ({ box: { ...CUBE, indices: CUBE.indices.slice(0, 6).toReversed() } })],
    [
      'behind a variant of glass',
      (model) => {
        Object.assign(model.json, extended(model, 'KHR_materials_variants', { variants: [{ name: 'Clear' }] }));
        const mappings = [{ material: paint(model, [1, 1, 1], {}, glass(model)), variants: [0] }];
        return { boxPrimitive: { extensions: { KHR_materials_variants: { mappings } } } };
      },
    ],
    ['when the box can be switched off', (model) => ({ boxNode: extended(model, 'KHR_node_visibility', {}) })],
    ['when the box moves away', (model) => animate(model, { node: 1, path: 'translation' }, [0, 0, 0, 3, 0, 0])],
    ['when it moves out', (model) => animate(model, { node: 0, path: 'translation' }, [0, 0, 0, 3, 0, 0])],
    ['when it grows out', (model) => animate(model, { node: 0, path: 'scale' }, [0, 0, 0, 4, 4, 4])],
    ['when a pointer moves it out', (model) => pointAt(model, '/nodes/0/translation', [0, 0, 0, 3, 0, 0])],
    ['when it morphs out', (model) => ({ corePrimitive: morphing(model, CORE) })],
    ['when the box morphs away', (model) => ({ boxPrimitive: morphing(model, CUBE) })],
    ['when one instance is outside', (model) => ({ coreNode: instances(model, [0, 0, 0, 4, 0, 0]) })],
    ['when another scene has no box', (model) => void model.add('scenes', { nodes: [0] })],
  ])('%s', async (_, change) => {
    const { left, findings } = await culled(boxed(change));
    expect(left()).toBe(WHOLE);
    expect(findings.map(({ rule }) => rule)).toEqual(['lod/nothing-hidden']);
  });

  test('when another node shows its mesh, or an app may', async () => {
    for (const place of [(model) => model.node({ mesh: 0, ...at(4) }), (model) => model.add('nodes', { mesh: 0 })]) {
      const model = boxed();
      place(model);
      expect((await culled(model)).left()).toBe(WHOLE);
    }
  });

  test('a kept part, and what a kept part covers', async () => {
    for (const name of ['Co*', 'Box']) expect((await culled(boxed(), { keep: [name] })).left()).toBe(WHOLE);
    expect((await culled(boxed(), { keep: ['Lid'] })).findings.at(-1).rule).toBe('lod/keep-unmatched');
  });

  test('a skinned part, unless it follows the same joint as its cover', async () => {
    const bound = (shape, joint) => ({
      ...shape,
      JOINTS_0: repeated(shape, [joint, 0, 0, 0]),
      WEIGHTS_0: repeated(shape, [1, 0, 0, 0]),
    });
    for (const joint of [0, 1]) {
      const model = boxed(() => ({
        core: bound(CORE, joint),
        box: bound(CUBE, 0),
        coreNode: { skin: 0 },
        boxNode: { skin: 0 },
      }));
      model.node({ children: [3] });
      model.add('skins', { joints: [2, model.add('nodes', {})] });
      expect((await culled(model)).left()).toBe(joint ? WHOLE : 1);
    }
  });

  test('what a narrow slit shows, but not what faces away from it', async () => {
    const halves = [-1, 1].map((side) => {
      const wall = { ...CUBE, indices: CUBE.indices.slice(0, 6) };
      return moved(wall, [0, 0.505 * side, 0]);
    });
    const box = combined([{ ...CUBE, indices: CUBE.indices.slice(6) }, ...halves]);
    const model = boxed((own) => ({ box, core: sphere(48, 24, 0.3), ...boxPainted(own, { doubleSided: true }) }));
    const { data, shapeOf } = await culled(model);
    const xs = shapeOf('Core').map(([{ POSITION }]) => POSITION[0]);
    expect(Math.min(...xs)).toBeGreaterThan(-0.2);
    const [{ visual }] = (await compareModels(model.glb(), data, { views: 24, size: 128, closeUps: false })).files;
    expect(xs.length).toBeGreaterThan(300);
    expect(visual.rmse).toBeLessThan(0.1);
  });

  test('a decal in the plane of a wall', async () => {
    const core = { ...CUBE, indices: CUBE.indices.slice(0, 6) };
    expect((await culled(boxed(() => ({ core, coreNode: { scale: [1, 0.5, 0.5] } })))).left()).toBe(2);
  });
});

test('heaps of parts look as before, and give the same bytes each time', async () => {
  const number = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
  const part = fc.record({
    translation: fc.tuple(number(-0.3, 0.3), number(-0.3, 0.3), number(-0.3, 0.3)),
    rotation: number(0, 180).map((degrees) => turn(degrees, [1, 2, 3])),
    scale: fc.tuple(fc.constantFrom(-1, 0.6, 1), number(0.5, 1), number(0.5, 1)),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(part, { minLength: 3, maxLength: 5 }), async (parts) => {
      const model = boxed();
      for (const [index, node] of parts.entries()) model.place(index % 2 ? CUBE : sphere(12, 8, 0.6), {}, node);
      const { data, removedTriangles } = await culled(model);
      expect(removedTriangles).toBeGreaterThanOrEqual(WHOLE);
      expect(Buffer.compare(data, (await culled(model)).data)).toBe(0);
      const [{ visual }] = (await compareModels(model.glb(), data, { views: 12, size: 96, closeUps: false })).files;
      expect(visual.rmse).toBeLessThan(0.3);
    }),
    { seed: 7, numRuns: 2 },
  );
});

test('a wrong option is named', () => {
  expect(() => cullHidden({ kept: [] })).toThrow(/kept/);
});

test.each(['morph targets', 'joints'])("a mesh's last primitive with %s keeps a triangle", async (kind) => {
  const model = new Gltf();
  const rig = { JOINTS_0: repeated(CORE, [0, 0, 0, 0]), WEIGHTS_0: repeated(CORE, [1, 0, 0, 0]) };
  const targets = [{ POSITION: model.accessor(repeated(CORE, [0, 0, 0]), 3, { bounds: true }) }];
  if (kind === 'joints') {
    const box = { ...CUBE, JOINTS_0: repeated(CUBE, [0, 0, 0, 0]), WEIGHTS_0: repeated(CUBE, [1, 0, 0, 0]) };
    const skin = model.add('skins', { joints: [model.node({})] });
    const mesh = model.mesh(model.primitive({ ...CORE, ...rig }), model.primitive(moved(CUBE, [3, 0, 0])));
    model.node({ name: 'Core', mesh, skin });
    model.place(box, {}, { skin });
  } else {
    const box = model.primitive(moved(CUBE, [3, 0, 0]));
    model.node({ name: 'Core', mesh: model.mesh(model.primitive(CORE, { targets }), box), weights: [1] });
    model.place(CUBE);
  }
  const known = await validatorErrors(model.glb());
  expect((await culled(model, {}, known)).left()).toBe(1 + 12);
});
