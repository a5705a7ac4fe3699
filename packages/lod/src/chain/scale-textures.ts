import type { Document, Texture } from '@gltf-transform/core';
import { type Finding, sceneFacts } from '@meshwright/core';
import { causeOf, decodeImage, encodeImage, plural, readImageHeader } from '@meshwright/core/internal';
import { mipLevel } from '@meshwright/render/internal';
import { lowestDensities } from './texel-density.js';

const MIN_SIDE = 16;

/** Drops the mip levels that are not sampled while one scene unit spans at most `pixelsPerUnit`. */
export async function scaleTextures(document: Document, pixelsPerUnit: number): Promise<Finding[]> {
  const facts = sceneFacts(document);
  const uses = [...facts.textureUses.values()].flat();
  const colors = new Set(uses.filter(({ colorSpace }) => colorSpace === 'srgb').map(({ texture }) => texture));
  const left = new Map<string, Texture[]>();
  for (const [texture, density] of lowestDensities(document, facts)) {
    const image = texture.getImage();
    const header = image && readImageHeader(image);
    if (!image || !header?.size) continue;
    const side = Math.min(...header.size);
    const halvings = Math.floor(Math.log2(Math.min((side * density) / pixelsPerUnit, side / MIN_SIDE)));
    if (!(halvings > 0)) continue;
    try {
      if (header.mimeType === 'image/ktx2') throw new Error('KTX2 is not encoded again');
      const smaller = await mipLevel(await decodeImage(image), colors.has(texture), halvings);
      texture.setImage(await encodeImage(smaller, header.mimeType, colors.has(texture)));
    } catch (error) {
      left.set(causeOf(error), [...(left.get(causeOf(error)) ?? []), texture]);
    }
  }
  return [...left].map(([cause, textures]) => ({
    rule: 'lod/texture-not-scaled',
    severity: 'warn',
    message: `Left ${plural(textures.length, 'texture')} at full size: ${cause}.`,
    where: `/images/${document.getRoot().listTextures().indexOf(textures[0])}`,
  }));
}
