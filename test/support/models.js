import { GLB_BUFFER, Logger, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptDecoder, MeshoptEncoder } from 'meshoptimizer';
import { generateLOD } from 'meshwright/lod';
import sharp from 'sharp';
import { expect } from 'vitest';
import { sphere, surface } from '../../scripts/examples/shapes.js';
import { validatorErrors } from '../../scripts/validate.js';
import { Gltf, unpackGLB } from './gltf.js';

export * from '../../scripts/examples/shapes.js';
export * from './gltf.js';
export { validatorErrors };

await Promise.all([MeshoptDecoder.ready, MeshoptEncoder.ready]);

/** A reader and writer that shares no binary code with meshwright's. */
export const io = new NodeIO()
  .setLogger(new Logger(Logger.Verbosity.SILENT))
  .registerExtensions(ALL_EXTENSIONS)
  .registerDependencies({
    'draco3d.decoder': await draco.createDecoderModule(),
    'draco3d.encoder': await draco.createEncoderModule(),
    'meshopt.decoder': MeshoptDecoder,
    'meshopt.encoder': MeshoptEncoder,
  });

export const grid = (cells, height = () => 0) => surface(cells, cells, (u, v) => [u, v, height(u, v)]);
export const bumps = (x, y) => 0.05 * Math.sin(9 * x) * Math.cos(7 * y);
export const ball = () => new Gltf().place(sphere(24, 12), {}, { name: 'Ball' });
export const TRIANGLE = { POSITION: [0, 0, 0, 1, 0, 0, 0, 1, 0], TEXCOORD_0: [0, 0, 1, 0, 0, 1] };

export async function picture(format = 'png', background = 'red', width = 8, height = width) {
  return {
    data: await sharp({ create: { width, height, channels: 3, background } })
      .toFormat(format)
      .toBuffer(),
    mimeType: `image/${format}`,
  };
}

export function readDocument(data) {
  const { json, bin } = unpackGLB(data);
  const known = JSON.parse(
    JSON.stringify({ ...json, extensionsRequired: undefined }).replaceAll('KHR_meshopt', 'EXT_meshopt'),
  );
  return io.readJSON({ json: known, resources: { [GLB_BUFFER]: bin } });
}

/** Runs `lod` on a model in memory, checks that each output validates, and opens the first. */
export async function lod(model, options = { target: 0.5 }) {
  const [file] = (await generateLOD(model instanceof Gltf ? model.glb() : model, { verify: false, ...options })).files;
  expect(file.error).toBeUndefined();
  for (const { data } of file.outputs) expect(await validatorErrors(data)).toEqual([]);
  const { data } = file.outputs[0];
  return {
    ...unpackGLB(data),
    file,
    data,
    level: file.levels[1],
    rules: file.findings.map(({ rule }) => rule),
    document: await readDocument(data),
  };
}

export async function errorOf(model, options) {
  return (await generateLOD(Buffer.from(model instanceof Gltf ? model.glb() : model), { target: 0.5, ...options }))
    .files[0].error;
}

/** A picture with an EXIF rotation by half a turn, which three.js applies. */
export const upsideDown = async ({ data }) => ({
  data: await sharp(data).withMetadata({ orientation: 3 }).jpeg({ quality: 95 }).toBuffer(),
  mimeType: 'image/jpeg',
});

/** What a JPEG has after its first marker and the header of its second. */
export const jpegLabelOf = (image) => Buffer.from(image).toString('latin1', 6, 11);
