import { formatBytes, formatShare, imageOf, isColorSlot, sum } from '@meshwright/core/internal';
import type { TextureReport } from '../analyze/texture-report.js';
import { samplingOf } from '../inventory/slots.js';
import { type Checks, capital, type Hit, type Subject } from './check.js';
import { resize } from './fixes.js';
import { imagesOf } from './pixels.js';

const NEAREST = 9728;
/** The most that a codec needs for one colour. Images above it are not decoded. */
const flatBytes = ({ format, width, height }: Texture): number =>
  4096 + (format === 'webp' || format === 'avif' ? 0.003 : 0.05) * width * height;
const [DETAILED_BYTES_PER_TEXEL, LOSSY_BYTES_PER_TEXEL] = [0.5, 0.25];
const [SMALL_SIDE, TEXELS_PER_METRE, TEXELS_ACROSS] = [256, 1024, 2048];

type Texture = TextureReport & { width: number; height: number };
type Verdict = (Omit<Hit, 'message' | 'where'> & { problem: string }) | false;

/** A check of each image that a material uses. `problem` is the rest of a sentence about it. */
const eachImage =
  (judge: (texture: Texture, subject: Subject) => Verdict | Promise<Verdict>) =>
  async (subject: Subject): Promise<Hit[]> => {
    const hits: Hit[] = [];
    for (const texture of subject.fields.textures.filter(({ width, slots }) => width && slots.length > 0)) {
      const verdict = await judge(texture as Texture, subject);
      if (!verdict) continue;
      const { problem, ...rest } = verdict;
      const message = `${capital(subject.inventory.describe('images', texture.index))} ${problem}.`;
      hits.push({ message, where: `/images/${texture.index}`, ...rest });
    }
    return hits;
  };

export function isLossless({ format, index }: TextureReport, { inventory }: Subject): boolean {
  const start = Buffer.from(inventory.stored.source.images[index].data?.subarray(0, 4096) ?? []);
  return format === 'png' || (format === 'webp' && start.includes('VP8L'));
}

const isPixelArt = ({ index }: Texture, { inventory: { json } }: Subject): boolean =>
  (json.textures ?? []).some((texture, at) => imageOf(texture) === index && samplingOf(json, at)[0] === NEAREST);

export const textureChecks: Checks = {
  'texture/duplicate': eachImage(({ index, bytes, gpuBytes }, { firsts, inventory }) => {
    const first = firsts.images.get(index) ?? index;
    const [own, other] = [index, first].map((at) => inventory.json.images?.[at] ?? {});
    const isOneCopy = own.bufferView === other.bufferView && own.uri === other.uri && !own.uri?.startsWith('data:');
    // three.js keeps one texture for each URI or buffer view.
    return (
      first !== index &&
      !isOneCopy && { problem: `equals ${inventory.describe('images', first)}`, cost: { bytes, gpuBytes } }
    );
  }),

  'texture/oversized': eachImage(({ index, width, height, bytes, gpuBytes, texelDensity }, { coverage, metrics }) => {
    const { world = 0 } = coverage.get(index) ?? {};
    const needed = Math.max(TEXELS_PER_METRE, TEXELS_ACROSS / Math.max(...metrics.size));
    const side = Math.max(width, height);
    const spare = Math.min(
      Math.sqrt((width * height) / world) / needed,
      (texelDensity ?? 0) / needed,
      side / SMALL_SIDE,
    );
    const divisor = 2 ** Math.floor(Math.log2(spare));
    const excess = 1 - 1 / divisor ** 2;
    return (
      divisor >= 2 && {
        problem: `is ${width}×${height}, and the surface that shows it needs ${Math.ceil(width / divisor)}×${Math.ceil(height / divisor)}`,
        cost: { bytes: bytes * excess, gpuBytes: gpuBytes * excess },
        fix: `Shrink that image, or all of them. ${resize(Math.ceil(side / divisor))}`,
      }
    );
  }),

  'texture/undeclared': eachImage(({ index, format }, { inventory: { json } }) => {
    const isPlain = json.textures?.some(
      ({ source, extensions = {} }) => source === index && Object.keys(extensions).length === 0,
    );
    return (
      Boolean(isPlain) &&
      /ktx2|dds/.test(format ?? '') && { problem: `is ${format?.toUpperCase()}, with no extension to declare it` }
    );
  }),

  'texture/non-power-of-two': eachImage(
    ({ width, height }) => [width, height].some((side) => side & (side - 1)) && { problem: `is ${width}×${height}` },
  ),

  'texture/flat-color': eachImage(async (texture, subject) => {
    const { index, width, height, bytes, gpuBytes, slots } = texture;
    const { length = 0 } = subject.inventory.stored.source.images[index].data ?? {};
    if (length > flatBytes(texture)) return false;
    const color = await imagesOf(subject).flatColorOf(index);
    // No factor can stand in for a tilted normal.
    const isTilted =
      slots.some((slot) => /normal/i.test(slot)) && color?.slice(0, 2).some((value) => Math.abs(value - 127.5) > 2);
    if (!color || isTilted) return false;
    return {
      problem: `is ${width}×${height} texels of one colour, #${Buffer.from(color).toString('hex')}`,
      cost: { bytes, gpuBytes },
    };
  }),

  'texture/uncompressed'({ fields, budgets }) {
    const raw = fields.textures.filter(({ gpuFormat }) => gpuFormat === 'RGBA8');
    const bytes = sum(raw, ({ gpuBytes }) => gpuBytes);
    if (bytes <= budgets.gpuBytes / 2) return [];
    const message = `Textures take ${formatBytes(bytes)} on the GPU as raw RGBA, ${formatShare(bytes / budgets.gpuBytes)} of the budget.`;
    return [{ message, where: `/images/${raw[0].index}`, cost: { gpuBytes: 0.75 * bytes } }];
  },

  'texture/lossless': eachImage((texture, subject) => {
    const { width, height, bytes, slots, format } = texture;
    const texels = width * height;
    const isDetailed = texels >= 128 ** 2 && bytes > DETAILED_BYTES_PER_TEXEL * texels;
    return (
      isDetailed &&
      slots.every(isColorSlot) &&
      isLossless(texture, subject) &&
      !isPixelArt(texture, subject) && {
        problem: `holds colour as lossless ${format === 'png' ? 'PNG' : 'WebP'}, at ${((8 * bytes) / texels).toFixed(1)} bits a texel`,
        cost: { bytes: bytes - LOSSY_BYTES_PER_TEXEL * texels },
      }
    );
  }),
};
