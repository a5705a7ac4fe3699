// Installs and builds what is missing or out of date. It needs only Node and npm, and keeps stdout clean.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

process.chdir(path.resolve(import.meta.dirname, '..'));

function runIfChanged(stamp, inputs, command) {
  const hash = createHash('sha256');
  for (const file of inputs.toSorted()) hash.update(file).update(readFileSync(file));
  const digest = hash.digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  try {
    execSync(command, { stdio: ['ignore', 2, 2] });
  } catch {
    console.error(`"${command}" failed; see above.`);
    process.exit(1);
  }
  writeFileSync(stamp, digest);
}

const folders = ['.', ...readdirSync('packages').map((name) => `packages/${name}`)];
const sources = folders.flatMap((folder) =>
  readdirSync(`${folder}/src`, { recursive: true })
    .filter((file) => /\.(ts|css|html)$/.test(file))
    .map((file) => `${folder}/src/${file}`),
);
const install = 'npx --yes pnpm@10 install --frozen-lockfile --ignore-scripts --config.confirmModulesPurge=false';
runIfChanged('node_modules/.installed', ['pnpm-lock.yaml'], install);
runIfChanged(
  'dist/.built',
  [
    ...sources,
    ...['render', 'compress'].flatMap((name) =>
      readdirSync(`packages/${name}/kernel`).map((file) => `packages/${name}/kernel/${file}`),
    ),
    ...folders.map((folder) => `${folder}/package.json`),
    'pnpm-lock.yaml',
    'tsconfig.json',
    'scripts/build.js',
    'scripts/build-kernel.js',
    'scripts/build-pages.js',
    'scripts/trim.js',
  ],
  'node scripts/build.js',
);
