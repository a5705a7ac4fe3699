import { compareModels, snapshotModels } from 'meshwright/render';
import sharp from 'sharp';
import { expect } from 'vitest';
import { painted } from './audit.js';
import { Gltf } from './gltf.js';

export const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
];

/** A rectangle that faces +Z, with its texture upright. */
export const panel = (left = 0, right = 1, z = 0, bottom = 0, top = 1) => ({
  POSITION: [left, bottom, z, right, bottom, z, right, top, z, left, top, z],
  NORMAL: [0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1],
  TEXCOORD_0: [0, 1, 1, 1, 1, 0, 0, 0],
  indices: [0, 1, 2, 0, 2, 3],
});

export const flipped = (shape) => ({ ...shape, indices: shape.indices.toReversed() });

/** Red and green above, blue and white below. */
export const quarters = (format = 'png') =>
  painted(format, 32, 32, (x, y) => [RED, GREEN, BLUE, WHITE][(x >> 4) + 2 * (y >> 4)]);

export class Scene extends Gltf {
  /** Gives what `place` takes as a primitive. It is no metal unless `pbr` says so. */
  paint(pbr, { extensions = {}, ...rest } = {}) {
    for (const name of Object.keys(extensions)) if (!this.json.extensionsUsed?.includes(name)) this.use(name);
    const pbrMetallicRoughness = { metallicFactor: 0, ...pbr };
    return { material: this.add('materials', { pbrMetallicRoughness, extensions, ...rest }) };
  }

  unlit(pbr, rest) {
    return this.paint(Array.isArray(pbr) ? { baseColorFactor: pbr } : pbr, {
      extensions: { KHR_materials_unlit: {} },
      ...rest,
    });
  }

  /** Gives what a material's slot takes. */
  map({ data, mimeType }, info, sampler) {
    const source = this.add('images', { bufferView: this.view(data), mimeType });
    return { index: this.add('textures', { source, sampler: sampler && this.add('samplers', sampler) }), ...info };
  }
}

export async function scene(build) {
  const model = new Scene();
  await build(model);
  return model;
}

export async function pixelsOf(png) {
  const { data, info } = await sharp(png).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return { ...info, data, at: (x, y) => [...data.subarray(4 * (y * info.width + x)).subarray(0, 4)] };
}

function nameOf([red, green, blue, alpha]) {
  if (alpha === 0) return 'nothing';
  const names = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
  return names[(red > 127) + 2 * (green > 127) + 4 * (blue > 127)];
}

/** Draws a model from the front. A square one fills `rgba(x, y)` from 0 to 1, with y up. */
export async function shot(build, options) {
  const model = await scene(build);
  const [file] = (await snapshotModels(model.glb(), { size: 80, azimuth: 0, elevation: 0, ...options })).files;
  expect(file.error).toBeUndefined();
  const picture = await pixelsOf(file.outputs[0].data);
  const place = (share) => Math.floor(picture.width * (0.05 + 0.9 * share));
  const rgba = (x = 0.5, y = 0.5) => picture.at(place(x), place(1 - y));
  const color = (x, y) => nameOf(rgba(x, y));
  return {
    ...picture,
    file,
    rgba,
    color,
    light: (x, y) => rgba(x, y)[1],
    /** Colours at even steps from left to right. */
    row: (count, y = 0.75) => Array.from({ length: count }, (_, at) => color((at + 0.5) / count, y)).join(' '),
    covered: picture.data.reduce((sum, value, at) => sum + (at % 4 === 3 ? value / 255 : 0), 0),
  };
}

export async function compared(before, after, options) {
  const [file] = (await compareModels(before.glb(), after.glb(), { size: 128, ...options })).files;
  expect(file.error).toBeUndefined();
  return { ...file, rules: file.findings.map(({ rule }) => rule) };
}
