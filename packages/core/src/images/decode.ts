import { readImageHeader } from './header.js';
import { decodeKTX2 } from './ktx2.js';

/** Straight 8-bit RGBA, row by row from the top. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array;
}

const isKTX2 = (image: Uint8Array): boolean => readImageHeader(image)?.mimeType === 'image/ktx2';

/** Decodes as engines do: colour profiles, gamma chunks and EXIF rotation are ignored. It rejects damaged bytes. */
export async function decodeImage(image: Uint8Array): Promise<Pixels> {
  if (isKTX2(image)) return (await decodeKTX2(image, 1))[0];
  const { default: sharp } = await import('sharp');
  const { data, info } = await sharp(image, { ignoreIcc: true })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw({ depth: 'uchar' })
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

/** The mip levels that a KTX2 file stores, which an engine uses as they are. Null for other formats. */
export async function decodeStoredLevels(image: Uint8Array): Promise<Pixels[] | null> {
  return isKTX2(image) ? decodeKTX2(image, Infinity) : null;
}
