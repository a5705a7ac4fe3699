import {
  causeOf,
  collectBuffers,
  decodeAlpha,
  decodeGlimpse,
  decodeImage,
  memoize,
  type Pixels,
} from '@meshwright/core/internal';
import { capital, type Hit, type Subject, shared } from './check.js';

/** The side of the squares for which opacity is kept. */
export const TILE = 8;
/** Lossy codecs leave this much noise on a flat colour. */
const FLAT_RANGE = 2;
const OPAQUE = 254;

/** What the rules need of an image's alpha, so that its pixels need not stay in memory. */
export interface Opacity {
  columns: number;
  rows: number;
  /** Row by row, 1 for each tile that holds a texel which is not opaque. Absent when none does. */
  seeThrough?: Uint8Array;
  width: number;
  height: number;
}

function commonColor({ data }: Pixels, range: number): number[] | undefined {
  for (let at = 4; at < data.length; at++) if (Math.abs(data[at] - data[at & 3]) > range) return undefined;
  return [...data.subarray(0, 4)];
}

async function findFlatColor(image: Uint8Array): Promise<number[] | undefined> {
  return commonColor(await decodeGlimpse(image), 2 * FLAT_RANGE) && commonColor(await decodeImage(image), FLAT_RANGE);
}

async function findOpacity(image: Uint8Array): Promise<Opacity> {
  const { width, height, data } = await decodeAlpha(image);
  const [columns, rows] = [Math.ceil(width / TILE), Math.ceil(height / TILE)];
  const seeThrough = new Uint8Array(columns * rows);
  for (let y = 0; y < height; y++)
    markRow(data.subarray(y * width, (y + 1) * width), seeThrough, Math.floor(y / TILE) * columns);
  return { width, height, columns, rows, ...(seeThrough.includes(1) && { seeThrough }) };
}

function markRow(row: Uint8Array, tiles: Uint8Array, start: number): void {
  for (let at = 0; at < row.length; at++) if (row[at] < OPAQUE) tiles[start + Math.floor(at / TILE)] = 1;
}

/** Each gives undefined for an image that is missing or does not decode. */
interface Images {
  /** RGBA, when all texels agree. */
  flatColorOf(index: number): Promise<number[] | undefined>;
  opacityOf(index: number): Promise<Opacity | undefined>;
  failures: Map<number, Hit>;
}

export const imagesOf = shared(({ inventory }: Subject): Images => {
  const { images, findings } = inventory.stored.source;
  const failures = new Map<number, Hit>();
  const examining = <Fact>(
    examine: (image: Uint8Array) => Promise<Fact>,
  ): ((index: number) => Promise<Fact | undefined>) =>
    memoize(async (index: number) => {
      const [where, { data, header }] = [`/images/${index}`, images[index]];
      const isReported = findings.some((finding) => finding.where === where && finding.severity === 'warn');
      if (!data || isReported || header?.mimeType.endsWith('dds')) return undefined;
      try {
        collectBuffers();
        return await examine(data);
      } catch (error) {
        const message = `${capital(inventory.describe('images', index))} does not decode (${causeOf(error)}).`;
        failures.set(index, { message, where });
        return undefined;
      }
    });
  return { failures, flatColorOf: examining(findFlatColor), opacityOf: examining(findOpacity) };
});
