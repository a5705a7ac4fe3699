import { causeOf, decodeImage, type Pixels } from '@meshwright/core/internal';
import { capital, type Hit, type Subject, shared } from './check.js';

/** The side of the squares for which opacity is kept. */
export const TILE = 8;
/** Lossy codecs leave this much noise on a flat colour. */
const FLAT_RANGE = 2;
const OPAQUE = 254;

/** What the rules need of an image, so that its pixels need not stay in memory. */
export interface ImageFacts {
  /** RGBA, when all texels agree. */
  flatColor?: number[];
  columns: number;
  rows: number;
  /** Row by row, 1 for each tile that holds a texel which is not opaque. Absent when none does. */
  seeThrough?: Uint8Array;
  width: number;
  height: number;
}

function flatColorOf({ data }: Pixels): number[] | undefined {
  for (let at = 4; at < data.length; at++) if (Math.abs(data[at] - data[at & 3]) > FLAT_RANGE) return undefined;
  return [...data.subarray(0, 4)];
}

function examine(pixels: Pixels): ImageFacts {
  const { width, height, data } = pixels;
  const [columns, rows] = [Math.ceil(width / TILE), Math.ceil(height / TILE)];
  const seeThrough = new Uint8Array(columns * rows);
  for (let y = 0; y < height; y++)
    markRow(data.subarray(4 * y * width, 4 * (y + 1) * width), seeThrough, Math.floor(y / TILE) * columns);
  return {
    width,
    height,
    columns,
    rows,
    flatColor: flatColorOf(pixels),
    ...(seeThrough.includes(1) && { seeThrough }),
  };
}

function markRow(row: Uint8Array, tiles: Uint8Array, start: number): void {
  for (let at = 3; at < row.length; at += 4) if (row[at] < OPAQUE) tiles[start + Math.floor(at / (4 * TILE))] = 1;
}

interface Images {
  /** Undefined for an image that is missing or does not decode. */
  factsOf(index: number): Promise<ImageFacts | undefined>;
  failures: Hit[];
}

export const imagesOf = shared(({ inventory }: Subject): Images => {
  const { images, findings } = inventory.stored.source;
  const known = new Map<number, ImageFacts | undefined>();
  const failures: Hit[] = [];
  const decode = async (index: number): Promise<ImageFacts | undefined> => {
    const [where, { data, header }] = [`/images/${index}`, images[index]];
    const isReported = findings.some((finding) => finding.where === where && finding.severity === 'warn');
    if (!data || isReported || header?.mimeType.endsWith('dds')) return undefined;
    try {
      return examine(await decodeImage(data));
    } catch (error) {
      failures.push({
        message: `${capital(inventory.describe('images', index))} does not decode (${causeOf(error)}).`,
        where,
      });
      return undefined;
    }
  };
  return {
    failures,
    async factsOf(index) {
      if (!known.has(index)) known.set(index, await decode(index));
      return known.get(index);
    },
  };
});
