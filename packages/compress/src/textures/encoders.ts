import { asJFIF, type Pixels } from '@meshwright/core/internal';
import sharp, { type Sharp } from 'sharp';
import type { ImageFormat } from '../options.js';
import { hasAlpha } from './content.js';
import { encodeKTX2 } from './ktx2.js';
import type { Needs } from './needs.js';

/** One way to store an image, with its settings from the smallest result to the truest. */
export interface Encoder {
  format: ImageFormat;
  /** `graphic` suits drawn images, and those that `photo` fails on. */
  kind: 'photo' | 'graphic' | 'lossless';
  rungs: readonly number[];
  describe(rung: number): string;
  /** A trial only has to show the error and about the size, so it takes less effort. */
  encode(pixels: Pixels, rung: number, needs: Needs, isTrial: boolean): Promise<Uint8Array>;
}

const QUALITIES = [5, 12, 20, 28, 36, 44, 52, 60, 66, 72, 76, 79, 82, 85, 88, 91, 94, 97, 100];
/** Below this quality, WebP's slow and careful halving of hue gains nothing. */
const SHARP_HUE_FROM = 79;
const quality = (rung: number): string => `quality ${rung}`;

function open(pixels: Pixels): Sharp {
  const image = sharp(pixels.data, {
    raw: { width: pixels.width, height: pixels.height, channels: 4 },
    limitInputPixels: false,
  });
  return hasAlpha(pixels) ? image : image.removeAlpha();
}

const losslessEffort = ({ width, height }: Pixels): number => (width * height > 2 ** 16 ? 2 : 4);

const lossless = (format: ImageFormat, store: (image: Sharp, effort: number) => Sharp): Encoder => ({
  format,
  kind: 'lossless',
  rungs: [0],
  describe: () => 'lossless',
  encode: (pixels) => store(open(pixels), losslessEffort(pixels)).toBuffer(),
});

async function basis(pixels: Pixels, { color }: Needs, options: Record<string, boolean | number>): Promise<Uint8Array> {
  const isColor = color > 0;
  const image = await encodeKTX2({
    pixels,
    options: {
      isKTX2File: true,
      generateMipmap: true,
      isPerceptual: isColor,
      isSetKTX2SRGBTransferFunc: isColor,
      ...options,
    },
  });
  // KHR_texture_basisu asks that data name no colour primaries, and the encoder always names BT.709.
  const descriptor = new DataView(image.buffer, image.byteOffset).getUint32(48, true);
  if (!isColor) image[descriptor + 13] = 0;
  return image;
}

const ENCODERS: Encoder[] = [
  {
    format: 'webp',
    kind: 'photo',
    rungs: QUALITIES,
    describe: quality,
    encode: (pixels, rung, _, isTrial) =>
      open(pixels)
        .webp({
          quality: rung,
          alphaQuality: Math.max(72, rung),
          smartSubsample: rung >= SHARP_HUE_FROM,
          exact: true,
          effort: isTrial ? 2 : 4,
        })
        .toBuffer(),
  },
  {
    format: 'avif',
    kind: 'photo',
    rungs: QUALITIES,
    describe: quality,
    encode: (pixels, rung) => open(pixels).avif({ quality: rung, effort: 2, tune: 'psnr' }).toBuffer(),
  },
  {
    format: 'jpeg',
    kind: 'photo',
    rungs: QUALITIES.slice(2),
    describe: quality,
    encode: (pixels, rung) =>
      open(pixels)
        .jpeg({ quality: rung, chromaSubsampling: '4:4:4', quantisationTable: 1, trellisQuantisation: true })
        .toBuffer()
        .then(asJFIF),
  },
  {
    format: 'ktx2',
    kind: 'photo',
    rungs: [64, 128, 255],
    describe: (rung) => `ETC1S, quality ${rung}`,
    encode: (pixels, rung, needs) =>
      basis(pixels, needs, { isUASTC: false, qualityLevel: rung, compressionLevel: 1, needSupercompression: false }),
  },
  {
    format: 'ktx2',
    kind: 'graphic',
    rungs: [8, 4, 2, 1, 0.25],
    describe: (rung) => `UASTC, RDO ${rung}`,
    encode: (pixels, rung, needs) =>
      basis(pixels, needs, {
        isUASTC: true,
        needSupercompression: true,
        enableRDO: true,
        rdoQualityLevel: rung,
        uastcLDRQualityLevel: 1,
      }),
  },
  lossless('webp', (image, effort) => image.webp({ lossless: true, exact: true, effort })),
  lossless('png', (image) => image.png({ compressionLevel: 9, adaptiveFiltering: true })),
  {
    format: 'webp',
    kind: 'graphic',
    rungs: [1, 20, 40, 60],
    describe: (rung) => `near-lossless ${rung}`,
    encode: (pixels, rung) =>
      open(pixels)
        .webp({ nearLossless: true, effort: losslessEffort(pixels), quality: rung, exact: true })
        .toBuffer(),
  },
];

const MAX_SIDES: Partial<Record<ImageFormat, number>> = { webp: 16383, avif: 16384 };

/** The encoders of these formats that can hold an image. ETC1S is for colour, and for occlusion, roughness and metalness. */
export function encodersFor(formats: readonly ImageFormat[], pixels: Pixels, suitsETC1S: boolean): Encoder[] {
  return ENCODERS.filter(
    ({ format, kind }) =>
      formats.includes(format) &&
      Math.max(pixels.width, pixels.height) <= (MAX_SIDES[format] ?? Infinity) &&
      !(format === 'jpeg' && hasAlpha(pixels)) &&
      !(format === 'ktx2' && kind === 'photo' && !suitsETC1S),
  );
}
