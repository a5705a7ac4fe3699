// Compiles a package's AssemblyScript. That takes seconds, so the result is kept until its source changes.
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import path from 'node:path';

// Warning 112 takes each module's exports for the host's, which could not be passed vectors.
const FLAGS = '-O3 --runtime stub --enable simd --noAssert --use abort= --disableWarning 112'.split(' ');

export async function buildKernel(root, folder, compilerVersion) {
  const source = path.join(root, folder, 'kernel');
  const hash = createHash('sha256').update([compilerVersion, ...FLAGS].join());
  for (const name of readdirSync(source).sort()) hash.update(readFileSync(path.join(source, name)));
  const kept = path.join(root, 'node_modules/.cache/kernel', `${hash.digest('hex')}.wasm`);
  if (!existsSync(kept)) {
    const { main } = await import('assemblyscript/asc');
    const fresh = `${kept}.${process.pid}.wasm`;
    mkdirSync(path.dirname(kept), { recursive: true });
    const { error } = await main(['index.ts', '--baseDir', source, '--outFile', fresh, ...FLAGS], {
      stderr: process.stderr,
    });
    if (error) throw error;
    renameSync(fresh, kept);
  }
  copyFileSync(kept, path.join(root, folder, 'dist/kernel.wasm'));
}
