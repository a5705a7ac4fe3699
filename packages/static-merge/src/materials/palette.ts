import type { Document, Material, Texture, TextureInfo } from '@gltf-transform/core';
import { remember } from '../lists.js';
import { applyShare, COLOR, differIn, EMISSIVE, fitFactors, type Layer, METAL } from './layers.js';
import type { Look } from './looks.js';

/** A swatch fills one block of a GPU texture format, so that compressing the palette later cannot mix two. */
const SWATCH = 4;
const NEAREST = 9728;

export interface Palette {
  uvOf(look: Look): [number, number];
  materialFor(uvSet: number): Material;
}

export async function makePalette(document: Document, looks: readonly Look[]): Promise<Palette> {
  const { default: sharp } = await import('sharp');
  const columns = 2 ** Math.ceil(Math.log2(looks.length) / 2);
  const rows = 2 ** Math.ceil(Math.log2(looks.length / columns));
  const [width, height] = [columns * SWATCH, rows * SWATCH];
  const materials = looks.map(({ material }) => material);

  const layers: { layer: Layer; peak: number[]; texture: Texture }[] = [];
  for (const layer of [COLOR, METAL, EMISSIVE].filter((own) => differIn(own, materials))) {
    const { peak, shares } = fitFactors(layer, materials);
    const texels = new Uint8Array(3 * width * height).fill(255);
    for (let at = 0; at < width * height; at++) {
      const share = shares[Math.floor(at / width / SWATCH) * columns + Math.floor((at % width) / SWATCH)];
      for (const [index, channel] of layer.channels.slice(0, 3).entries())
        if (share) texels[3 * at + channel] = applyShare(layer, channel, 255, share[index]);
    }
    const image = await sharp(texels, { raw: { width, height, channels: 3 } })
      .png({ compressionLevel: 9 })
      .toBuffer();
    const texture = document.createTexture(`palette_${layer.name}`).setMimeType('image/png');
    layers.push({ layer, peak, texture: texture.setImage(new Uint8Array(image)) });
  }

  const places = new Map(looks.map((look, at) => [look, at]));
  const bySet = new Map<number, Material>();
  return {
    uvOf(look) {
      const at = places.get(look) as number;
      return [((at % columns) + 0.5) / columns, (Math.floor(at / columns) + 0.5) / rows];
    },
    materialFor: (uvSet) =>
      remember(bySet, uvSet, () => {
        const material = (materials[0]?.clone() ?? document.createMaterial()).setName('Palette');
        for (const { layer, peak, texture } of layers) {
          layer.setFactors(material, peak);
          (layer.attach(material, texture) as TextureInfo)
            .setTexCoord(uvSet)
            .setMagFilter(NEAREST)
            .setMinFilter(NEAREST);
        }
        return material;
      }),
  };
}
