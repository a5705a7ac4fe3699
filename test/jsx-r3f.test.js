import path from 'node:path';
import { generateLOD } from 'meshwright/lod';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { compressed, range } from './support/compress.js';
import { importsOf, STAGE, typeErrors } from './support/jsx-app.js';
import * as models from './support/jsx-models.js';
import { site } from './support/jsx-site.js';
import { Gltf, moved, picture, sphere } from './support/models.js';
import { at, CUBE } from './support/scenery.js';

const SEEDS = range(24);
const app = site();
const warnings = [];
let page;
let problems;
let chain;

async function addChains() {
  const model = new Gltf();
  const primitives = [0, 2].map((y) => model.primitive(moved(sphere(24, 12), [0, y, 0])));
  model.node({ name: 'Pair', mesh: model.mesh(...primitives), ...at(50) });
  for (const [name, pack] of Object.entries({ chain: false, packed: true })) {
    app.write(`${name}.glb`, model.glb());
    const options = { cwd: app.cwd, levels: 2, ratio: 0.3, pack, write: true, effort: 'low', verify: false };
    [{ levels: chain }] = (await generateLOD(`${name}.glb`, options)).files;
    await app.add(`${name}.tsx`, undefined, {}, `${name}.lod.json`);
  }
  const levels = ['namesakes', 'puppet'].map((name, level) => ({ level, file: `${name}.glb`, distance: 10 * level }));
  const manifest = { kind: 'meshwright-lod', version: 1, bounds: { center: [0, 0, 0] }, levels };
  await app.add('unlike.tsx', JSON.stringify(manifest), {}, 'unlike.lod.json');
}

async function addOddFiles() {
  const textured = new Gltf();
  textured.place(CUBE, { material: textured.textured(await picture('png', 'orange')) });
  const codecs = {
    draco: { codec: 'draco' },
    meshopt: { codec: 'meshopt' },
    ktx2: { codec: 'draco', textureFormat: 'ktx2' },
  };
  for (const [name, options] of Object.entries({ ...codecs, khr: { codec: 'meshopt-khr' } }))
    await app.add(`${name}.tsx`, (await compressed(textured, options)).data, { draco: '/libs/draco/gltf/' });

  const twoScenes = models.trio();
  twoScenes.add('scenes', { nodes: [0, 1] });
  await app.add('twoScenes.tsx', twoScenes);
  const listedTwice = models.trio();
  listedTwice.json.nodes[0].children = [1];
  await app.add('listedTwice.tsx', listedTwice);
  await app.add('empty.tsx', new Gltf());
}

beforeAll(async () => {
  for (const make of [models.namesakes, models.puppet, models.medley, models.tiny, models.morphing, models.scattered])
    await app.add(`${make.name}.tsx`, make());
  await app.add('hostile.tsx', models.hostile(), { meta: true });
  await app.add('hostile.jsx', models.hostile(), { printwidth: 40 });
  await app.add('studio.tsx', models.studio(), { keepnames: true });
  await app.add('racers.tsx', models.racers(await picture()));
  await app.add('nameless.tsx', models.puppet({ isNamed: false }));
  await app.add('bones.tsx', models.puppet({ isNamed: false }), { bones: true, shadows: true });
  await app.add('shadows.jsx', models.medley(), { shadows: true });
  await app.add('coarse.tsx', models.tiny(), { precision: 0 });
  await app.add('repeats.tsx', models.repeats(), { instance: true, transform: false });
  await app.add('all.tsx', models.namesakes(), { instanceall: true, transform: false });
  await app.add('twins.tsx', models.puppet({ twins: true }), { instanceall: true, transform: false });
  await app.add('transformed.tsx', models.scattered(), { transform: true });
  for (const seed of SEEDS) await app.add(`jumble${seed}.tsx`, models.jumble(seed), { keepnames: seed % 2 === 0 });
  await addChains();
  await addOddFiles();

  await app.start(`
    import { createElement } from 'react';
    import * as THREE from 'three';
    import { openStage } from ${JSON.stringify(STAGE)};
    import { contentsOf } from ${JSON.stringify(path.join(STAGE, '../jsx-probe.js'))};
    const components = ${importsOf(Object.keys(app.codes))};
    const stage = await openStage(96, false);
    // Each module preloads its model, which spares the tests React's pause after a suspension.
    await Promise.all(Object.values(components).map((load) => load()));
    const mounted = () => contentsOf(...stage.scene.children.filter((own) => !own.isLight));
    const modelOf = async (file) => (await components[file]()).Model;
    Object.assign(window, { h: createElement, THREE, components, stage, contentsOf, mounted, modelOf, ready: true });`);
  ({ page, problems } = await app.open());
  page.on('console', (message) => /PropertyBinding/.test(message.text()) && warnings.push(message.text()));
}, 240_000);

afterEach(() => expect([...problems.splice(0), ...warnings.splice(0)]).toEqual([]));

const urlOf = (file) => `/${path.parse(file).name}.glb`;

const rmseOf = (file) =>
  page.evaluate(async ([own, url]) => stage.score(await modelOf(own), await stage.reference(url)), [file, urlOf(file)]);

/** Expects a component to hold what three.js loads, and gives both lists. */
async function expectSameContents(file, tolerance = 1e-5) {
  const [made, loaded] = await page.evaluate(
    async ([own, url]) => {
      await stage.show([h(await modelOf(own))]);
      return [mounted(), contentsOf((await stage.load(url)).scene)];
    },
    [file, urlOf(file)],
  );
  const essence = ({ type, vertices, material, instances }) => ({ type, vertices, material, instances });
  expect(made.map(essence)).toEqual(loaded.map(essence));
  for (const [index, { world }] of loaded.entries()) {
    const size = Math.max(1, ...world.map(Math.abs));
    expect(Math.max(...world.map((value, at) => Math.abs(value - made[index].world[at])))).toBeLessThan(
      tolerance * size,
    );
  }
  return { made, loaded };
}

test('all components pass tsc --strict, and have nothing unused', () => {
  const files = Object.keys(app.codes).filter((name) => name.endsWith('.tsx'));
  app.write(
    'Wrong.tsx',
    "import { Model } from './puppet'\nexport const both = [<Model animation='Up' />, <Model animation='Down' />]",
  );
  const picky = { noUnusedLocals: true, noUnusedParameters: true, verbatimModuleSyntax: true };
  expect(typeErrors(app.cwd, [...files, 'Wrong.tsx'], picky)).toEqual([expect.stringMatching(/^Wrong.tsx.*"Down"/)]);
});

test('JX-1: hostile names stay text, and find their objects and clips', async () => {
  const { made, loaded } = await expectSameContents('hostile.tsx');
  const labels = ({ name, userData }) => JSON.stringify([name, JSON.parse(userData).name]);
  expect(made.map(labels)).toEqual(loaded.map(labels));
  expect(await rmseOf('hostile.jsx')).toBeLessThan(1);
  expect(app.codes['hostile.tsx'].replaceAll('\n', '')).not.toMatch(/<\/script|<!--|@jsx|[\p{Cc}\p{Cs}\p{Zl}]/u);

  const depths = await page.evaluate(async (json) => {
    const found = [];
    for (const [index, animation] of JSON.parse(json).entries()) {
      await stage.show([h(await modelOf('hostile.tsx'), { animation })]);
      stage.step(0.5);
      found.push(mounted()[index].world[14]);
    }
    return found;
  }, JSON.stringify(models.HOSTILE));
  expect(depths).toEqual(models.HOSTILE.map(() => expect.closeTo(2.5)));
});

test('JX-2: namesakes get their own geometry and material, whichever loads first', async () => {
  await expectSameContents('namesakes.tsx');
  await expectSameContents('racers.tsx');
  expect(await rmseOf('racers.tsx')).toBeLessThan(1);
  expect(app.codes['namesakes.tsx']).not.toMatch(/nodes\.(Box_1|mesh_4)|materials\.Paint/);
  expect(app.codes['racers.tsx']).not.toMatch(/nodes\.Part/);
});

test.each(['puppet.tsx', 'nameless.tsx', 'bones.tsx'])('JX-3: two copies of %s animate apart', async (file) => {
  const corners = await page.evaluate(async (own) => {
    const Model = await modelOf(own);
    await stage.show([
      h(Model, { animation: 'Right', position: [-5, 0, 0] }),
      h(Model, { animation: 'Up', position: [5, 0, 0] }),
    ]);
    stage.step(0.5);
    return stage.scene
      .getObjectsByProperty('isSkinnedMesh', true)
      .map((mesh) => mesh.localToWorld(mesh.getVertexPosition(2, new THREE.Vector3())).toArray());
  }, file);
  expect(corners.flat()).toEqual([-4, 1, 0, 5, 2, 0].map((value) => expect.closeTo(value)));
  expect(await rmseOf(file)).toBeLessThan(1);
});

test('JX-3: skinned meshes never become instances', async () => {
  expect(app.codes['twins.tsx'].match(/<skinnedMesh/g)).toHaveLength(2);
  expect(await rmseOf('twins.tsx')).toBeLessThan(1);
});

test('JX-4: cameras keep their projection, and lights their colour, cone and direction', async () => {
  const { made, loaded } = await expectSameContents('studio.tsx');
  expect(made.map(({ name }) => name).slice(3)).toEqual(['Lens', 'Plan', 'Spot', 'Sun', 'Bulb']);
  for (const [index, { figures }] of loaded.entries())
    expect(made[index].figures).toEqual(figures.map((value) => expect.closeTo(value, 5)));
  expect(await rmseOf('studio.tsx')).toBeLessThan(1);
});

test.each(['medley.tsx', 'scattered.tsx', 'jumble0.tsx', 'jumble1.tsx'])(
  'JX-5: %s declares the loaded classes',
  async (file) => {
    const blocks = [...app.codes[file].matchAll(/^ {2}(nodes|materials): \{\n([^}]*)/gm)];
    const declared = blocks.flatMap(([, holder, lines]) =>
      [...lines.matchAll(/ '?([^ ].*?)'?: THREE\.(\w+)/g)].map(([, name, type]) => [holder, name, type]),
    );
    const classes = await page.evaluate(
      async ([url, wanted]) => {
        const objects = (await stage.load(url)).scene.getObjectsByProperty('isObject3D', true);
        const holders = { nodes: objects, materials: objects.flatMap(({ material }) => material ?? []) };
        return wanted.map(
          ([holder, name, type]) => holders[holder].find((own) => own.name === name).constructor === THREE[type],
        );
      },
      [urlOf(file), declared],
    );
    expect(declared.length).toBeGreaterThan(0);
    expect(declared.filter((_, index) => !classes[index])).toEqual([]);
  },
);

test('JX-5: lines, points and unlit materials draw, and bear a second render', async () => {
  await expectSameContents('medley.tsx');
  expect(await rmseOf('medley.tsx')).toBeLessThan(1);
});

test('JX-6: rounding drops no transform, at any precision', async () => {
  await expectSameContents('tiny.tsx', 1e-6);
  const { made } = await expectSameContents('coarse.tsx', 1e-4);
  const { 0: scale, 1: turned, 12: shift } = made[0].world;
  expect([scale / 0.0004, turned / scale / 0.000349, shift / 0.0003]).toEqual(
    [1, 1, 1].map((one) => expect.closeTo(one, 0)),
  );
});

test('JX-7: an animated empty group stays, every track binds, and each copy has its own morph weights', async () => {
  expect(app.codes['morphing.tsx']).toContain('<group name="Pivot">');
  const [playing, other, resting] = await page.evaluate(async () => {
    const Model = await modelOf('morphing.tsx');
    await stage.show([h(Model, { animation: 'Pulse' }), h(Model)]);
    stage.step(0.5);
    return mounted();
  });
  expect([playing.world[13], other.world[13], resting.world[13]]).toEqual([0.5, -1, 0].map((y) => expect.closeTo(y)));
  expect([playing.morphs, resting.morphs]).toEqual(
    [expect.closeTo(0.5), 0.25].map((weight) => [{ Swell: 0 }, [weight]]),
  );
});

test('JX-8: GPU instances keep their count, matrices and children, and each node its material', async () => {
  const { made } = await expectSameContents('scattered.tsx');
  expect(made.map(({ material }) => material[0])).toEqual(['Paint0', 'Paint1', 'Paint2']);
  expect(made[0].instances[0]).toBe(3);
  expect(await rmseOf('scattered.tsx')).toBeLessThan(1);
});

test.each(SEEDS)('a jumble of names and transforms comes out as it loads: seed %i', async (seed) => {
  const { made, loaded } = await expectSameContents(`jumble${seed}.tsx`, 2e-4);
  // Which of several meshes of one name loads first differs between the two loaders.
  const names = (contents) => contents.map(({ name }) => name).sort();
  if (seed % 2 === 0 && !app.codes[`jumble${seed}.tsx`].includes('name={parts.'))
    expect(names(made)).toEqual(names(loaded));
});

test.each(['draco', 'meshopt', 'khr', 'ktx2', 'twoScenes', 'listedTwice', 'transformed'])(
  '%s draws as it loads',
  async (name) => {
    expect(await rmseOf(`${name}.tsx`)).toBeLessThan(1);
  },
);

test('--shadows reaches every mesh, also on a bone', async () => {
  const { made } = await expectSameContents('shadows.jsx');
  expect(made.filter(({ castsShadow }) => castsShadow)).toEqual(made.filter(({ type }) => type.endsWith('Mesh')));
});

test.each([
  ['repeats.tsx', 1 + 2 * 3],
  ['all.tsx', 6],
])('three copies of %s share their draw calls', async (file, calls) => {
  expect(await rmseOf(file)).toBeLessThan(1);
  const drawn = await page.evaluate(async (own) => {
    const { Model, Instances } = await components[own]();
    await stage.show([h(Instances, null, h(Model), h(Model), h(Model))]);
    stage.step(0, new THREE.PerspectiveCamera().translateZ(50));
    return stage.renderer.info.render.calls;
  }, file);
  expect(drawn).toBe(calls);
});

test.each(['chain.tsx', 'packed.tsx'])('%s switches at the measured distances from its centre', async (file) => {
  const distances = chain.slice(1).flatMap(({ distance }) => [0.85 * distance, 1.01 * distance]);
  const seen = await page.evaluate(
    async ([own, all]) => {
      await stage.show([h(await modelOf(own))]);
      return all.map((distance) => {
        const camera = new THREE.PerspectiveCamera(50, 1, 0.1, 1e6);
        camera.position.set(50, 1, distance);
        camera.updateMatrixWorld();
        stage.step(0, camera);
        return [stage.renderer.info.render.triangles, ...mounted()[0].world.slice(12, 15)];
      });
    },
    [file, distances],
  );
  const place = [50, 0, 0].map((value) => expect.closeTo(value));
  expect(seen).toEqual([0, 1, 1, 2].map((level) => [chain[level].totalTriangles, ...place]));
  expect(app.codes[file].match(/function Level/g)).toHaveLength(1);
});

test('levels with different nodes get a component each', async () => {
  const skinned = await page.evaluate(async () => {
    await stage.show([h(await modelOf('unlike.tsx'))]);
    return [5, 20].map((distance) => {
      stage.step(0, new THREE.PerspectiveCamera().translateZ(distance));
      return mounted().some(({ type }) => type === 'SkinnedMesh');
    });
  });
  expect(skinned).toEqual([false, true]);
});
