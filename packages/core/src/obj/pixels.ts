import { decodeImage, type Pixels } from '../images/decode.js';
import { type ImageHeader, readImageHeader } from '../images/header.js';
import { olderImageType } from '../read/older-images.js';
import { decodeBMP } from './bmp.js';
import type { FoundFile } from './files.js';
import { decodeTGA } from './tga.js';

/** One channel of an image. */
interface Plane {
  pixels: Pixels;
  from: number;
}

/** What an image's header declares. Null when it cannot be read, as decoding will find too. */
export async function sizeOf({ place, data }: FoundFile): Promise<ImageHeader['size']> {
  const [header, type] = [readImageHeader(data), olderImageType(data, place)];
  if (header || !type || data.length < 26) return header?.size ?? null;
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  if (type === 'tga') return [bytes.readUInt16LE(12), bytes.readUInt16LE(14)];
  if (type === 'bmp') return [Math.abs(bytes.readInt32LE(18)), Math.abs(bytes.readInt32LE(22))];
  const { default: sharp } = await import('sharp');
  const metadata = await sharp(data, { limitInputPixels: false })
    .metadata()
    .catch(() => null);
  return metadata && [metadata.width, metadata.height];
}

export async function decodePixels({ place, data }: FoundFile): Promise<Pixels> {
  const type = readImageHeader(data)?.mimeType ?? olderImageType(data, place);
  if (!type || type === 'image/vnd-ms.dds') throw new Error('its format is not one that is read');
  if (type !== 'tga' && type !== 'bmp') return decodeImage(data);
  try {
    return (type === 'tga' ? decodeTGA : decodeBMP)(Buffer.from(data.buffer, data.byteOffset, data.length));
  } catch (error) {
    throw error instanceof RangeError ? new Error('it is cut off or damaged') : error;
  }
}

async function open({ width, height, data }: Pixels, channels: 1 | 4 = 4) {
  const { default: sharp } = await import('sharp');
  return sharp(data, { raw: { width, height, channels }, limitInputPixels: false });
}

export async function encodePNG(pixels: Pixels): Promise<Uint8Array> {
  const image = await open(pixels);
  return (alphaModeOf(pixels) ? image : image.removeAlpha()).png().toBuffer();
}

/** A channel is scaled by itself, as sharp would weigh colour by alpha. */
async function planeAt({ pixels, from }: Plane, width: number, height: number): Promise<Uint8Array> {
  const values = new Uint8Array(pixels.width * pixels.height);
  for (let texel = 0; texel < values.length; texel++) values[texel] = pixels.data[4 * texel + from];
  if (pixels.width === width && pixels.height === height) return values;
  const image = await open({ ...pixels, data: values }, 1);
  return image.resize(width, height, { fit: 'fill' }).toColourspace('b-w').raw().toBuffer();
}

/** One image of up to four planes, as large as the largest. A channel without a plane is 255. */
export async function packChannels(planes: (Plane | undefined)[]): Promise<Pixels> {
  const width = Math.max(...planes.map((plane) => plane?.pixels.width ?? 1));
  const height = Math.max(...planes.map((plane) => plane?.pixels.height ?? 1));
  const data = new Uint8Array(4 * width * height).fill(255);
  for (const [channel, plane] of planes.entries()) {
    if (!plane) continue;
    const values = await planeAt(plane, width, height);
    for (let texel = 0; texel < values.length; texel++) data[4 * texel + channel] = values[texel];
  }
  return { width, height, data };
}

/** A cut-out is half transparent only along its outline, and needs no sorting. Nothing for an opaque image. */
export function alphaModeOf({ data }: Pixels): 'MASK' | 'BLEND' | undefined {
  let [clear, partial, lowest] = [0, 0, 255];
  for (let at = 3; at < data.length; at += 4) {
    if (data[at] < 16) clear++;
    else if (data[at] < 240) partial++;
    lowest = Math.min(lowest, data[at]);
  }
  if (lowest === 255) return undefined;
  return clear > 0 && partial < Math.min(clear, data.length / 40) ? 'MASK' : 'BLEND';
}

/** A normal map is mostly blue, and a height map is not. */
export function isHeightMap({ data }: Pixels): boolean {
  let excess = 0;
  for (let at = 0; at < data.length; at += 4) excess += data[at + 2] - (data[at] + data[at + 1]) / 2;
  return excess / (data.length / 4) < 32;
}
