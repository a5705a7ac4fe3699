import type { Document } from '@gltf-transform/core';
import { sceneFacts } from '@meshwright/core';
import { causeOf, decodeImage, quote, type Stored } from '@meshwright/core/internal';
import type { Range } from './profile.js';
import { judgeFaults, judgeSpreads, type Spread, type Verdict } from './verdict.js';

export type Source = Stored['source'];
type Size = [width: number, height: number];

/** What cannot be measured does not pass. */
function unreadable({ json, images }: Source, index: number, cause?: string): Verdict {
  const where = `/images/${index}`;
  const problem = images[index].data
    ? `does not decode (${cause ?? 'its header is unknown or damaged'})`
    : 'is missing';
  const message = `The image ${quote(json.images?.[index].name || where)} ${problem}, so it cannot be checked.`;
  return { passed: false, measured: null, message, where, fix: 'Put a sound copy of the image with the model.' };
}

/** Judges by the size of each image, if all have one. */
export function withSizes(source: Source, judge: (sizes: Size[]) => Verdict): Verdict {
  const sizes = source.images.map(({ header }) => header?.size);
  const unknown = sizes.findIndex((size) => !size);
  if (unknown >= 0) return unreadable(source, unknown);
  return leftOut(source) ?? judge(sizes as Size[]);
}

/** An OBJ's missing images are not among the model's. */
function leftOut({ convertedFrom, findings }: Source): Verdict | undefined {
  const lost =
    convertedFrom && findings.find(({ rule }) => /^(io\/(missing|unreadable)-image|obj\/missing-mtl)$/.test(rule));
  return (
    lost && {
      passed: false,
      measured: null,
      message: `Not every texture can be checked. ${lost.message}`,
      fix: lost.fix,
    }
  );
}

export const judgeSide = (source: Source, side: 0 | 1, limit: Range): Verdict =>
  withSizes(source, (sizes) => {
    const spreads = sizes.map((size, index) => ({
      where: `/images/${index}`,
      lowest: size[side],
      highest: size[side],
    }));
    return judgeSpreads(
      spreads,
      limit,
      'textures',
      (figures) => `Textures are ${figures} px ${side ? 'high' : 'wide'}`,
    );
  });

export const judgeShape = (source: Source, fits: (size: Size) => boolean, trait: string): Verdict =>
  withSizes(source, (sizes) =>
    judgeFaults(
      sizes.map((size, index) => ({ where: `/images/${index}`, count: Number(!fits(size)) })),
      'texture',
      trait,
    ),
  );

export async function judgeColors(source: Source, document: Document, limit: Range): Promise<Verdict> {
  const uses = [...sceneFacts(document).textureUses].flatMap(([material, own]) =>
    own
      .filter(({ slot }) => slot === 'baseColorTexture' || slot === 'diffuseTexture')
      .map(({ texture }) => ({ texture, isOpaque: material.getAlphaMode() === 'OPAQUE' })),
  );
  const spreads: Spread[] = [];
  for (const [index, texture] of document.getRoot().listTextures().entries()) {
    const own = uses.filter((use) => use.texture === texture);
    if (own.length === 0) continue;
    const image = texture.getImage();
    if (!image) return unreadable(source, index);
    const pixels = await decodeImage(image).catch(causeOf);
    if (typeof pixels === 'string') return unreadable(source, index, pixels);
    const spread = valueSpread(
      pixels.data,
      own.some(({ isOpaque }) => isOpaque),
    );
    if (spread.lowest <= spread.highest) spreads.push({ where: `/images/${index}`, ...spread });
  }
  const describe = (figures: string): string => `Base colour values are ${figures} of 255`;
  return leftOut(source) ?? judgeSpreads(spreads, limit, 'base colour textures', describe);
}

/** The range of HSV's value over the texels that show. */
function valueSpread(rgba: Uint8Array, isOpaque: boolean): Omit<Spread, 'where'> {
  let [lowest, highest] = [255, 0];
  for (let at = 0; at < rgba.length; at += 4) {
    if (!isOpaque && rgba[at + 3] === 0) continue;
    const value = Math.max(rgba[at], rgba[at + 1], rgba[at + 2]);
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  return { lowest, highest };
}
