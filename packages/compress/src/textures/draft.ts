import type { Material, Texture } from '@gltf-transform/core';
import { decodeImage } from '@meshwright/core/internal';
import sharp from 'sharp';
import { loadsImage } from '../engines.js';
import type { ImageFormat } from '../options.js';
import { isUnfiltered } from '../scene/slots.js';
import type { Settings } from '../settings.js';
import { type Content, surveyContent } from './content.js';
import type { Coverage } from './coverage.js';
import type { Target } from './error.js';
import { fillChannels, fillUnreached, guardedCells } from './fill.js';
import { type Edit, foldFlat, nonMetals } from './flat.js';
import { needsOf } from './needs.js';
import { resampleTarget, type Size } from './resample.js';
import type { Coverages } from './shared-coverage.js';
import type { Shine } from './shine.js';
import { fitSize, type Shape } from './sides.js';
import { colorSpacesIn, holdsRoughness, type Usage } from './usage.js';

/** The side in pixels of a usual view of the whole model. */
const VIEW_SIDE = 1024;
const NEAR_CAP = 0.7;
const TINY_SIDE = 32;
const PIXEL_ART_SIDE = 256;
/** A surface with fewer texels than this along the scene's size takes its colour from a few of them. */
const PALETTE_DENSITY = 8;

/** An image that can be worked on. */
export interface Source {
  texture: Texture;
  usage: Usage;
  data: Uint8Array;
  format: ImageFormat;
  size: Size;
}

/** An image that is decoded and cleaned, at the largest size that the settings allow. */
export interface Draft extends Source {
  target: Target;
  shape: Shape;
  formats: ImageFormat[];
  content: Content;
  coverage: Pick<Coverage, 'area' | 'densityAt'>;
  /** A palette or pixel art. */
  isCrisp: boolean;
  /** Pixel art, whose size is its content. */
  isFixedSize: boolean;
  /** Whether unread texels or channels were replaced. */
  isCleaned: boolean;
  /** The materials whose metalness must become 0 if it is encoded, as that channel was replaced. */
  nonMetals: Material[];
}

/** The formats that an image may take. One that is not in any of them must be converted if a format was named. */
export function formatsFor({ usage, format: own }: Source, { engine }: Settings): ImageFormat[] {
  const { format, tolerance } = usage;
  const loaded = (formats: ImageFormat[]): ImageFormat[] => formats.filter((one) => loadsImage(engine, one));
  if (format === 'keep') return [own];
  if (format && format !== 'auto') return [format];
  // KTX2 is chosen for GPU memory, which any other format would multiply.
  if (own === 'ktx2' && loadsImage(engine, own) && tolerance > 0) return [own];
  if (format === 'auto') return loaded(['webp', 'avif', 'jpeg', 'png']);
  if (!loadsImage(engine, 'webp')) return ['jpeg', 'png'];
  // Lossy WebP halves the resolution of hue, which data that differs by channel may not bear. JPEG need not.
  return colorSpacesIn(usage).includes('srgb') ? ['webp'] : ['webp', 'jpeg'];
}

export async function isTurned({ data, format }: Source): Promise<boolean> {
  const mayBe =
    format !== 'ktx2' && format !== 'webp' && /exif/i.test(Buffer.from(data.subarray(0, 2 ** 16)).toString('latin1'));
  return mayBe && ((await sharp(data, { limitInputPixels: false }).metadata()).orientation ?? 1) > 1;
}

/** A mip level that is nearly as large stands in for a preset's cap, as every coarser level then stays as it was. */
function capFor(side: number, cap: number, { isSizeDemanded, textureSize, keepMipLevels }: Settings): number {
  const level = side / 2 ** Math.ceil(Math.log2(side / cap));
  const isNear = !isSizeDemanded && cap === textureSize && level >= NEAR_CAP * cap;
  return side > cap && (keepMipLevels || isNear) ? Math.floor(level) : cap;
}

/** Gives an edit in place of a draft for an image that is flat. */
export async function draftImage(
  source: Source,
  coverages: Coverages,
  settings: Settings,
  shine: Shine,
): Promise<Draft | Edit> {
  const { usage } = source;
  const decoded = await decodeImage(source.data);
  const pixels = decoded.data.byteOffset % 4 === 0 ? decoded : { ...decoded, data: new Uint8Array(decoded.data) };
  const longest = Math.max(pixels.width, pixels.height);
  const coverage = coverages.of(pixels.width, pixels.height, usage);
  for (const { material } of usage.readers.filter(holdsRoughness))
    shine.measure(material, { pixels, cells: coverage.cells });
  shine.settle(source.texture);
  const needs = await needsOf(usage, shine);
  const whole = {
    pixels,
    cells: coverage.cells,
    needs,
    viewLevel: Math.log2(Math.max(1, coverage.densityAt(0.3)) / VIEW_SIDE),
  };
  const guarded = guardedCells(whole);
  const content = surveyContent(pixels, guarded);
  const mayEdit = usage.tolerance > 0 && !usage.isOpen && usage.format !== 'keep';
  const fold = mayEdit && foldFlat(usage, needs, content);
  if (fold) return fold;

  const isNearest = usage.readers.some(({ info }) => isUnfiltered(info));
  const isFixedSize = isNearest && (longest <= PIXEL_ART_SIDE || (content.colors <= 256 && content.evenShare > 0.5));
  const isPalette =
    content.colors > 1 &&
    coverage.area > 0 &&
    coverage.densityAt(0.5) < PALETTE_DENSITY &&
    coverage.densityAt(0.5) < longest / 4;
  let formats = formatsFor(source, settings);
  const isNamed = formats.length === 1 && formats[0] === usage.format;
  const isCrisp = isFixedSize || isPalette || (longest <= TINY_SIDE && !isNamed);
  const isAmbiguous = formats[0] === 'ktx2' && colorSpacesIn(usage).length > 1;
  if ((isCrisp || usage.tolerance === 0) && !formats.includes('webp')) formats = ['png'];
  else if (isAmbiguous) formats = ['jpeg', 'png'];

  const matte = mayEdit && !isCrisp ? nonMetals(usage, content) : [];
  if (matte.length > 0) needs.channels[2] = 0;
  let isCleaned = !isCrisp && fillChannels(pixels, needs);
  if (mayEdit && !isCrisp) isCleaned = fillUnreached(pixels, coverage.cells, guarded) || isCleaned;

  const shape = { powerOfTwo: settings.powerOfTwo, isBlocked: formats[0] === 'ktx2' };
  const size: Size = [pixels.width, pixels.height];
  const surplus = settings.screenSize
    ? Math.max(0, Math.floor(Math.log2(coverage.densityAt(0.1) / settings.screenSize)))
    : 0;
  const maxSide = Math.min(
    capFor(longest, usage.maxSide, settings),
    surplus > 0 ? Math.ceil(longest / 2 ** surplus) : Infinity,
  );
  return {
    ...source,
    target: isFixedSize ? whole : resampleTarget(whole, fitSize(size, maxSide, shape)),
    shape,
    formats,
    content,
    coverage,
    isCrisp,
    isFixedSize,
    isCleaned,
    nonMetals: matte,
  };
}
