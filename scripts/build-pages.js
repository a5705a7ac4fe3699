import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

const DECODERS = [
  'draco/gltf/draco_wasm_wrapper.js',
  'draco/gltf/draco_decoder.wasm',
  'basis/basis_transcoder.js',
  'basis/basis_transcoder.wasm',
];
const CREDIT = `draco_* is Draco, by the Draco Authors. basis_* is Basis Universal, by Binomial LLC.
Both are as three.js ships them, under this licence:\n\n`;

/** The pages of `view` and `profile`, with three.js and its decoders, so that an install needs neither. */
export function buildPages(root) {
  const [source, outdir] = ['src', 'dist'].map((folder) => path.join(root, 'packages/viewer', folder, 'page'));
  const copy = (file) => copyFileSync(file, path.join(outdir, path.basename(file)));
  mkdirSync(outdir, { recursive: true });
  for (const file of DECODERS) copy(path.join(root, 'node_modules/three/examples/jsm/libs', file));
  for (const file of ['view.html', 'profile.html']) copy(path.join(source, file));
  const apache = readFileSync(path.join(root, 'node_modules/gltf-validator/LICENSE'), 'utf8');
  writeFileSync(path.join(outdir, 'decoder-licences.txt'), CREDIT + apache);
  return build({
    absWorkingDir: root,
    entryPoints: ['view.ts', 'view.css', 'profile.ts'].map((file) => path.join(source, file)),
    outdir,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    splitting: true,
    minify: true,
    metafile: true,
    logLevel: 'warning',
  });
}
