import { compress } from 'meshwright/compress';
import sharp from 'sharp';
import { expect } from 'vitest';
import { noise } from './audit.js';
import { Gltf, readDocument, unpackGLB, validatorErrors } from './models.js';
import { QUAD } from './scenery.js';

export const CODECS = ['meshopt', 'meshopt-khr', 'draco', 'quantize', 'none'];
export const range = (count) => Array.from({ length: count }, (_, index) => index);
export const distance = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));

/** Runs `compress` on a model in memory, checks that the output validates, and opens it. */
export async function compressed(model, options) {
  const input = model instanceof Gltf ? model.glb() : model;
  const [file] = (await compress(input, { verify: false, ...options })).files;
  expect(file.error).toBeUndefined();
  const [{ data }] = file.outputs;
  expect(await validatorErrors(data)).toEqual([]);
  const rules = file.findings.map(({ rule }) => rule);
  return {
    ...unpackGLB(data),
    file,
    data,
    rules,
    document: await readDocument(data),
    source: await readDocument(input),
  };
}

/** The farthest that a point of either list is from the nearest of the other. */
export const strayOf = (a, b) =>
  Math.max(
    ...[
      [a, b],
      [b, a],
    ].flatMap(([from, to]) => from.map((point) => Math.min(...to.map((other) => distance(point, other))))),
  );

export const elementsOf = (accessor) => range(accessor.getCount()).map((index) => accessor.getElement(index, []));

/** A LINEAR or STEP channel's value at a time. */
export function sampled(channel, time) {
  const sampler = channel.getSampler();
  const times = [...sampler.getInput().getArray()];
  const flat = elementsOf(sampler.getOutput()).flat();
  const size = flat.length / times.length;
  const key = Math.max(
    0,
    times.findLastIndex((own) => own <= time),
  );
  const [from, to] = [key, key + 1].map((index) => flat.slice(size * index, size * (index + 1)));
  if (to.length === 0 || time <= times[0] || sampler.getInterpolation() === 'STEP') return from;
  const share = (time - times[key]) / (times[key + 1] - times[key]);
  if (channel.getTargetPath() !== 'rotation') return from.map((value, at) => value + share * (to[at] - value));
  const cosine = from.reduce((sum, value, at) => sum + value * to[at], 0);
  const angle = Math.max(1e-6, Math.acos(Math.min(1, Math.abs(cosine))));
  const mixed = from.map(
    (value, at) => value * Math.sin((1 - share) * angle) + Math.sign(cosine) * to[at] * Math.sin(share * angle),
  );
  return mixed.map((value) => value / Math.hypot(...mixed));
}

export function play(document, time, clip = 0) {
  for (const channel of document.getRoot().listAnimations()[clip].listChannels()) {
    const path = channel.getTargetPath();
    channel.getTargetNode()[`set${path[0].toUpperCase()}${path.slice(1)}`](sampled(channel, time));
  }
}

/** Adds a clip. Each track is `[node, path, times, values, interpolation]`. */
export function addClip(model, name, tracks) {
  model.add('animations', {
    name,
    channels: tracks.map(([node, path], sampler) => ({ sampler, target: { node, path } })),
    samplers: tracks.map(([, path, times, values, interpolation]) => ({
      input: model.accessor(times, 1, { bounds: true }),
      output: model.accessor(values, { rotation: 4, weights: 1 }[path] ?? 3),
      interpolation,
    })),
  });
  return model;
}

/** Waves of colour with grain, as in a photograph. */
export const photo = (x, y) => [
  ...[0, 1, 2].map(
    (channel) => 128 + 70 * Math.sin(x / (9 + 4 * channel)) * Math.cos(y / 11 + channel) + noise(x, y)[0] / 8 - 16,
  ),
  255,
];

/** Gives the texture info of a new image. */
export function addImage(model, { data, mimeType }, sampler) {
  const source = model.add('images', { bufferView: model.view(data), mimeType });
  return { index: model.add('textures', { source, sampler: sampler && model.add('samplers', sampler) }) };
}

export const asColor = (info) => ({ pbrMetallicRoughness: { baseColorTexture: info } });

/** A shape with one image, in the slots that `materialOf(info)` gives it. */
export function wearing(image, materialOf = asColor, { sampler, shape = QUAD, model = new Gltf(), node } = {}) {
  const material = materialOf(addImage(model, image, sampler));
  for (const name of Object.keys(material.extensions ?? {})) model.use(name);
  return model.place(shape, { material: model.add('materials', material) }, node);
}

export async function texelsOf(image) {
  const { data, info } = await sharp(image, { ignoreIcc: true })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { ...info, data, at: (x, y) => [...data.subarray(4 * (y * info.width + x), 4 * (y * info.width + x + 1))] };
}

/** The root mean square difference of one channel. */
export function channelError(a, b, channel) {
  expect([b.width, b.height]).toEqual([a.width, a.height]);
  let squares = 0;
  for (let at = channel; at < a.data.length; at += 4) squares += (a.data[at] - b.data[at]) ** 2;
  return Math.sqrt((4 * squares) / a.data.length);
}
