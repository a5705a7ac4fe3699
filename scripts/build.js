// Builds every package with npm packages alone, so that it also runs where npm installs from git.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { build } from 'esbuild';
import { buildKernel } from './build-kernel.js';
import { buildPages } from './build-pages.js';
import { writeNotices } from './notices.js';
import { startInOneChunk, trim } from './trim.js';

const root = path.resolve(import.meta.dirname, '..');
const readJSON = (file) => JSON.parse(readFileSync(path.join(root, file), 'utf8'));
const manifest = readJSON('package.json');
const packages = readdirSync(path.join(root, 'packages')).map((name) => `packages/${name}`);

/** Where `@meshwright/core/internal` and its like lie, as seen from a folder. An install has no such packages. */
function relativeImport(specifier, from, subfolder) {
  const [, name, entry = 'index'] = specifier.split('/');
  return path.relative(from, path.join(root, 'packages', name, subfolder, `${entry}.js`)).replaceAll(path.sep, '/');
}

function bundle(folder, entries, extra) {
  const outdir = path.join(root, folder, 'dist');
  const siblings = {
    name: 'siblings',
    setup({ onResolve }) {
      onResolve({ filter: /^@meshwright\// }, (args) => ({
        path: relativeImport(args.path, outdir, 'dist'),
        external: true,
      }));
    },
  };
  return build({
    absWorkingDir: root,
    entryPoints: entries.map((entry) => `./${folder}/src/${entry}.ts`),
    outdir,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'esm',
    splitting: true,
    metafile: true,
    // This puts constants into the hot loops, which bundling would otherwise leave as variables.
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 160,
    // zod is bundled for a quick start. It is a dependency for its types.
    external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).filter((name) => name !== 'zod'),
    define: {
      MESHWRIGHT_VERSION: JSON.stringify(manifest.version),
      LIBRARY_EXTENSIONS: JSON.stringify(ALL_EXTENSIONS.map(({ EXTENSION_NAME }) => EXTENSION_NAME)),
    },
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module';\nconst require = makeRequire(import.meta.url);",
    },
    plugins: [siblings, trim, ...(folder === 'packages/core' ? [startInOneChunk(path.join(root, folder, 'src'))] : [])],
    logLevel: 'warning',
    ...extra,
  });
}

function emitTypes() {
  const staging = path.join(root, 'dist/staging');
  const tsc = path.join(path.dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
  execFileSync(process.execPath, [tsc, '--declaration', '--emitDeclarationOnly', '--outDir', staging], {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
  for (const file of readdirSync(staging, { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
    const target = path.join(root, file.replace(/(^|[/\\])src([/\\])/, '$1dist/types$2'));
    const text = readFileSync(path.join(staging, file), 'utf8');
    mkdirSync(path.dirname(target), { recursive: true });
    writeFileSync(
      target,
      text.replace(/(?<=['"])@meshwright\/[\w/-]+/g, (name) =>
        relativeImport(name, path.dirname(target), 'dist/types'),
      ),
    );
  }
  rmSync(staging, { recursive: true });
}

for (const folder of ['.', ...packages]) rmSync(path.join(root, folder, 'dist'), { recursive: true, force: true });
/** An entry with a `browser` condition is bundled by itself, without Node's `require`. */
const entriesOf = (folder, forBrowsers) =>
  Object.entries(readJSON(`${folder}/package.json`).exports)
    .filter(([, targets]) => Boolean(targets.browser) === forBrowsers)
    .map(([name]) => name.slice(2) || 'index');
const BROWSER = { platform: 'browser', target: 'es2022', splitting: false, banner: {}, minifyIdentifiers: true };
const results = await Promise.all([
  bundle('.', ['index']),
  ...packages.map((folder) => bundle(folder, entriesOf(folder, false))),
  ...packages.flatMap((folder) => entriesOf(folder, true).map((entry) => bundle(folder, [entry], BROWSER))),
  buildPages(root),
  bundle('packages/cli', ['bin'], {
    format: 'cjs',
    splitting: false,
    outExtension: { '.js': '.cjs' },
    external: ['./main.js'],
    banner: { js: '#!/usr/bin/env node' },
  }),
]);
for (const folder of ['packages/render', 'packages/compress'])
  await buildKernel(root, folder, manifest.devDependencies.assemblyscript);
emitTypes();
writeNotices(
  root,
  results.flatMap(({ metafile }) => Object.keys(metafile.inputs)),
);
const bin = path.join(root, manifest.bin.meshwright);
chmodSync(bin, 0o755);
writeFileSync(path.join(root, 'dist/schema.json'), execFileSync(process.execPath, [bin, 'schema'], { cwd: root }));
