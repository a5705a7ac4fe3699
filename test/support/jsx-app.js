// Treats a folder of generated components as an app would: checks their types, bundles them and serves them.
import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import path from 'node:path';
import { build } from 'esbuild';

const MODULES = path.resolve(import.meta.dirname, '../../node_modules');
const THREE = realpathSync(path.join(MODULES, 'three/build/three.module.js'));
export const STAGE = path.join(import.meta.dirname, 'jsx-stage.js');
const TYPES = { '.js': 'text/javascript', '.html': 'text/html', '.wasm': 'application/wasm' };

export function linkPackages(folder) {
  if (!existsSync(path.join(folder, 'node_modules'))) symlinkSync(MODULES, path.join(folder, 'node_modules'));
}

/** The errors of `tsc --strict` in these files, a line each. */
export function typeErrors(folder, files, more = {}) {
  linkPackages(folder);
  const compilerOptions = {
    ...{ strict: true, noEmit: true, skipLibCheck: true, types: [], jsx: 'react-jsx' },
    ...{ target: 'ES2022', module: 'ESNext', moduleResolution: 'bundler', ...more },
  };
  writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  const tsc = path.join(MODULES, 'typescript/bin/tsc');
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const errors = stdout.split('\n').filter((line) => line.includes('error TS'));
  if (status !== 0 && errors.length === 0) throw new Error(`tsc failed: ${stdout}${stderr}`);
  return errors;
}

/** Bundles `main.js` and any further entries into `js/`. */
export function bundle(folder, entries = []) {
  linkPackages(folder);
  writeFileSync(
    path.join(folder, 'index.html'),
    '<!doctype html><link rel="icon" href="data:,"><body style="margin:0"><script type="module" src="/js/main.js"></script>',
  );
  return build({
    absWorkingDir: folder,
    entryPoints: ['main.js', ...entries],
    outdir: 'js',
    entryNames: '[name]',
    bundle: true,
    splitting: true,
    format: 'esm',
    jsx: 'automatic',
    logLevel: 'error',
    plugins: [
      {
        // The benchmarks have a three.js of their own.
        name: 'one-three',
        setup: (own) => own.onResolve({ filter: /^three$/ }, () => ({ path: THREE })),
      },
    ],
  });
}

/** Serves the first of the folders that has a path, and the decoders of three.js under `/libs`. */
export async function serve(...folders) {
  const server = createServer(async (request, response) => {
    // A bundler would rewrite the URL of a worker's source.
    const name = path.posix
      .normalize(decodeURIComponent(request.url.split('?')[0]))
      .replace(/\.worker\.[jt]sx$/, '.worker.js');
    const file = [...folders, path.join(MODULES, 'three/examples/jsm')]
      .map((own) => path.join(own, name))
      .find(existsSync);
    const body = file && (await readFile(file).catch(() => null));
    const type = TYPES[path.extname(name)] ?? 'application/octet-stream';
    response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  return { url: `http://127.0.0.1:${server.address().port}/index.html`, close: () => server.close() };
}

/** The source of an object whose functions import these files. */
export const importsOf = (files) =>
  `{ ${files.map((file) => `${JSON.stringify(file)}: () => import(${JSON.stringify(`./${file}`)})`).join(',\n')} }`;
