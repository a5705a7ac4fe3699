import type { Pixels } from '../images/decode.js';

/** Decodes TGA: true colour, grey or with a palette, plain or run-length encoded. Short data throws a RangeError. */
export function decodeTGA(bytes: Buffer): Pixels {
  const [width, height] = [bytes.readUInt16LE(12), bytes.readUInt16LE(14)];
  const [kind, isPacked, size, flags] = [bytes[2] & 7, bytes[2] > 8, Math.ceil(bytes[16] / 8), bytes.readUInt8(17)];
  const [paletteAt, entrySize] = [18 + bytes[0], Math.ceil(bytes[7] / 8)];
  const count = width * height;
  // A run holds at most 128 pixels.
  if (count === 0 || count > 128 * bytes.length) throw new RangeError();

  const data = new Uint8Array(4 * count);
  const put = (pixel: number, from: number): void => {
    const at = kind === 1 ? paletteAt + entrySize * (bytes.readUIntLE(from, size) - bytes.readUInt16LE(3)) : from;
    const stored = kind === 1 ? entrySize : size;
    const value = bytes.readUIntLE(at, stored);
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    const to = 4 * ((flags & 32 ? y : height - 1 - y) * width + (flags & 16 ? width - 1 - x : x));
    for (let channel = 0; channel < 3; channel++) {
      if (kind === 3) data[to + channel] = value;
      else if (stored === 2) data[to + channel] = Math.round((((value >> (10 - 5 * channel)) & 31) * 255) / 31);
      else data[to + channel] = value >> (16 - 8 * channel);
    }
    data[to + 3] = stored === 4 || (kind === 3 && stored === 2) ? bytes[at + stored - 1] : 255;
  };

  let at = paletteAt + bytes[1] * entrySize * bytes.readUInt16LE(5);
  for (let pixel = 0; pixel < count; ) {
    const head = isPacked ? bytes.readUInt8(at++) : 0;
    const end = isPacked ? Math.min(pixel + (head & 127) + 1, count) : count;
    for (; pixel < end; pixel++) {
      put(pixel, at);
      if (head < 128 || pixel + 1 === end) at += size;
    }
  }
  // Some writers leave an alpha that they do not use at zero.
  if (data.every((value, index) => index % 4 < 3 || value === 0))
    for (let to = 3; to < data.length; to += 4) data[to] = 255;
  return { width, height, data };
}
