import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { validatorErrors } from './support/models.js';
import { project, ROOT } from './support/project.js';

const read = (...steps) => readFileSync(path.join(ROOT, ...steps), 'utf8');

test('imports point one way', () => {
  const importsOf = (name) => {
    const folder = path.join('packages', name, 'src');
    const files = readdirSync(path.join(ROOT, folder), { recursive: true }).filter((file) => file.endsWith('.ts'));
    const targets = files.flatMap((file) =>
      [...read(folder, file).matchAll(/(?:from |import\()'(\.[^']+|@meshwright\/[^']+|meshwright[^']*)'/g)].map(
        ([, specifier]) =>
          specifier.startsWith('.')
            ? path.join(folder, path.dirname(file), specifier).split(path.sep)[1]
            : specifier.split('/')[1],
      ),
    );
    return [name, [...new Set(targets)].filter((target) => target !== name).sort()];
  };
  expect(Object.fromEntries(readdirSync(path.join(ROOT, 'packages')).map(importsOf))).toEqual({
    audit: ['core'],
    cli: ['core'],
    compress: ['core', 'lod', 'render'],
    core: [],
    'html-report': ['core', 'render'],
    jsx: ['compress', 'core', 'lod', 'render', 'static-merge'],
    lod: ['core', 'render'],
    optimize: ['audit', 'compress', 'core', 'lod', 'render', 'static-merge'],
    render: ['core'],
    server: ['core'],
    'static-merge': ['core', 'render'],
    viewer: ['audit', 'core'],
  });
});

test('the public exports are these', async () => {
  const core = [
    'MeshwrightError',
    'defineFileCommand',
    'definePlainCommand',
    'definePlugin',
    'runCommand',
    'sceneFacts',
    'z',
  ];
  expect(Object.keys(await import('meshwright/core')).sort()).toEqual(core);
  expect(Object.keys(await import('meshwright')).sort()).toEqual([...core, 'defineConfig'].sort());
  expect(Object.keys(await import('meshwright/lod')).sort()).toEqual([
    'cullHidden',
    'default',
    'generateLOD',
    'simplifyScene',
  ]);
  expect(Object.keys(await import('meshwright/audit')).sort()).toEqual(['analyze', 'audit', 'default', 'diff']);
  expect(Object.keys(await import('meshwright/render')).sort()).toEqual([
    'compareModels',
    'default',
    'snapshotModels',
    'withVisualCheck',
  ]);
  expect(Object.keys(await import('meshwright/static')).sort()).toEqual([
    'default',
    'detectInstancingCandidates',
    'detectStaticMergeCandidates',
    'instanceCopies',
    'mergeStatic',
  ]);
  expect(Object.keys(await import('meshwright/compress')).sort()).toEqual([
    'compress',
    'compressAnimation',
    'compressGeometry',
    'compressScene',
    'compressTextures',
    'default',
  ]);
  expect(Object.keys(await import('meshwright/optimize')).sort()).toEqual(['default', 'optimize']);
  expect(Object.keys(await import('meshwright/vite'))).toEqual(['default']);
  expect(Object.keys(await import('meshwright/jsx')).sort()).toEqual(['default', 'generateJSX']);
  expect(Object.keys(await import('meshwright/server')).sort()).toEqual(['createServer', 'default']);
  expect(Object.keys(await import('meshwright/static/picking'))).toEqual(['findPart']);
  expect(Object.keys(await import('meshwright/viewer')).sort()).toEqual(['default', 'profile']);
  expect(Object.keys(await import('meshwright/three')).sort()).toEqual(['GLTFLODExtension', 'loadLOD']);
});

test.each(readdirSync(path.join(ROOT, 'packages')).filter((name) => !['cli', 'core'].includes(name)))(
  "%s's manifest says what its commands do",
  async (folder) => {
    const { commands } = (await import(path.join(ROOT, 'packages', folder, 'dist/index.js'))).default;
    expect(JSON.parse(read('packages', folder, 'package.json')).meshwright.commands).toEqual(
      commands.map(({ name, summary, suffixes }) => ({ name, summary, suffixes })),
    );
  },
);

test('the examples validate, and meet a target', async () => {
  const { run, at, list } = project();
  const { report } = await run([
    'lod',
    path.join(ROOT, 'examples'),
    '--target',
    '0.3',
    '--write',
    '--output-dir',
    'out',
    '--json',
  ]);
  expect(report.files.map(({ levels }) => levels[1].ratio)).toEqual(
    [0.3, 0.3, 0.3].map((ratio) => expect.closeTo(ratio)),
  );
  for (const name of list('out')) {
    expect([
      await validatorErrors(path.join(ROOT, 'examples', name.replace('_simplified', ''))),
      await validatorErrors(at(`out/${name}`)),
    ]).toEqual([[], []]);
  }
});
