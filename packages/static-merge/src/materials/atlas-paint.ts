import { type Document, type Material, type Texture, TextureInfo } from '@gltf-transform/core';
import { MeshwrightError } from '@meshwright/core';
import { asJFIF, causeOf, decodeImage, type Pixels, quote, sum, texelsOf } from '@meshwright/core/internal';
import { SLOTS, type Source } from './atlas-candidates.js';
import type { Cell, Page, Sheet } from './atlas-layout.js';
import { applyShare, type Layer, shareFactors } from './layers.js';

const { CLAMP_TO_EDGE, MIRRORED_REPEAT } = TextureInfo.WrapMode;
const WHITE: Pixels = { width: 1, height: 1, data: Uint8Array.of(255, 255, 255, 255) };
/** The second is taken when the first makes an atlas larger than its images were. */
const QUALITIES = [92, 85];

/** Paints a page's images, and gives the material that shows them. */
export async function makeAtlas(document: Document, page: Page): Promise<Material> {
  const { candidate: first } = page.cells[0];
  const [{ info: sampling }] = first.sources.values();
  const material = first.material.clone().setName('Atlas');
  const materials = page.cells.map(({ candidate }) => candidate.material);

  for (const sheet of page.sheets) {
    const [width, height] = [page.width / sheet.shrink, page.height / sheet.shrink];
    const canvas: Pixels = { width, height, data: new Uint8Array(4 * width * height).fill(255) };
    const texture = document.createTexture(`atlas_${sheet.layers[0].name}`);
    const sources = new Map<Texture, Source>();
    for (const layer of sheet.layers) {
      const { peak, shares } = shareFactors(layer, materials);
      for (const [at, cell] of page.cells.entries()) {
        const source = cell.candidate.sources.get(layer.slot);
        if (source) sources.set(source.texture, source);
        paintCell(canvas, cell, sheet, layer, source ? await decode(source.texture) : WHITE, shares[at]);
      }
      layer.setFactors(material, peak);
      layer.attach(material, texture);
      (SLOTS[layer.slot](material) as TextureInfo)
        .setExtension('KHR_texture_transform', null)
        .setTexCoord(first.uvSet)
        .setMagFilter(sampling.getMagFilter())
        .setMinFilter(sampling.getMinFilter())
        .setWrapS(CLAMP_TO_EDGE)
        .setWrapT(CLAMP_TO_EDGE);
    }
    const hasAlpha = material.getAlphaMode() === 'MASK' && sheet.layers[0].channels.includes(3);
    const { image, mimeType } = await encode(canvas, hasAlpha, [...sources.values()]);
    texture.setImage(image).setMimeType(mimeType);
  }
  return material;
}

async function decode(texture: Texture): Promise<Pixels> {
  try {
    return await decodeImage(texture.getImage() as Uint8Array);
  } catch (error) {
    const name = quote(texture.getName() || texture.getURI() || 'an unnamed image');
    throw new MeshwrightError(
      'undecodable',
      `The image ${name} cannot be decoded for an atlas (${causeOf(error)}). Repair it, or pass --no-atlas.`,
    );
  }
}

/** For each pixel along one side of a cell: the two texels that it lies between, and its share of the second. */
function tapsOf(
  count: number,
  start: number,
  step: number,
  side: number,
  mode: number | undefined,
): [number, number, number][] {
  const wrap = (texel: number): number => {
    if (mode === CLAMP_TO_EDGE) return Math.min(side - 1, Math.max(0, texel));
    const twice = ((texel % (2 * side)) + 2 * side) % (2 * side);
    return mode === MIRRORED_REPEAT && twice >= side ? 2 * side - 1 - twice : twice % side;
  };
  return Array.from({ length: count }, (_, pixel) => {
    const place = start + (pixel + 0.5) * step - 0.5;
    return [wrap(Math.floor(place)), wrap(Math.floor(place) + 1), place - Math.floor(place)];
  });
}

/** The gutter gets what the sampler would have found there, so filtering at the cell's edge gives what it gave. */
function paintCell(canvas: Pixels, cell: Cell, { shrink }: Sheet, layer: Layer, image: Pixels, shares: number[]): void {
  const { candidate, from, to } = cell;
  const info = candidate.sources.get(layer.slot)?.info;
  const [across, down] = [image.width / candidate.width, image.height / candidate.height];
  const columns = tapsOf(cell.width / shrink, from[0] * across, shrink * across, image.width, info?.getWrapS());
  const rows = tapsOf(cell.height / shrink, from[1] * down, shrink * down, image.height, info?.getWrapT());
  const [lefts, rights] = [0, 1].map((tap) => Int32Array.from(columns, (column) => 4 * column[tap]));
  const blends = Float64Array.from(columns, (column) => column[2]);
  const isExact = [...columns, ...rows].every((tap) => tap[2] === 0);
  const tables = layer.channels.map((channel, index) =>
    new Uint8Array(256).map((_, texel) => applyShare(layer, channel, texel, shares[index])),
  );
  const startOf = (y: number): number => 4 * ((to[1] / shrink + y) * canvas.width + to[0] / shrink);

  if (isExact && tables.every((table) => table.every((level, texel) => level === texel))) {
    const mask = layer.channels.reduce((bits, channel) => bits | (255 << (8 * channel)), 0);
    const [source, target] = [image, canvas].map(texelsOf);
    for (const [y, [top]] of rows.entries()) copyRow(source, top * image.width, lefts, mask, target, startOf(y) >> 2);
    return;
  }
  const taps = { lefts, rights, blends };
  for (const [y, [top, bottom, blend]] of rows.entries()) {
    for (const [index, channel] of layer.channels.entries()) {
      const [upper, lower] = [4 * top * image.width + channel, 4 * bottom * image.width + channel];
      blendRow(image.data, upper | 0, lower | 0, blend, taps, tables[index], canvas.data, (startOf(y) + channel) | 0);
    }
  }
}

/** Copies the channels in `mask` of whole texels. `lefts` are in bytes. */
function copyRow(
  source: Int32Array,
  row: number,
  lefts: Int32Array,
  mask: number,
  target: Int32Array,
  at: number,
): void {
  for (let x = 0; x < lefts.length; x++) target[at + x] ^= (target[at + x] ^ source[row + (lefts[x] >> 2)]) & mask;
}

function blendRow(
  source: Uint8Array,
  upper: number,
  lower: number,
  blend: number,
  { lefts, rights, blends }: { lefts: Int32Array; rights: Int32Array; blends: Float64Array },
  table: Uint8Array,
  target: Uint8Array,
  at: number,
): void {
  for (let x = 0; x < lefts.length; x++) {
    const above = source[upper + lefts[x]] + blends[x] * (source[upper + rights[x]] - source[upper + lefts[x]]);
    const below = source[lower + lefts[x]] + blends[x] * (source[lower + rights[x]] - source[lower + lefts[x]]);
    target[at + 4 * x] = table[(above + blend * (below - above) + 0.5) | 0];
  }
}

function isLossy({ texture }: Source): boolean {
  const head = Buffer.from((texture.getImage() as Uint8Array).subarray(0, 64));
  return texture.getMimeType() !== 'image/png' && !head.includes('VP8L');
}

/** Takes the format of its images: lossless, unless most of their texels were lossy already. */
async function encode(
  canvas: Pixels,
  hasAlpha: boolean,
  sources: Source[],
): Promise<{ image: Uint8Array<ArrayBuffer>; mimeType: string }> {
  const { default: sharp } = await import('sharp');
  const raw = sharp(canvas.data, { raw: { width: canvas.width, height: canvas.height, channels: 4 } });
  const input = hasAlpha ? raw : raw.removeAlpha();
  const lossy = sum(sources, (source) => (isLossy(source) ? 1 : -1) * source.width * source.height) > 0;
  const isWebP = sources.some(({ texture }) => texture.getMimeType() === 'image/webp');
  const format = isWebP ? 'webp' : lossy && !hasAlpha ? 'jpeg' : 'png';
  const given = sum(sources, ({ texture }) => (texture.getImage() as Uint8Array).length);

  let image = new Uint8Array();
  for (const [attempt, quality] of QUALITIES.entries()) {
    if (format === 'png') input.png({ compressionLevel: attempt ? 9 : 6, adaptiveFiltering: attempt === 0 });
    else if (format === 'jpeg') input.jpeg({ quality, chromaSubsampling: '4:4:4' });
    else input.webp({ quality, lossless: !lossy, exact: true, effort: 2 });
    const encoded = format === 'jpeg' ? asJFIF(await input.toBuffer()) : await input.toBuffer();
    if (attempt === 0 || encoded.length < image.length) image = new Uint8Array(encoded);
    if (image.length <= given || sources.length === 0) break;
  }
  return { image, mimeType: `image/${format}` };
}
