import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { analyze } from '../packages/audit/dist/index.js';
import { profile } from '../packages/viewer/dist/index.js';
import { HERE, listModels, printBars } from './tools.js';

/** What `profile` sees three.js draw, against what `analyze` counts; and the size of the LOD loader. */
export async function profileCounts(folder) {
  const models = listModels(folder);
  const analyzed = await analyze(models);
  const { files } = await profile(models, { software: true, frames: 1, viewport: '64x64' });
  const faults = files.flatMap(({ file, error, measured }, index) => {
    const { metrics } = analyzed.files[index];
    if (error) return `${path.basename(file)} ${error.message}`;
    return ['drawCalls', 'triangles']
      .filter((key) => measured[key] !== metrics[key])
      .map((key) => `${path.basename(file)} ${key} ${measured[key]} for ${metrics[key]}`);
  });
  const noisy = files.filter(({ findings }) => findings.some(({ rule }) => rule === 'profile/console-error'));
  console.log(`three.js logged an error for: ${noisy.map(({ file }) => path.basename(file)).join(', ') || 'none'}.\n`);
  const loaderBytes = gzipSync(readFileSync(path.join(HERE, '../packages/viewer/dist/three.js'))).length;
  printBars([
    [`Counts that differ, in ${files.length} models`, faults.join(', ') || 'none', 'none', faults.length === 0],
    ['`meshwright/three`, gzipped', `${loaderBytes} B`, 'under 3,000 B', loaderBytes < 3000],
  ]);
}
