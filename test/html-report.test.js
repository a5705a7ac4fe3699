import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium, watchedPage } from './support/browser.js';
import { ball, Gltf, picture, sphere, TRIANGLE } from './support/models.js';
import { pluginSource, project } from './support/project.js';

const HOSTILE = `</script><img src=x onerror=alert(1)>"'*/&amp;`;
const LOD = 'lod in --target 0.2 --effort low --jobs 1';
const globe = (detail) => new Gltf().place(sphere(detail, detail)).glb();
const picturesIn = (page) =>
  [...String(page).matchAll(/<img alt="([^"]+)" src="[^,]*,([^"]*)"/g)].map(([, name, data]) => ({ name, data }));
const namesIn = (page) => picturesIn(page).map(({ name }) => name);

let browser;
beforeAll(async () => {
  browser = await launchChromium();
}, 60_000);
afterAll(() => browser?.close());

async function open(file) {
  const { page, problems } = await watchedPage(browser);
  const url = pathToFileURL(file).href;
  page.on(
    'request',
    (request) => request.url() !== url && !request.url().startsWith('data:') && problems.push(request.url()),
  );
  page.on('dialog', (dialog) => problems.push(dialog.message()));
  await page.goto(url);
  return { page, problems };
}

test('the page sorts, filters and shows its pictures, with no error and no request', async () => {
  const { run, at, list } = project({
    'in/a.glb': globe(8),
    'in/b.glb': globe(40),
    'in/c.glb': globe(20),
    'in/d.glb': '',
  });
  expect((await run(`${LOD} --reporter html -o report.html`)).code).toBe(3);
  expect(list('in')).toHaveLength(4);
  const { page, problems } = await open(at('report.html'));
  const order = async () =>
    (await page.locator('#models tbody th:visible').allTextContents()).map((name) => name[3]).join('');
  expect(await order()).toBe('dabc');
  // As text, "9.9 kB" would follow "20.1 kB".
  for (const [title, expected] of [
    ['Size', 'bcad'],
    ['Size', 'acbd'],
    ['Model', 'abcd'],
  ]) {
    await page.getByRole('button', { name: title }).click();
    expect(await order()).toBe(expected);
  }
  const widths = await page.locator('article > .tiles img').evaluateAll((all) => all.map((own) => own.naturalWidth));
  expect(widths).toEqual(Array(9).fill(512));
  expect(await page.locator('article').first().textContent()).toContain('The file is empty');

  const boxes = await page
    .locator('.treemap a[href]')
    .evaluateAll((all) => all.map((own) => own.offsetWidth * own.offsetHeight));
  expect(boxes[0] / boxes[1]).toBeCloseTo(globe(40).length / globe(20).length, 0);

  await page.getByRole('searchbox').fill('B.GL');
  expect([await order(), await page.locator('article:visible').count()]).toEqual(['b', 1]);
  expect(problems).toEqual([]);
});

test('names stay text', async () => {
  const model = new Gltf();
  model.place(sphere(12, 12), { material: model.textured(await picture(), { name: HOSTILE }) });
  model.place(TRIANGLE, { material: model.textured({ uri: HOSTILE }) });
  model.json.meshes[0].name = HOSTILE;
  model.json.images[0].name = `${HOSTILE}\u202e`;
  const name = HOSTILE.replaceAll('/', '');
  const { run, at } = project({ [`in/${name}.glb`]: model.glb(), 'in/b.glb': ball().glb() });
  await run('audit in --details --jobs 1 --reporter html -o report.html');
  const { page, problems } = await open(at('report.html'));
  expect(await page.locator('script, img:not([src^="data:image/webp"])').count()).toBe(1);
  expect(await page.locator('#models').textContent()).toContain(`in/${name}.glb`);
  expect(await page.locator('.treemap b').allTextContents()).toContain(HOSTILE);
  expect(await page.locator('.findings').first().textContent()).toContain('</script><img src=x');
  expect([(await page.content()).includes('\u202e'), problems]).toEqual([false, []]);
});

test('the heat map is hot where the model has changed, also for an output that is withheld', async () => {
  const { run } = project({ 'in/a.glb': globe(24) });
  const hottest = async (line) => {
    const { stdout } = await run(`${line} --reporter html`);
    const { data } = picturesIn(stdout).find(({ name }) => name === 'Difference');
    return [(await sharp(Buffer.from(data, 'base64')).stats()).channels[0].max > 200, stdout.includes('>Withheld<')];
  };
  expect(await hottest('compare in/a.glb in/a.glb')).toEqual([false, false]);
  expect(await hottest('lod in --target 0.03 --effort low --max-visual-error 0.1')).toEqual([true, true]);
});

test('pictures are drawn from cached outputs, and then cached themselves', async () => {
  const body = `(await import('node:fs')).appendFileSync(new URL('runs.log', import.meta.url), 'x');
    return { outputs: [{ suffix: '_copy', document: await model.createDocument() }] };`;
  const files = { 'p.mjs': pluginSource('copy', body), '.meshwrightrc.json': { plugins: ['./p.mjs'] } };
  const { run, read } = project({ ...files, 'a.glb': ball().glb() }).linked();
  await run('copy a.glb');
  await run('copy a.glb --reporter html -o report.html');
  const first = String(read('report.html'));
  expect(namesIn(first)).toEqual(['Before', 'After', 'Difference']);
  expect((await run('copy a.glb --reporter html -o report.html')).stdout).toContain('1 from the cache');
  expect([String(read('report.html')), String(read('runs.log'))]).toEqual([first, 'x']);
});

test.each([
  ['analyze in', ['The model']],
  ['snapshot in --size 32', ['The model']],
  ['diff in in', ['Before', 'After', 'Difference']],
  ['lod in --levels 2 --effort low --no-verify --format gltf', ['Before', 'a_lod1.gltf', 'Difference', 'a_lod2.gltf']],
])('"%s" has its pictures', async (line, names) => {
  const { stdout } = await project({ 'in/a.glb': globe(16) }).run(`${line} --reporter html`);
  expect(namesIn(stdout).slice(0, 4)).toEqual(names);
});

test('a saved report gets pictures of the files that are still the same', async () => {
  const { run, write } = project({ 'in/a.glb': globe(16) });
  await run(`${LOD} --no-verify --write -o saved.json`);
  expect(namesIn((await run('report saved.json --reporter html')).stdout)).toContain('After');
  write('in/a.glb', globe(8));
  const { stdout } = await run('report saved.json --reporter html');
  expect([namesIn(stdout), stdout]).toEqual([[], expect.stringContaining('in/a.glb has changed since')]);
});

test("a project's own html reporter comes first", async () => {
  const plugin = `import { definePlugin } from 'meshwright';
    export default definePlugin({ name: 'p', reporters: [{ name: 'html', render: () => 'mine' }] });`;
  const { run } = project({
    'a.glb': ball().glb(),
    'p.mjs': plugin,
    '.meshwrightrc.json': { plugins: ['./p.mjs'] },
  }).linked();
  expect((await run('analyze a.glb --reporter html')).stdout).toBe('mine');
});
