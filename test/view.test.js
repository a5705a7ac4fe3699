import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, renameSync } from 'node:fs';
import { request } from 'node:http';
import { compress } from 'meshwright/compress';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { animate, noise, painted } from './support/audit.js';
import { launchChromium } from './support/browser.js';
import { ball, picture, sphere, unpackGLB } from './support/models.js';
import { BIN, project } from './support/project.js';
import { BLUE, GREEN, panel, RED, Scene } from './support/render.js';
import { eventually, isBlue, isGreen, isRed, openViewer, startView } from './support/viewer.js';

const HOSTILE = `it's "a" */ </script><img src=x onerror="document.title='run'">`;
const colored = (color, shape = panel()) => {
  const model = new Scene();
  return model.place(shape, model.unlit(color.map((value) => value / 255)));
};
const isMarked = (r, g, b) => r > 150 && r > 1.3 * g && g > 1.5 * b;

describe('the page', { timeout: 180_000 }, () => {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  }, 120_000);
  afterAll(() => browser.close(), 60_000);

  async function view(files, line, before) {
    const folder = project(files);
    if (before) expect((await folder.run(`${before} --write --effort low --no-verify`)).code).toBe(0);
    const server = await startView(folder, line);
    return { ...folder, ...server, ...(await openViewer(browser, server.url)) };
  }

  test('a slider parts two models under one camera, which a reload leaves where it is', async () => {
    const files = { 'a.glb': colored(RED).glb(), 'b.glb': colored(GREEN).glb() };
    const { page, count, labels, write, at, output } = await view(files, 'a.glb b.glb');
    const areas = async () => [await count(isRed), await count(isGreen)];
    const [red, green] = await areas();
    expect(Math.min(red, green)).toBeGreaterThan(10_000);
    expect(await count((r, g, b, x) => (x < 0.5 ? isGreen : isRed)(r, g, b))).toBe(0);
    expect(await labels()).toEqual(['a.glb2 triangles · 1 draw call', 'b.glb2 triangles · 1 draw call']);
    expect(await page.locator('#stats canvas').count()).toBe(3);
    expect(await page.textContent('#gpu')).toContain('software');
    await eventually(() => page.textContent('#panel')).toMatch(/BeforeAfter.*Triangles22/);

    await page.locator('#slider').hover();
    await page.mouse.down();
    await page.mouse.move(0, 300);
    await page.mouse.up();
    expect((await areas()).map((area) => area / (red + green))).toEqual([0, expect.closeTo(1, 1)]);
    await page.mouse.move(300, 200);
    await page.mouse.down();
    await page.mouse.move(260, 200);
    await page.mouse.up();
    const turned = await count(isGreen);
    expect(turned).toBeLessThan(0.8 * (red + green));
    await page.locator('#slider').press('End');
    expect(await areas()).toEqual([expect.closeTo(turned, -2), 0]);

    write('a.glb', colored(BLUE).glb().subarray(0, 100));
    await eventually(() => page.textContent('#messages')).toContain('a.glb: The file is truncated');
    expect(output.stderr).toContain('a.glb: The file is truncated');
    expect(await count(isRed)).toBeCloseTo(turned, -2);
    write('saved', colored(BLUE).glb());
    renameSync(at('saved'), at('a.glb'));
    await eventually(() => count(isBlue)).toBeCloseTo(turned, -2);
    await eventually(() => page.textContent('#messages')).toBe('');
  });

  test('it colours by draw call and by density, lists textures, highlights findings, and keeps names as text', async () => {
    const model = new Scene();
    for (const [index, side] of [16, 256].entries()) {
      const baseColorTexture = model.map(await painted('png', side, side, (x, y) => noise(x, y).with(0, 0)));
      model.place(panel(index, index + 1), model.unlit({ baseColorTexture }, { name: HOSTILE }), { name: HOSTILE });
      model.json.images[index].name = HOSTILE;
    }
    const config = { audit: { budgets: { textureSize: 100 } } };
    const name = `<b>'a".glb`;
    const { page, press, count, picture } = await view({ [name]: model.glb(), 'meshwright.config.json': config }, name);
    /** The colours in the middle of the left and the right panel. */
    async function colors() {
      const { data, info } = await picture();
      const pixelAt = (x) => 3 * ((info.height >> 1) * info.width + Math.round(x * info.width));
      return [0.35, 0.65].map((x) => [...data.subarray(pixelAt(x), pixelAt(x) + 3)]);
    }
    const strongest = async () => (await colors()).map((color) => color.indexOf(Math.max(...color)));
    await press('Clay');
    expect((await colors()).flat().every((value) => value > 150)).toBe(true);
    await press('Draw calls');
    expect(await strongest()).toEqual([0, 2]);

    await press('Textures 2');
    await press('Texel density');
    // 16 texels a metre is the green middle, and 256 is past the red end.
    expect([await page.textContent('#legend'), await strongest()]).toEqual([expect.stringContaining('−24816'), [1, 0]]);
    for (let step = 0; step < 4; step++) await press('Double the scale');
    expect([await page.textContent('#legend'), await strongest()]).toEqual([expect.stringContaining('−3264'), [2, 1]]);
    expect(await page.locator('.texture').first().textContent()).toContain(`${HOSTILE}256×256 PNG`);
    await press('Enlarge');
    await eventually(() => page.evaluate(() => [...document.images].map((own) => own.naturalWidth))).toEqual([
      128, 16, 256,
    ]);
    await page.keyboard.press('Escape');
    await press('16×16');
    expect((await colors()).map((color) => isMarked(...color))).toEqual([true, false]);

    await press('Findings');
    await press('budget/texture-size');
    expect((await colors()).map((color) => isMarked(...color))).toEqual([false, true]);
    const marked = await count(isMarked);
    await page.keyboard.press('f');
    expect(await count(isMarked)).toBeGreaterThan(1.2 * marked);
    await page.locator('#canvas').click();
    expect(await page.textContent('#picked')).toBe(`${HOSTILE}Material ${HOSTILE}2 triangles`);
    expect([await page.title(), await page.textContent('h1')]).toEqual([`${name} · meshwright`, name]);
    expect(await page.locator('img[src=x], body script').count()).toBe(0);
  });

  test.each([
    ['a.lod.json', ''],
    ['a.lod.json', ' --pack'],
    ['a_lods.glb', ' --pack'],
  ])('%s from lod%s has levels, wireframe and clips', async (file, flag) => {
    const model = animate(colored(RED, sphere(24, 12)), 0, 'scale', [0, 1], [1, 1, 1, 0, 0, 0], { name: HOSTILE });
    const { page, press, count, labels } = await view({ 'a.glb': model.glb() }, file, `lod a.glb --levels 2${flag}`);
    await eventually(labels).toEqual([expect.stringContaining('LOD 0 · 528 triangles')]);
    await page.locator('#canvas').dispatchEvent('wheel', { deltaY: 6000, clientX: 275, clientY: 300 });
    await eventually(labels).toEqual([expect.stringContaining('LOD 2 · 132 triangles')]);
    await press('Frame');
    await press('LOD 1');
    await eventually(labels).toEqual([expect.stringContaining('LOD 1 · 264 triangles')]);
    const whole = await count(isRed);
    await press('Wireframe');
    expect((await count(isRed)) / whole).toSatisfy((share) => share > 0.3 && share < 0.95);
    await press('Wireframe');

    await press('Compare with LOD 0');
    await eventually(labels).toEqual([expect.stringContaining('LOD 0 · 528'), expect.stringContaining('LOD 1 · 264')]);
    await page.getByLabel('Clip').selectOption({ label: HOSTILE });
    await eventually(() => count(isRed)).toBeLessThan(0.8 * whole);
    await page.getByLabel('Time').fill('0.5');
    expect((await count(isRed)) / whole).toSatisfy((share) => share > 0.2 && share < 0.28);
  });

  test('it opens every codec and container, and follows a resource that changes', async () => {
    const [red, green] = [await picture('png', '#f00', 64), await picture('png', '#0f0', 64)];
    const textured = (columns, image) => {
      const model = new Scene();
      const baseColorTexture = model.map(red);
      if (image) model.json.images[0] = image;
      return model.place(sphere(columns, 8), model.unlit({ baseColorTexture }));
    };
    const { page, write, labels, count } = await view({ model: ball().glb(), 'my red.png': red.data }, 'model');
    async function shows(content, triangles, test = isRed) {
      write('model', content);
      await eventually(labels).toEqual([`model${triangles} triangle${triangles > 1 ? 's' : ''} · 1 draw call`]);
      expect(await count(test)).toBeGreaterThan(5000);
    }
    const codecs = [
      [{ codec: 'draco', textureFormat: 'webp' }, 'KHR_draco_mesh_compression'],
      [{ codec: 'meshopt', textureFormat: 'avif' }, 'EXT_meshopt_compression'],
      [{ codec: 'meshopt-khr', textureFormat: 'jpeg' }, 'KHR_meshopt_compression'],
      [{ codec: 'quantize', textureFormat: 'ktx2' }, 'KHR_texture_basisu'],
    ];
    let last;
    for (const [index, [options, extension]] of codecs.entries()) {
      const { files } = await compress(textured(20 + index).glb(), {
        ...options,
        keepUnusedTexels: true,
        verify: false,
      });
      last = unpackGLB(files[0].outputs[0].data);
      expect(last.json.extensionsUsed).toContain(extension);
      await shows(files[0].outputs[0].data, 14 * (20 + index));
    }
    write('undeclared.ktx2', last.image(0));
    await shows(textured(10, { uri: 'undeclared.ktx2' }).glb(), 140);
    write('a.mtl', 'newmtl red\nmap_Kd my red.png\n');
    await shows('mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl red\nf 1/1 2/1 3/1\n', 1, (r, g) => r > 2 * g);
    await shows(
      textured(11, { uri: 'https://example.invalid/a.png' }).glb(),
      154,
      (r, g, b) => Math.min(r, g, b) > 200,
    );
    await eventually(() => page.textContent('#panel')).toContain('Images that are missing or damaged are left out.');

    const loose = textured(12, { uri: 'my%20red.png' });
    write('data/a.bin', loose.bin());
    await shows(Buffer.from(`\ufeff${loose.gltf('data\\a.bin')}`, 'utf16le'), 168);
    write('my red.png', green.data);
    await eventually(() => count(isGreen)).toBeGreaterThan(10_000);
  });
});

describe('the server', () => {
  const ask = (url, path, options) =>
    new Promise((resolve, reject) => {
      const done = async (response) =>
        resolve({ status: response.statusCode, body: Buffer.concat(await response.toArray()) });
      request(url, { path, agent: false, ...options }, done)
        .on('error', reject)
        .end();
    });

  test('it gives out only the named model, and only under a loopback name', async () => {
    const model = new Scene();
    model.place(panel(), { material: model.textured({ uri: '../private.txt' }) });
    const folder = project({ 'm/a.glb': model.glb(), 'm/b.glb': ball().glb(), 'private.txt': 'Dear diary' });
    const { url } = await startView(folder, 'm/a.glb');
    const { status, body } = await ask(url, '/models/0/0.glb');
    expect([status, unpackGLB(body).json.meshes.length, body.includes('Dear diary')]).toEqual([200, 1, false]);
    const others = ['/m/b.glb', '/b.glb', '/models/0/b.glb', '/models/1/0.glb', '/models/0/0/0.large.webp'];
    for (const path of [...others, '/private.txt', '/../index.js', '/%2e%2e/index.js', '/%', folder.at('private.txt')])
      expect([path, (await ask(url, path)).status]).toEqual([path, 404]);
    const statusAs = async (host) => (await ask(url, '/models/0/0.glb', { headers: { host } })).status;
    const hosts = ['localhost:9000', 'example.invalid', 'localhost.example.invalid', '127.0.0.1.example.invalid'];
    expect(await Promise.all(hosts.map(statusAs))).toEqual([200, 403, 403, 403]);
    expect((await ask(url, '/', { method: 'POST' })).status).toBe(405);
  });

  test('what it cannot open is named, with the way out', async () => {
    const manifest = (file) => ({
      kind: 'meshwright-lod',
      version: 1,
      bounds: { center: [0, 0, 0] },
      levels: [{ file }],
    });
    const folder = project({
      'a.glb': ball().glb(),
      'm/empty.glb': '',
      'other.json': {},
      'gone.lod.json': manifest('gone.glb'),
      'stray.lod.json': manifest('other.json'),
    });
    const { port } = new URL((await startView(folder, 'a.glb')).url);
    for (const [line, code, message] of [
      ['b.glb', 3, 'b.glb: No such file'],
      ['m', 2, 'm: This is not a file'],
      ['a.glb m/empty.glb', 3, 'm/empty.glb: The file is empty'],
      ['other.json', 2, 'other.json: This is no LOD manifest'],
      ['gone.lod.json', 3, 'gone.glb: No such file'],
      ['stray.lod.json', 2, 'stray.lod.json: The level "other.json" is no model'],
      [`a.glb --port ${port}`, 2, `Cannot use port ${port} (EADDRINUSE)`],
    ]) {
      expect(await folder.run(`view ${line}`)).toMatchObject({ code, stderr: expect.stringContaining(message) });
    }
  });

  test.runIf(process.platform === 'linux')('--open hands the address to the desktop, and Ctrl-C ends it', async () => {
    const { cwd, at, read } = project({ 'a.glb': ball().glb(), 'bin/xdg-open': '#!/bin/sh\necho "$1" > "$0.txt"' });
    chmodSync(at('bin/xdg-open'), 0o755);
    const child = spawn(process.execPath, [BIN, 'view', 'a.glb', '--open'], { cwd, env: { PATH: at('bin') } });
    onTestFinished(() => child.kill('SIGKILL'));
    const [url] = /http:\S+/.exec(await once(child.stdout, 'data'));
    await eventually(() => existsSync(at('bin/xdg-open.txt')) && String(read('bin/xdg-open.txt'))).toBe(`${url}\n`);
    expect((await fetch(`${url}events`)).status).toBe(200);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});
