import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import sharp from 'sharp';
import { randomFrom, surface } from '../scripts/examples/shapes.js';
import { validatorErrors } from '../scripts/validate.js';
import { Gltf, unpackGLB } from '../test/support/gltf.js';
import { plotAgainst } from './plot.js';
import {
  GLTFPACK,
  geometricMean,
  listModels,
  MESHWRIGHT,
  mean,
  median,
  node,
  printBars,
  printTable,
  RESULTS,
  readableByGltfpack,
  TRANSFORM,
  WEBP_ALONE,
  weighRun,
} from './tools.js';

const WRECKED = 10;
const [GEOMETRY_OUTPUT, WEBP_OUTPUT] = ['geometry', 'webp'].map((name) => path.join(RESULTS, `peer-${name}.glb`));
const LEAN = '--drop-unused-attributes';

const webpPeer = (model) => node(TRANSFORM, 'optimize', model, WEBP_OUTPUT, ...WEBP_ALONE);
const geometryPeer = (model) =>
  node(GLTFPACK, '-i', readableByGltfpack(model), '-o', GEOMETRY_OUTPUT, '-cc', '-kn', '-km', '-ke');
const bar = (what, value, limit) => [what, value.toFixed(3), limit.toFixed(2), value <= limit];

/** Gives the time, and each model's report. */
function compressAll(folder, name, ...flags) {
  const where = ['--write', '--force', '--output-dir', path.join(RESULTS, `compress-${name}`)];
  const { stdout, seconds } = node(
    MESHWRIGHT,
    'compress',
    ...listModels(folder),
    '--no-verify',
    '--json',
    ...where,
    ...flags,
  );
  const files = JSON.parse(stdout).files.map((file) => [
    path.resolve(file.file),
    { ...file, output: file.outputs[0] && path.resolve(file.outputs[0].path) },
  ]);
  return { seconds, files: new Map(files) };
}

function gzipWithoutImages(file) {
  const data = readFileSync(file);
  const { json, image } = unpackGLB(data);
  const stored = (json.images ?? []).flatMap(({ bufferView }, index) =>
    bufferView === undefined ? [] : [image(index)],
  );
  return gzipSync(
    stored.reduce(
      (rest, bytes) =>
        Buffer.concat([rest.subarray(0, rest.indexOf(bytes)), rest.subarray(rest.indexOf(bytes) + bytes.length)]),
      data,
    ),
  ).length;
}

export async function compression(folder, judge) {
  const [usual, geometry, balanced] = [
    compressAll(folder, 'default', LEAN),
    compressAll(folder, 'geometry', LEAN, '--texture-format', 'keep'),
    compressAll(folder, 'balanced', LEAN, '--preset', 'balanced'),
  ].map(({ files }) => files);
  const { score } = judge;
  const [near, far, shapes] = [[], [], []];
  for (const model of listModels(folder)) {
    for (const file of [GEOMETRY_OUTPUT, WEBP_OUTPUT]) rmSync(file, { force: true });
    const [hasGeometry, hasWebP] = [geometryPeer(model).ok, webpPeer(model).ok];
    for (const [rows, ours, peer, size, weigh] of [
      [shapes, geometry, hasGeometry && GEOMETRY_OUTPUT, 512, gzipWithoutImages],
      [far, usual, hasWebP && WEBP_OUTPUT, 512, (file) => readFileSync(file).length],
      [near, usual, hasWebP && WEBP_OUTPUT, 1024, (file) => readFileSync(file).length],
    ]) {
      const { output } = ours.get(model);
      const rmse = await score(model, output, size);
      const peerRmse = peer ? await score(model, peer, size) : Infinity;
      if (rmse !== null)
        rows.push({
          name: path.parse(model).name,
          rmse,
          peerRmse,
          bytes: weigh(output),
          ratio: peer && weigh(output) / weigh(peer),
        });
    }
    console.error(`judged ${path.basename(model)}`);
  }
  const losses = far.filter(({ ratio, peerRmse }) => ratio > 1 && peerRmse <= WRECKED);
  printTable(
    ['Larger than the peer', 'Bytes', 'Our rmse', "The peer's"],
    losses.map(({ name, ratio, rmse, peerRmse }) => [name, ratio.toFixed(2), rmse.toFixed(1), peerRmse.toFixed(1)]),
  );
  await plotAgainst(
    'compress',
    { title: 'Kilobytes', ours: 'meshwright compress', theirs: 'glTF-Transform with WebP' },
    far.filter(({ peerRmse }) => peerRmse <= WRECKED).map(({ bytes, ratio }) => [bytes / 1000, bytes / ratio / 1000]),
  );
  const barsOf = (what, rows, limit) => {
    const fair = rows.filter(({ peerRmse }) => peerRmse <= WRECKED);
    return [
      bar(
        `${what}: bytes over the peer's, ${fair.length} models`,
        geometricMean(fair.map(({ ratio }) => ratio)),
        limit,
      ),
      bar(`${what}: mean rmse`, mean(fair.map(({ rmse }) => rmse)), mean(fair.map(({ peerRmse }) => peerRmse))),
      bar(`${what}: largest rmse of ${rows.length}`, Math.max(...rows.map(({ rmse }) => rmse)), 4),
    ];
  };
  const isPlain = (model) => !/draco_mesh|meshopt_comp|texture_(basisu|webp|avif)/.test(readFileSync(model, 'latin1'));
  const large = [...balanced].filter(
    ([model, { before }]) => before.bytes > 1e6 && before.byteBreakdown.textures > 0 && isPlain(model),
  );
  printBars([
    ...barsOf('Default at 512 px', far, 0.75),
    ...barsOf('Default at 1024 px', near, 0.75),
    ...barsOf('Geometry and animation', shapes, 0.9),
    bar(
      `Bytes that balanced leaves, median of ${large.length}`,
      median(large.map(([, { before, after }]) => after.bytes / before.bytes)),
      0.15,
    ),
  ]);
}

const FORMS = [
  '--codec meshopt --texture-format webp',
  '--codec meshopt-khr --texture-format avif --texture-size 512',
  '--codec draco --texture-format jpeg',
  '--codec quantize --texture-format ktx2 --texture-size 256',
  '--codec none --texture-format png --vertex-layout interleaved --texture-size 512',
  '--codec auto --texture-format auto --texture-size 256',
  '--preset lossless --fallback',
];

export async function compressionSoundness(folder, judge) {
  const runs = FORMS.map((flags, index) => compressAll(folder, `form-${index}`, ...flags.split(' ')).files);
  const faults = FORMS.map(() => []);
  for (const model of listModels(folder)) {
    const [known, loads] = [new Set(await validatorErrors(model)), await judge.count(model)];
    for (const [index, files] of runs.entries()) {
      const { output, error } = files.get(model);
      const codes = error
        ? [error.code]
        : [...new Set(await validatorErrors(output))].filter((code) => !known.has(code));
      if (!error && loads && !(await judge.count(output))) codes.push('does not load');
      faults[index].push(...codes.map((code) => `${path.parse(model).name}: ${code}`));
    }
  }
  printBars(
    FORMS.map((flags, index) => [
      `Faults with \`${flags}\``,
      faults[index].join(', ') || 'none',
      'none',
      faults[index].length === 0,
    ]),
  );
}

/** Forty panels, each with an image of its own. */
async function writeGallery(file) {
  const [model, random] = [new Gltf(), randomFrom(1)];
  for (let index = 0; index < 40; index++) {
    const grain = Buffer.alloc(3 * 700 ** 2).map(() => 64 + 128 * random());
    const data = await sharp(grain, { raw: { width: 700, height: 700, channels: 3 } })
      .resize(4096)
      .jpeg()
      .toBuffer();
    model.place(
      surface(1, 1, (u, v) => [u + (index % 8), v + (index >> 3), 0]),
      { material: model.textured({ data, mimeType: 'image/jpeg' }) },
    );
  }
  writeFileSync(file, model.glb());
}

export async function compressionSpeed(folder) {
  const { seconds } = compressAll(folder, 'default', LEAN);
  const loop = listModels(folder).reduce((sum, model) => sum + webpPeer(model).seconds, 0);
  const gallery = path.join(RESULTS, 'gallery.glb');
  await writeGallery(gallery);
  const memory = (...flags) => {
    const { seconds: time, gigabytes } = weighRun('compress', gallery, ...flags);
    return bar(`GB for forty 4096 px textures ${flags.join(' ')} (${time.toFixed(0)} s)`, gigabytes, 2);
  };
  printBars([
    bar(`Time over a loop of the peer (${seconds.toFixed(1)} s against ${loop.toFixed(1)} s)`, seconds / loop, 1),
    memory('--no-verify'),
    memory(),
  ]);
}
