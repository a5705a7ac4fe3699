import sharp from 'sharp';
import { beforeAll, expect, test, vi } from 'vitest';
import { addClip } from './support/compress.js';
import { importsOf, typeErrors } from './support/jsx-app.js';
import * as models from './support/jsx-models.js';
import { site } from './support/jsx-site.js';
import { Gltf, picture } from './support/models.js';
import { at, CUBE, paint } from './support/scenery.js';

vi.setConfig({ testTimeout: 180_000 });

const app = site();
const ogl = { renderer: 'ogl' };

/** As a user would edit it: the model moves up by what a context says. */
function withContext(code) {
  const lifted = code.replace('{...props} dispose', '{...props} position-y={useContext(Lift)} dispose');
  return `import { useContext } from 'react'\nimport { Lift } from './lift'\n${lifted}`;
}

/** One textured mesh under two parents, which OGL's loader would fold into one. */
async function twice() {
  const model = new Gltf();
  const mesh = model.mesh(model.primitive(CUBE, { material: model.textured(await picture('png', 'lime')) }));
  for (const x of [-2, 2])
    model.node({ ...at(x), children: [model.add('nodes', { mesh, ...at(0, x) }), model.add('nodes', {})] });
  return model;
}

beforeAll(async () => {
  await app.add('Trio.tsx', models.trio(), { offscreen: true });
  await app.add('Plain.jsx', models.trio(), { offscreen: true, exportdefault: true });
  await app.add('trio-ogl.tsx', models.trio(), { ...ogl, keepnames: true });
  await app.add('twice.jsx', await twice(), ogl);
  await app.add('packed.tsx', await twice(), { ...ogl, transform: true });
  await app.add('scattered.tsx', models.scattered(), ogl);
  await app.add('puppet.tsx', models.puppet(), ogl);
  await app.add('studio.tsx', models.studio(), ogl);
  await app.add('medley.tsx', models.medley(), ogl);
  await app.add('hostile.tsx', models.hostile(), { ...ogl, keepnames: true, meta: true });
  const lift = new Gltf();
  lift.place(CUBE, { material: paint(lift, [0, 0, 1]) });
  await app.add(
    'lift-off.jsx',
    addClip(lift, 'Up', [[0, 'translation', [0, 0.01, 1e4], [0, 0, 0, 0, 2, 0, 0, 2, 0]]]),
    ogl,
  );
  app.write('lift.js', "import { createContext } from 'react'\nexport const Lift = createContext(0)");
  app.write('Lifted.tsx', withContext(app.codes['Trio.tsx']));
  app.write('lifted-ogl.tsx', withContext(app.codes['trio-ogl.tsx']));

  const files = [...Object.keys(app.codes), 'Lifted.tsx', 'lifted-ogl.tsx', 'Trio.canvas.tsx', 'Plain.canvas.jsx'];
  const main = `
    import { Canvas } from '@react-three/fiber';
    import { createElement as h, StrictMode } from 'react';
    import { createRoot } from 'react-dom/client';
    import { Canvas as OGLCanvas } from 'react-ogl';
    import { Lift } from './lift';
    const components = ${importsOf(files)};
    const box = document.body.appendChild(document.createElement('div'));
    box.style = 'width: 120px; height: 120px; background: black';
    const root = createRoot(box);
    const hosts = {
      r3f: (model) => h(Canvas, null, h('ambientLight', { intensity: 3 }), model),
      ogl: (model) => h(OGLCanvas, null, model),
      own: (canvas) => h(StrictMode, null, canvas),
    };
    window.show = async (host, file, props, lift = 0) => {
      const made = await components[file]();
      root.render(h(Lift, { value: lift }, hosts[host](h(made.Model ?? made.ModelCanvas ?? made.default, props))));
    };
    window.ready = true;`;
  await app.start(main, ['Trio.worker.tsx', 'Plain.worker.jsx']);
}, 240_000);

/** The colour that a default camera sees at each point of the plane z = 0. */
async function colorsAt(page, points) {
  const { data, info } = await sharp(await page.screenshot())
    .raw()
    .toBuffer({ resolveWithObject: true });
  const pixelOf = (value) => Math.round(60 + (60 * value) / (5 * Math.tan((37.5 * Math.PI) / 180)));
  return points.map(([x, y]) => {
    const start = info.channels * (pixelOf(-y) * info.width + pixelOf(x));
    const color = [...data.subarray(start, start + 3)];
    const most = Math.max(...color);
    return most < 30 ? 'none' : ['red', 'green', 'blue'].filter((_, channel) => color[channel] > 0.7 * most).join();
  });
}

const expectColors = (page, spots) =>
  expect.poll(() => colorsAt(page, spots), { timeout: 120_000 }).toEqual(spots.map(([, , color]) => color));

const trioAt = (y) => [
  [-2, y, 'red'],
  [0, y, 'green'],
  [2, y, 'blue'],
  [0, y - 2, 'none'],
];

async function shown(args, before) {
  const { page, problems } = await app.open(before);
  await page.evaluate((own) => show(...own), args);
  return { page, problems };
}

test('the files for react-ogl and for a worker pass tsc --strict', () => {
  const picky = { noUnusedLocals: true, noUnusedParameters: true, verbatimModuleSyntax: true };
  const forOGL = Object.keys(app.codes).filter((name) => /^[a-z].*\.tsx$/.test(name));
  expect(typeErrors(app.cwd, forOGL, picky)).toEqual([]);
  expect(typeErrors(app.cwd, ['Trio.canvas.tsx', 'Trio.worker.tsx'], picky)).toEqual([]);
});

test('react-ogl draws colours, textures, repeats, GPU instances, clips and skins', async () => {
  const { page, problems } = await app.open();
  const corners = [
    [-2, -2, 'green'],
    [2, 2, 'green'],
    [0, 0, 'none'],
  ];
  const cases = [
    ['trio-ogl.tsx', {}, trioAt(0)],
    ['twice.jsx', {}, corners],
    [
      'scattered.tsx',
      {},
      [
        [-2, 0, 'red'],
        [0, 0, 'red'],
        [2, 0, 'red'],
        [-2, 2, 'green'],
        [2, 2, 'blue'],
      ],
    ],
    ['packed.tsx', {}, corners],
    [
      'lift-off.jsx',
      { animation: 'Up' },
      [
        [0, 2, 'blue'],
        [0, 0, 'none'],
      ],
    ],
    [
      'puppet.tsx',
      { scale: 2, position: [-2, -2, 0] },
      [
        [-1, -1, 'red'],
        [-2, 0.1, 'blue'],
        [0.5, 0.5, 'none'],
      ],
    ],
    ['studio.tsx', {}, trioAt(0)],
    [
      'puppet.tsx',
      { animation: 'Up' },
      [
        [0.6, 2, 'red'],
        [1.5, 0.5, 'none'],
      ],
    ],
    ['hostile.tsx', {}, [[0, 0, 'blue']]],
    ['medley.tsx', {}, [[0.6, 0.4, 'red']]],
  ];
  for (const [file, props, spots] of cases) {
    await page.evaluate((own) => show('ogl', ...own), [file, props]);
    await expectColors(page, spots);
  }
  expect(problems).toEqual([]);
  await page.close();
});

test.each([
  ['r3f', 'Lifted.tsx'],
  ['ogl', 'lifted-ogl.tsx'],
])('a context from outside the %s canvas reaches the component, and updates it', async (host, file) => {
  const { page, problems } = await shown([host, file, {}, 2]);
  await expectColors(page, trioAt(2));
  await page.evaluate((own) => show(...own), [host, file, {}, -1]);
  await expectColors(page, [...trioAt(-1), [0, 2, 'none']]);
  expect(problems).toEqual([]);
  await page.close();
});

/** A canvas that a worker has taken over gives no context. */
const threadOf = (page) =>
  page.evaluate(() => {
    try {
      return document.querySelector('canvas').getContext('webgl2') && 'main';
    } catch {
      return 'worker';
    }
  });

test.each(['Trio.canvas.tsx', 'Plain.canvas.jsx'])('%s draws in a worker, under StrictMode', async (file) => {
  const { page, problems } = await shown(['own', file]);
  await expectColors(page, trioAt(0));
  expect([await threadOf(page), problems]).toEqual(['worker', []]);
  await page.close();
});

const inWorker = (code) => (page) =>
  page.route('**/*.worker.*', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `${code};\n${await response.text()}` });
  });

test.each([
  [
    'OffscreenCanvas',
    (page) => page.addInitScript('delete HTMLCanvasElement.prototype.transferControlToOffscreen'),
    /^$/,
  ],
  ['WebGL in workers', inWorker('OffscreenCanvas.prototype.getContext = () => null'), /^$|WebGL/],
  ['a worker that starts', inWorker('throw new Error("No worker")'), /^$|No worker/],
])('without %s, the main thread draws', async (_, hobble, expected) => {
  const { page, problems } = await shown(['own', 'Trio.canvas.tsx'], hobble);
  await expectColors(page, trioAt(0));
  expect([await threadOf(page), problems.filter((text) => !expected.test(text))]).toEqual(['main', []]);
  await page.close();
});
