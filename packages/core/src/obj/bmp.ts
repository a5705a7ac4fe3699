import type { Pixels } from '../images/decode.js';

const BIT_FIELDS = 3;

/** Decodes an uncompressed BMP of 1 to 32 bits. Short data throws a RangeError. */
export function decodeBMP(bytes: Buffer): Pixels {
  const [start, headerSize] = [bytes.readUInt32LE(10), bytes.readUInt32LE(14)];
  const [width, signedHeight] = [bytes.readInt32LE(18), bytes.readInt32LE(22)];
  const [bits, compression] = [bytes.readUInt16LE(28), bytes.readUInt32LE(30)];
  if (compression !== 0 && compression !== BIT_FIELDS) throw new Error('it is a compressed BMP');
  const height = Math.abs(signedHeight);
  const stride = 4 * Math.ceil((width * bits) / 32);
  if (stride <= 0 || height === 0 || start + stride * height > bytes.length) throw new RangeError();

  const usual = bits === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, 0];
  const masks = usual.map((mask, channel) =>
    compression === BIT_FIELDS && (channel < 3 || headerSize >= 56) ? bytes.readUInt32LE(54 + 4 * channel) : mask,
  );
  const data = new Uint8Array(4 * width * height);
  for (let y = 0; y < height; y++) {
    const row = start + stride * (signedHeight < 0 ? y : height - 1 - y);
    for (let x = 0; x < width; x++) {
      const at = row + ((x * bits) >> 3);
      const entry = (bytes[at] >> (8 - bits - ((x * bits) & 7))) & ((1 << bits) - 1);
      const value = bits > 8 ? bytes.readUIntLE(at, bits / 8) : bytes.readUInt32LE(14 + headerSize + 4 * entry);
      for (let channel = 0; channel < 4; channel++) {
        const mask = masks[channel];
        data[4 * (y * width + x) + channel] = mask ? Math.round((255 * ((value & mask) >>> 0)) / mask) : 255;
      }
    }
  }
  return { width, height, data };
}
