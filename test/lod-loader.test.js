import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { generateLOD } from 'meshwright/lod';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { animate } from './support/audit.js';
import { launchChromium, watchedPage } from './support/browser.js';
import { ball, picture, sphere } from './support/models.js';
import { project, ROOT } from './support/project.js';
import { Scene } from './support/render.js';

const LOADER = path.join(ROOT, 'packages/viewer/dist/three.js');
const HEIGHT = 256;
const PAGE = `<!doctype html><link rel="icon" href="data:,">
<script type="importmap">{ "imports": { "three": "/three/build/three.module.js" } }</script>
<script type="module">
  import * as THREE from 'three';
  import { GLTFLoader } from '/three/examples/jsm/loaders/GLTFLoader.js';
  import { GLTFLODExtension, loadLOD } from '/loader.js';
  const renderer = new THREE.WebGLRenderer();
  renderer.setSize(${HEIGHT}, ${HEIGHT});
  const [scene, camera] = [new THREE.Scene(), new THREE.PerspectiveCamera(50, 1, 0.01, 1e5)];
  /** Draws from where a sphere spans this many pixels, and gives the triangles. */
  function draw(pixels, { center, radius } = window.bounds) {
    camera.position.set(...center).z += (radius * ${HEIGHT}) / Math.tan((25 * Math.PI) / 180) / pixels;
    renderer.render(scene, camera);
    return renderer.info.render.triangles;
  }
  async function until(holds) {
    while (!holds()) await new Promise((done) => setTimeout(done, 5));
  }
  Object.assign(window, { THREE, GLTFLoader, GLTFLODExtension, loadLOD, renderer, scene, camera, draw, until });
</script>`;

let browser;
beforeAll(async () => {
  browser = await launchChromium();
}, 120_000);
afterAll(() => browser.close(), 60_000);

/** An app with the model's chain under /models. `bounds`, `limits` and `url` are those of its manifest. */
async function app(model, options, name = 'a') {
  const folder = project({ [`models/${name}.glb`]: model.glb() });
  const settings = { cwd: folder.cwd, levels: 2, ratio: 0.3, write: true, verify: false, effort: 'low', ...options };
  await generateLOD('models', settings);
  const manifest = JSON.parse(folder.read(`models/${name}.lod.json`));
  const fetched = [];
  const server = createServer(async ({ url }, response) => {
    const file = decodeURIComponent(url.split('?')[0]);
    if (file === '/') return response.setHeader('content-type', 'text/html').end(PAGE);
    if (file.endsWith('.glb')) fetched.push(path.basename(file));
    const place = file.startsWith('/three/') ? path.join(ROOT, 'node_modules', file) : folder.at(file);
    const data = await readFile(file === '/loader.js' ? LOADER : place).catch(() => null);
    response.writeHead(data ? 200 : 404, { 'content-type': 'text/javascript' }).end(data);
  });
  await new Promise((done) => server.listen(0, '127.0.0.1', done));
  const { page, problems } = await watchedPage(browser, { viewport: { width: 300, height: 2 * HEIGHT } });
  onTestFinished(async () => {
    await page.close();
    server.close();
    expect(problems).toEqual([]);
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const limits = manifest.levels.map(({ screenHeight }) => screenHeight);
  const url = `models/${encodeURIComponent(name)}.lod.json?from=a/b`;
  await page.evaluate((given) => void Object.assign(window, given), { bounds: manifest.bounds, limits, url });
  return { ...folder, page, problems, fetched, triangles: manifest.levels.map((level) => level.triangles) };
}

/** A nameless joint carries a ball 10 along X, while a morph swells it. */
function puppet() {
  const [model, shape] = [new Scene(), sphere(24, 12)];
  const count = shape.POSITION.length / 3;
  const each = (values) => Array(count).fill(values).flat();
  const targets = [{ POSITION: model.accessor(shape.POSITION, 3, { bounds: true }) }];
  const skinned = { ...shape, JOINTS_0: each([0, 0, 0, 0]), WEIGHTS_0: each([1, 0, 0, 0]) };
  model.place(skinned, { targets }, { name: 'Body', skin: model.add('skins', { joints: [1] }) }).node({});
  animate(model, 1, 'translation', [0, 1], [0, 0, 0, 10, 0, 0]);
  return animate(model, 0, 'weights', [0, 1], [0, 1]);
}

test('it is under 3 kB gzipped, and imports only three', () => {
  const code = readFileSync(LOADER);
  expect(gzipSync(code).length).toBeLessThan(3000);
  expect(new Set(String(code).match(/(?<=from\s*")[^"]+/g))).toEqual(new Set(['three']));
});

test('the coarsest level comes first, finer ones when needed, and a limit does not flicker', async () => {
  const { page, fetched, triangles } = await app(ball(), {}, 'a #1 50%');
  const far = await page.evaluate(async () => {
    window.lod = await loadLOD(url, new GLTFLoader(), { renderer });
    scene.add(lod);
    return [lod instanceof THREE.LOD, lod.getCurrentLevel(), draw(0.99 * limits[2])];
  });
  expect(far).toEqual([true, 2, triangles[2]]);
  expect(fetched).toEqual(['a #1 50%_lod2.glb']);

  const whileWaiting = await page.evaluate(async () => {
    const first = draw(1.01 * limits[2]);
    await until(() => draw(1.01 * limits[2]) !== first);
    return first;
  });
  expect(whileWaiting).toBe(triangles[2]);
  expect(fetched).toHaveLength(2);
  const around = await page.evaluate(() => [1.01, 0.95, 0.89, 0.95, 1.01].map((share) => draw(share * limits[2])));
  expect(around).toEqual([1, 1, 2, 2, 1].map((level) => triangles[level]));

  await page.evaluate(() => until(() => draw(2 * limits[1]) && lod.getCurrentLevel() === 0));
  expect(fetched).toEqual(['_lod2', '_lod1', ''].map((suffix) => `a #1 50%${suffix}.glb`));
});

test('size on the screen follows scale, zoom, the canvas or window, and an orthographic camera', async () => {
  const { page } = await app(new Scene().place(sphere(24, 12), {}, { translation: [50, 0, 0] }));
  const levels = await page.evaluate(async () => {
    const [lod, byWindow] = [await loadLOD(url, new GLTFLoader(), { renderer }), await loadLOD(url, new GLTFLoader())];
    for (const own of [lod, byWindow]) for (const level of [0, 1, 2]) await own.show(level);
    scene.add(lod, byWindow);
    const levelAt = (share, sphere) => draw(share * limits[2], sphere) && lod.getCurrentLevel();
    const seen = { plain: levelAt(0.55), inTallerWindow: byWindow.getCurrentLevel() };
    Object.assign(camera, { zoom: 2 }).updateProjectionMatrix();
    seen.zoomed = levelAt(0.55);
    Object.assign(camera, { zoom: 1 }).updateProjectionMatrix();
    levelAt(0.55);
    lod.scale.setScalar(2);
    seen.scaled = levelAt(0.55, { ...bounds, center: [100, 0, 0] });
    seen.orthographic = [0.8, 1.05].map((share) => {
      const half = (2 * bounds.radius * renderer.domElement.height) / (share * limits[2]);
      renderer.render(scene, new THREE.OrthographicCamera(-half, half, half, -half));
      return lod.getCurrentLevel();
    });
    return seen;
  });
  expect(levels).toEqual({ plain: 2, inTallerWindow: 1, zoomed: 1, scaled: 1, orthographic: [2, 1] });
});

test.each([false, true])('one mixer moves every level, and rays hit only the shown one (pack: %s)', async (pack) => {
  const { page } = await app(puppet(), { pack });
  const hits = await page.evaluate(async () => {
    const lod = Object.assign(await loadLOD(url, new GLTFLoader()), { autoUpdate: false });
    const mixer = new THREE.AnimationMixer(lod);
    for (const clip of lod.animations) mixer.clipAction(clip).play();
    mixer.update(0.5);
    scene.add(lod);
    const found = [];
    for (const level of [2, 0, 1]) {
      await lod.show(level);
      draw(10);
      lod.traverse(
        (object) => object.isSkinnedMesh && Object.assign(object, { boundingBox: null }).computeBoundingSphere(),
      );
      const ray = new THREE.Raycaster(new THREE.Vector3(5.01, 0.02, 9), new THREE.Vector3(0, 0, -1));
      found.push(ray.intersectObject(scene).map(({ point }) => Math.round(2 * point.z) / 2));
    }
    return found;
  });
  expect(hits).toEqual([[1.5], [1.5], [1.5]]);
});

test('clones switch apart, share downloads, and keep their own bones', async () => {
  const { page, fetched } = await app(puppet());
  const seen = await page.evaluate(async () => {
    const lod = await loadLOD(url, new GLTFLoader(), { renderer });
    const [near, far] = [lod.clone(), lod.clone()];
    far.position.z = -1e4;
    scene.add(lod, near, far);
    await until(() => draw(2 * limits[1]) && lod.getCurrentLevel() + near.getCurrentLevel() === 0);
    const [a, b] = [lod, near].map(({ levels }) => levels[0].object.getObjectByName('Body'));
    return [far.getCurrentLevel(), a.geometry === b.geometry, b.skeleton.bones[0].parent === b.parent];
  });
  expect(seen).toEqual([2, true, true]);
  expect(fetched).toEqual(['a_lod2.glb', 'a.glb']);
});

test('dispose frees the GPU, and drops a level that is on its way', async () => {
  const model = new Scene();
  model.place(sphere(24, 12), model.unlit({ baseColorTexture: model.map(await picture()) }));
  const { page } = await app(model);
  const seen = await page.evaluate(async () => {
    const lod = await loadLOD(url, new GLTFLoader(), { renderer });
    scene.add(lod);
    draw(1);
    await until(() => draw(1.01 * limits[2]) && lod.getCurrentLevel() === 1);
    const memory = () => ({ ...renderer.info.memory, programs: renderer.info.programs.length });
    const [before, late] = [memory(), lod.show(0)];
    lod.dispose();
    await late;
    return [before, memory(), scene.children.length, lod.levels[0].object.children.length];
  });
  expect(seen).toEqual([
    { geometries: 2, textures: 2, programs: 1 },
    { geometries: 0, textures: 0, programs: 0 },
    0,
    0,
  ]);
});

test('a level that fails is reported once and the next serves; a wrong manifest rejects', async () => {
  const { page, write, read, fetched, problems } = await app(ball());
  write('models/a.glb', 'no model');
  write('next.json', { ...JSON.parse(read('models/a.lod.json')), version: 2 });
  const failed = await page.evaluate(async () => {
    const levels = [];
    const lod = await loadLOD(url, new GLTFLoader(), { renderer, onError: (_, level) => levels.push(level) });
    scene.add(lod);
    await until(() => draw(2 * limits[1]) && lod.getCurrentLevel() === 1);
    return levels;
  });
  expect([failed, fetched]).toEqual([[0], ['a_lod2.glb', 'a.glb', 'a_lod1.glb']]);
  const load = (given) => page.evaluate((own) => loadLOD(own, new GLTFLoader()), given);
  await expect(load('next.json')).rejects.toThrow('next.json is no LOD manifest of version 1');
  await expect(load('gone.json')).rejects.toThrow('gone.json answered with 404');
  await expect.poll(() => problems.splice(0)).toEqual([expect.stringContaining('404')]);
});

test("a packed file switches at its manifest's limits, through the plugin or through loadLOD", async () => {
  const placed = { name: 'Ball', translation: [3, 0, 0], scale: [2, 2, 2] };
  const { page, triangles } = await app(new Scene().place(sphere(24, 12), {}, placed), { pack: true });
  const seen = await page.evaluate(async () => {
    const loader = new GLTFLoader().setPath('models/').register((parser) => new GLTFLODExtension(parser, { renderer }));
    const { scene: withPlugin } = await loader.loadAsync('a_lods.glb');
    const roots = [withPlugin.clone(), withPlugin, await loadLOD('a.lod.json', loader, { renderer })];
    const sizes = [0.98 * limits[2], 1.02 * limits[2], 1.02 * limits[1], 0.95 * limits[1], 0.88 * limits[1]];
    return roots.map((root) => [
      scene.clear().add(root).getObjectByName('Ball').isMesh,
      ...sizes.map((size) => draw(size)),
    ]);
  });
  expect(seen).toEqual(Array(3).fill([true, ...[2, 1, 0, 0, 1].map((level) => triangles[level])]));
});

test('packed instances go by the nearest that one of them may be', async () => {
  const model = new Scene().use('EXT_mesh_gpu_instancing');
  const attributes = { TRANSLATION: model.accessor([0, 0, 0, 0, 0, -5000], 3) };
  model.place(sphere(24, 12), {}, { extensions: { EXT_mesh_gpu_instancing: { attributes } } });
  const { page, triangles } = await app(model, { pack: true });
  const seen = await page.evaluate(async () => {
    const loader = new GLTFLoader().register((parser) => new GLTFLODExtension(parser, { renderer }));
    scene.add((await loader.loadAsync('models/a_lods.glb')).scene);
    return [2, 250].map((pixels) => draw(pixels, { center: [0, 0, 0], radius: Math.sqrt(3) }));
  });
  expect(seen).toEqual([triangles[2], triangles[0]]);
});
