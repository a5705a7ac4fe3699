import type { Sharp } from 'sharp';
import { thisProcess } from '../own-process.js';
import { readImageHeader } from './header.js';
import { decodeKTX2, MAX_SIDE } from './ktx2.js';

/** Straight 8-bit RGBA, row by row from the top. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array;
}

const isKTX2 = (image: Uint8Array): boolean => readImageHeader(image)?.mimeType === 'image/ktx2';

async function open(image: Uint8Array): Promise<Sharp> {
  const { default: sharp } = await import('sharp');
  // In a worker, its cache would only hold on to images that nobody asks for twice.
  if (thisProcess.isOurs) sharp.cache(false);
  const header = readImageHeader(image);
  // Chromium, and so three.js, applies an EXIF rotation in every format but WebP.
  const autoOrient = header?.mimeType !== 'image/webp';
  // The size in a header has passed the limits. Anything else gets the largest size that GPUs take.
  const [width, height] = header?.size ?? [0, 0];
  const limitInputPixels = Math.min(Math.max(width * height, MAX_SIDE ** 2), Number.MAX_SAFE_INTEGER);
  return sharp(image, { ignoreIcc: true, autoOrient, limitInputPixels }).toColourspace('srgb').ensureAlpha();
}

async function pixelsOf(pipeline: Sharp): Promise<Pixels> {
  const { data, info } = await pipeline.raw({ depth: 'uchar' }).toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

/** Decodes as three.js does: colour profiles and gamma chunks are ignored, and EXIF rotates. It rejects damaged bytes. */
export async function decodeImage(image: Uint8Array): Promise<Pixels> {
  return isKTX2(image) ? (await decodeKTX2(image, 1))[0] : pixelsOf(await open(image));
}

/** A rough, small version, which takes far less memory. A KTX2 comes whole. */
export async function decodeGlimpse(image: Uint8Array): Promise<Pixels> {
  if (isKTX2(image)) return decodeImage(image);
  return pixelsOf((await open(image)).resize(32, 32, { fit: 'inside', kernel: 'nearest', withoutEnlargement: true }));
}

/** Its `data` has the alpha channel alone. */
export async function decodeAlpha(image: Uint8Array): Promise<Pixels> {
  if (!isKTX2(image)) return pixelsOf((await open(image)).extractChannel(3));
  const { data, ...size } = await decodeImage(image);
  return { ...size, data: data.filter((_, at) => at % 4 === 3) };
}

/** The mip levels that a KTX2 file stores, which an engine uses as they are. Null for other formats. */
export async function decodeStoredLevels(image: Uint8Array): Promise<Pixels[] | null> {
  return isKTX2(image) ? decodeKTX2(image, Infinity) : null;
}

/** One number for each texel, with red in the lowest byte. It is a view, unless the bytes are not aligned. */
export function texelsOf({ width, height, data }: Pixels): Int32Array {
  const aligned = data.byteOffset % 4 === 0 ? data : new Uint8Array(data);
  return new Int32Array(aligned.buffer, aligned.byteOffset, width * height);
}
