import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { crowd, fair, terrain } from './large-scenes.js';
import { printBars, printTable, QUICK, RESULTS, weighAnyRun, weighRun } from './tools.js';

function measure(model, [command, ...flags]) {
  const file = path.join(RESULTS, 'scale.glb');
  writeFileSync(file, model.glb());
  return weighRun(command, file, ...flags, '--write', '--force');
}

export function scale() {
  const lod = ['lod', '--target', '0.3', ...QUICK];
  const cases = [
    ['Quick `lod`, 5 million triangles', terrain, 5e6, lod],
    ['Quick `lod`, 50,000 nodes', crowd, 5e4, lod],
    ['`static`, 50,000 nodes', crowd, 5e4, ['static']],
    ['`static --no-instancing`, 50,000 nodes', crowd, 5e4, ['static', '--no-instancing']],
  ];
  printBars(
    cases.flatMap(([name, create, size, line]) => {
      const [tenth, full] = [measure(create(size / 10), line), measure(create(size), line)];
      const growth = full.seconds / tenth.seconds;
      return [
        [`${name}: peak memory`, `${full.gigabytes.toFixed(2)} GB`, '2 GB', full.gigabytes < 2],
        [
          `${name}: time over a tenth's`,
          `${growth.toFixed(1)} (${full.seconds.toFixed(1)} s against ${tenth.seconds.toFixed(1)} s)`,
          '13',
          growth <= 13,
        ],
      ];
    }),
  );
}

const MAX_GROWTH = 13;
const SCENES = [
  ['100,000 triangles', terrain, 1e5],
  ['1,000 meshes', crowd, 1e3],
  ['200 materials, 40 images, 100 tracks', fair, 200],
];
const linesFor = (file) => [
  ['analyze', file],
  ['audit', file],
  ['diff', file, file],
  ['compare', file, file],
  ['snapshot', file],
  ['jsx', file],
  ['lod', file, '--target', '0.3'],
  ['static', file],
  ['instancing', file],
  ['compress', file],
  ['optimize', file, '--max-visual-error', '4', '--effort', 'low'],
];

/** Every command on a usual scene of each kind, and on one of ten times its size. */
export async function growth() {
  const [rows, steep] = [linesFor('').map(([command]) => [`\`${command}\``]), []];
  for (const [name, create, size] of SCENES) {
    const [usual, large] = ['usual', 'large'].map((own) => path.join(RESULTS, `growth-${own}.glb`));
    writeFileSync(usual, (await create(size)).glb());
    writeFileSync(large, (await create(10 * size)).glb());
    for (const [at, row] of rows.entries()) {
      const [before, after] = [usual, large].map((file) => weighAnyRun(...linesFor(file)[at]));
      const [time, memory] = ['seconds', 'gigabytes'].map((key) => after[key] / before[key]);
      row.push(
        `${time.toFixed(1)} (${after.seconds.toFixed(0)} s), ${memory.toFixed(1)} (${after.gigabytes.toFixed(2)} GB)`,
      );
      if (Math.max(time, memory) > MAX_GROWTH) steep.push(`${row[0]} on ${name}`);
      console.error(`${row[0]} on ${name}: ${row.at(-1)}`);
    }
  }
  printTable(['Growth in time, and in memory', ...SCENES.map(([name]) => name)], rows);
  printBars([[`Growths above ${MAX_GROWTH}`, steep.join('; ') || 'none', 'none', steep.length === 0]]);
}
