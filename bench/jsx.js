import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { generateJSX } from '../packages/jsx/dist/index.js';
import { launchChromium, watchedPage } from '../test/support/browser.js';
import { bundle, importsOf, STAGE, serve, typeErrors } from '../test/support/jsx-app.js';
import { HERE, keyOf, listModels, MESHWRIGHT, median, node, printBars, printTable, RESULTS } from './tools.js';

const GLTFJSX = path.join(HERE, 'node_modules/gltfjsx/cli.js');
const APP = path.join(RESULTS, 'jsx');
const SIZE = 256;
const TOOLS = ['meshwright', 'gltfjsx'];

/** gltfjsx's component, or nothing where it fails. It is kept until the versions change. */
function peerCode(model, folder) {
  const kept = path.join(RESULTS, 'gltfjsx', `${keyOf(model)}-${path.relative(folder, model).replace(/\W/g, '_')}.tsx`);
  mkdirSync(path.dirname(kept), { recursive: true });
  if (!existsSync(kept)) node(GLTFJSX, model, '--types', '--root', folder, '--output', kept);
  return existsSync(kept) ? readFileSync(kept, 'utf8') : '';
}

function parses(code) {
  try {
    return Boolean(transformSync(code, { loader: 'tsx' }).code);
  } catch {
    return false;
  }
}

/** Saves the components of both tools, and gives for each model the files that are code. */
async function generate(folder) {
  rmSync(APP, { recursive: true, force: true });
  mkdirSync(APP, { recursive: true });
  const { files } = await generateJSX(listModels(folder), { types: true, root: folder });
  return files.map(({ file, code = '' }, index) => {
    const model = path.resolve(file);
    const sources = [code, peerCode(model, folder)].map((source, tool) => {
      if (!parses(source)) return undefined;
      writeFileSync(path.join(APP, `${TOOLS[tool]}${index}.tsx`), source);
      return `${TOOLS[tool]}${index}.tsx`;
    });
    return { name: path.relative(folder, model).split(path.sep).join('/'), sources };
  });
}

/** Runs in the browser. Null when three.js does not load the model. */
async function scoreBoth({ name, sources }) {
  const shots = await window.stage.reference(`/${name}`).catch(() => null);
  if (!shots) return null;
  const scores = [];
  for (const [tool, source] of sources.entries()) {
    const score = async () =>
      window.stage.score((await window.components[source]()).Model, shots, tool === 1 ? `/${name}` : undefined);
    scores.push(source ? await score().catch(() => 'throws') : 'no code');
  }
  return scores;
}

export async function components(folder) {
  const models = await generate(folder);
  const all = models.flatMap(({ sources }) => sources.filter(Boolean));
  const errors = typeErrors(APP, all);
  const stage = `import { openStage } from ${JSON.stringify(STAGE)};`;
  const globals = `window.components = ${importsOf(all)};\nwindow.stage = await openStage(${SIZE}, true);`;
  writeFileSync(path.join(APP, 'main.js'), `${stage}\n${globals}`);
  await bundle(APP);

  const [server, browser] = [await serve(APP, folder), await launchChromium()];
  const rows = [];
  try {
    const { page } = await watchedPage(browser);
    page.setDefaultTimeout(300_000);
    for (const [index, model] of models.entries()) {
      // A fresh page frees what the loaders have cached.
      if (index % 12 === 0) await page.goto(server.url).then(() => page.waitForFunction('window.stage'));
      const scores = await page.evaluate(scoreBoth, model);
      const typed = model.sources.map((file) => Boolean(file) && !errors.some((line) => line.startsWith(`${file}(`)));
      if (scores) rows.push({ name: model.name, scores, typed });
    }
  } finally {
    await browser.close();
    server.close();
  }
  report(rows, errors);
}

function report(rows, errors) {
  const cell = (score) => (typeof score === 'number' ? score.toFixed(2) : score);
  printTable(
    ['Model', ...TOOLS.flatMap((tool) => [`${tool}: types`, `${tool}: rmse`])],
    rows.map(({ name, scores, typed }) => [
      name,
      ...TOOLS.flatMap((_, tool) => [typed[tool] ? 'pass' : 'fail', cell(scores[tool])]),
    ]),
  );
  const totals = TOOLS.map((name, tool) => {
    const drawn = rows.map(({ scores }) => scores[tool]).filter(Number.isFinite);
    const codes = errors.filter((line) => line.startsWith(name)).map((line) => line.match(/TS\d+/)[0]);
    const [typed, close] = [rows.filter((row) => row.typed[tool]).length, drawn.filter((score) => score <= 1).length];
    return [name, typed, drawn.length, close, cell(Math.max(...drawn)), [...new Set(codes)].join(' ')];
  });
  printTable([`Of ${rows.length} models`, 'Pass tsc', 'Draw', 'Within rmse 1', 'Worst rmse', 'Type errors'], totals);
  const [, typed, , close] = totals[0];
  printBars([
    ['Components that pass `tsc --strict`', typed, rows.length, typed === rows.length],
    ['Components within `rmse` 1', close, rows.length, close === rows.length],
  ]);
}

export function componentSpeed(folder) {
  const [models, out] = [listModels(folder), path.join(RESULTS, 'jsx-speed')];
  const ours = median(
    Array.from({ length: 5 }, () => {
      const { ok, stderr, seconds } = node(
        MESHWRIGHT,
        'jsx',
        ...models,
        '-t',
        '--write',
        '--force',
        '--output-dir',
        out,
      );
      if (!ok) throw new Error(stderr);
      return seconds;
    }),
  );
  const loop = models.reduce(
    (sum, model) => sum + node(GLTFJSX, model, '-t', '-o', path.join(out, 'Peer.tsx')).seconds,
    0,
  );
  const measured = `${(loop / ours).toFixed(1)} (${loop.toFixed(1)} s against ${ours.toFixed(2)} s)`;
  printBars([['A loop of gltfjsx over `jsx`', measured, '10 or more', loop >= 10 * ours]]);
}
