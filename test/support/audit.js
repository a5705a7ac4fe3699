import { analyze, audit } from 'meshwright/audit';
import sharp from 'sharp';
import { expect } from 'vitest';
import { bytesOf } from './gltf.js';

export const QUAD = {
  POSITION: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0],
  TEXCOORD_0: [0, 0, 1, 0, 1, 1, 0, 1],
  indices: [0, 1, 2, 0, 2, 3],
};

/** From -1 to 1, with 8 vertices and 12 triangles. */
export const CUBE = {
  POSITION: Array.from({ length: 24 }, (_, at) => ((Math.floor(at / 3) >> (at % 3)) & 1 ? 1 : -1)),
  indices: [
    [0, 2, 3, 1],
    [4, 5, 7, 6],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 4, 6, 2],
    [1, 3, 7, 5],
  ].flatMap(([a, b, c, d]) => [a, b, c, a, c, d]),
};

const only = (run) => async (model, options) => {
  const [file] = (await run(model.glb(), options)).files;
  expect(file.error).toBeUndefined();
  return file;
};

export const analyzed = only(analyze);
export const audited = only(audit);

/** An image whose RGBA at each texel comes from `texel(x, y)`. */
export async function painted(format, width, height, texel) {
  const raw = new Uint8Array(4 * width * height);
  for (let at = 0; at < width * height; at++) raw.set(texel(at % width, Math.floor(at / width)), 4 * at);
  const data = await sharp(raw, { raw: { width, height, channels: 4 } })
    .toFormat(format)
    .toBuffer();
  return { data, mimeType: `image/${format}` };
}

const scramble = (value) => Math.imul(value ^ (value >>> 15), 0x2c1b3c6d) ^ (value >>> 7);

export function noise(x, y) {
  const bits = scramble(scramble(scramble(x * 7919 + y * 104_729 + 1)));
  return [bits & 255, (bits >> 8) & 255, (bits >> 16) & 255, 255];
}

/** The header and format descriptor of a Basis KTX2, which is all that a count reads. */
export function ktx2Header(side, levels, codec, hasAlpha = false) {
  const data = Buffer.alloc(140);
  data.write('\xabKTX 20\xbb\r\n\x1a\n', 'latin1');
  const samples = codec === 'ETC1S' && hasAlpha ? 2 : 1;
  bytesOf(Uint32Array.of(0, 1, side, side, 0, 0, 1, levels, 0, 80, 28 + 16 * samples)).copy(data, 12);
  data[92] = codec === 'ETC1S' ? 163 : 166;
  return { data, mimeType: 'image/ktx2' };
}

/** Adds a clip with one track. */
export function animate(model, node, path, times, values, { name, ...sampler } = {}) {
  const input = model.accessor(times, 1, { bounds: true });
  const output = model.accessor(values, { translation: 3, scale: 3, rotation: 4, weights: 1 }[path]);
  model.add('animations', {
    name,
    channels: [{ sampler: 0, target: { node, path } }],
    samplers: [{ input, output, ...sampler }],
  });
  return model;
}
