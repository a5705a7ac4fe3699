export interface ImageHeader {
  mimeType: string;
  /** Null when the header is damaged. */
  size: [width: number, height: number] | null;
  /** Mip levels that a KTX2 file stores. */
  levels?: number;
  basis?: { codec: 'ETC1S' | 'UASTC'; hasAlpha: boolean };
}

type Size = ImageHeader['size'];

export const IMAGE_FILE_EXTENSIONS: Record<string, string> = {
  'image/png': 'png',
  'image/jpeg': 'jpg',
  'image/webp': 'webp',
  'image/avif': 'avif',
  'image/ktx2': 'ktx2',
  'image/vnd-ms.dds': 'dds',
};

/** Reads type and size from the bytes, whatever the label says. Null when they are no image that we know. */
export function readImageHeader(image: Uint8Array): ImageHeader | null {
  const bytes = Buffer.from(image.buffer, image.byteOffset, image.length);
  const has = (text: string, at: number): boolean => bytes.toString('latin1', at, at + text.length) === text;
  const header = (mimeType: string, measure: (bytes: Buffer) => Size): ImageHeader => {
    try {
      return { mimeType, size: measure(bytes) };
    } catch (error) {
      if (error instanceof RangeError) return { mimeType, size: null };
      throw error;
    }
  };
  if (has('\x89PNG\r\n\x1a\n', 0)) return header('image/png', () => [bytes.readUInt32BE(16), bytes.readUInt32BE(20)]);
  if (has('\xff\xd8\xff', 0)) return header('image/jpeg', jpegSize);
  if (has('RIFF', 0) && has('WEBP', 8)) return header('image/webp', webpSize);
  if (has('ftyp', 4) && /avi[fs]/.test(bytes.toString('latin1', 8, 40))) return header('image/avif', avifSize);
  if (has('DDS |', 0)) return header('image/vnd-ms.dds', () => [bytes.readUInt32LE(16), bytes.readUInt32LE(12)]);
  if (!has('\xabKTX 20\xbb', 0)) return null;
  if (bytes.length < 80) return { mimeType: 'image/ktx2', size: null };
  const size: Size = [bytes.readUInt32LE(20), Math.max(1, bytes.readUInt32LE(24))];
  return { mimeType: 'image/ktx2', size, levels: Math.max(1, bytes.readUInt32LE(40)), basis: basisOf(bytes) };
}

/** From the data format descriptor: its colour model, and the channels of its samples. */
function basisOf(bytes: Buffer): ImageHeader['basis'] {
  const [at, length] = [bytes.readUInt32LE(48), bytes.readUInt32LE(52)];
  if (bytes[at + 12] === 163) return { codec: 'ETC1S', hasAlpha: length >= 60 };
  return bytes[at + 12] === 166 ? { codec: 'UASTC', hasAlpha: [3, 5].includes(bytes[at + 31] & 15) } : undefined;
}

/** Why an engine would fail to decode the image, as far as that shows without decoding it. */
export function imageFault(image: Uint8Array, header: ImageHeader | null): string | null {
  if (!header) return 'is in no format that glTF knows';
  if (!header.size) return 'is cut off or damaged';
  const bytes = Buffer.from(image.buffer, image.byteOffset, image.length);
  const cutOff =
    (header.mimeType === 'image/png' && bytes.lastIndexOf('IEND') < 0) ||
    (header.mimeType === 'image/jpeg' && bytes.lastIndexOf('ffd9', -1, 'hex') <= bytes.indexOf('ffda', 0, 'hex')) ||
    (header.mimeType === 'image/webp' && bytes.readUInt32LE(4) + 8 > bytes.length);
  if (cutOff) return 'is cut off or damaged';
  return header.mimeType === 'image/ktx2' && bytes.readUInt32LE(12) !== 0
    ? 'is a KTX2 that is not Basis Universal'
    : null;
}

function jpegSize(bytes: Buffer): Size {
  for (let at = 2; bytes.readUInt8(at) === 0xff; ) {
    const marker = bytes.readUInt8(at + 1);
    const startsFrame = marker >> 4 === 0xc && marker !== 0xc4 && marker !== 0xc8 && marker !== 0xcc;
    if (startsFrame) return [bytes.readUInt16BE(at + 7), bytes.readUInt16BE(at + 5)];
    at += marker === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2);
  }
  return null;
}

function webpSize(bytes: Buffer): Size {
  const kind = bytes.toString('latin1', 12, 16);
  if (kind === 'VP8X') return [bytes.readUIntLE(24, 3) + 1, bytes.readUIntLE(27, 3) + 1];
  if (kind === 'VP8 ') return [bytes.readUInt16LE(26) & 0x3fff, bytes.readUInt16LE(28) & 0x3fff];
  const bits = bytes.readUInt32LE(21);
  return kind === 'VP8L' ? [(bits & 0x3fff) + 1, ((bits >>> 14) & 0x3fff) + 1] : null;
}

/** The largest extent in the metadata: tiles, thumbnails and alpha planes have theirs too. */
function avifSize(bytes: Buffer): Size {
  const metaAt = bytes.indexOf('meta');
  const meta = bytes.subarray(metaAt, metaAt + bytes.readUInt32BE(metaAt - 4));
  let largest: Size = null;
  for (let at = meta.indexOf('ispe'); at >= 0; at = meta.indexOf('ispe', at + 4)) {
    const size: Size = [meta.readUInt32BE(at + 8), meta.readUInt32BE(at + 12)];
    if (!largest || size[0] * size[1] > largest[0] * largest[1]) largest = size;
  }
  return largest;
}
