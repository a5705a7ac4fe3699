import { decodeImage } from '@meshwright/core/internal';

/** An image of any format that core reads, KTX2 too, as one that a browser shows. */
export async function pictureOf(image: Uint8Array, side: number): Promise<Uint8Array> {
  const [{ data, width, height }, { default: sharp }] = await Promise.all([decodeImage(image), import('sharp')]);
  return sharp(data, { raw: { width, height, channels: 4 } })
    .resize(side, side, { fit: 'inside', withoutEnlargement: true })
    .webp({ lossless: true, effort: 0 })
    .toBuffer();
}
