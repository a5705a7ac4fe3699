import { readImageHeader } from './header.js';

/** Straight 8-bit RGBA, row by row from the top. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array;
}

/** Decodes as engines do: colour profiles, gamma chunks and EXIF rotation are ignored. It rejects damaged bytes. */
export async function decodeImage(image: Uint8Array): Promise<Pixels> {
  if (readImageHeader(image)?.mimeType === 'image/ktx2') throw new Error('KTX2 is read by its header only');
  const { default: sharp } = await import('sharp');
  const { data, info } = await sharp(image, { ignoreIcc: true })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw({ depth: 'uchar' })
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}
