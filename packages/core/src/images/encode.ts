import type { Pixels } from './decode.js';
import { asJFIF } from './jfif.js';

/** Stores pixels in a format of sharp's, at a quality whose loss is hard to see. Lossy WebP is for `isColor` alone. */
export async function encodeImage(
  { width, height, data }: Pixels,
  mimeType: string,
  isColor: boolean,
): Promise<Uint8Array> {
  const { default: sharp } = await import('sharp');
  const image = sharp(data, { raw: { width, height, channels: 4 }, limitInputPixels: false });
  if (mimeType === 'image/jpeg' || data.every((value, at) => at % 4 < 3 || value === 255)) image.removeAlpha();
  if (mimeType === 'image/png') return image.png({ adaptiveFiltering: true }).toBuffer();
  if (mimeType === 'image/jpeg')
    return asJFIF(await image.jpeg({ quality: 92, chromaSubsampling: '4:4:4' }).toBuffer());
  if (mimeType === 'image/webp')
    return image.webp({ quality: 92, lossless: !isColor, smartSubsample: true, exact: true }).toBuffer();
  if (mimeType === 'image/avif') return image.avif({ quality: 80 }).toBuffer();
  throw new Error(`${mimeType} is not encoded`);
}
