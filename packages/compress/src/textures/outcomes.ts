import type { Texture } from '@gltf-transform/core';
import { fallbackImagesOf, IMAGE_FILE_EXTENSIONS } from '@meshwright/core/internal';
import type { Scenery } from '../scene/scenery.js';
import type { Settings } from '../settings.js';
import type { Draft } from './draft.js';
import { mustConvert } from './encode.js';
import { MAX_KTX2_TEXELS } from './ktx2.js';
import type { Ledger } from './ledger.js';
import type { Encoded } from './search.js';
import { detailSides } from './sides.js';
import { colorSpacesIn, type Usage } from './usage.js';

export interface Context {
  scenery: Scenery;
  settings: Settings;
  ledger: Ledger;
  usages: ReadonlyMap<Texture, Usage>;
}

export function removeFlat({ ledger, scenery }: Context, texture: Texture, fold: () => void): void {
  fold();
  if (!scenery.pinned.numbered.has(texture)) texture.dispose();
  dropFallbacks({ ledger, scenery }, texture);
  ledger.note(texture, 'factor', 'flat, so now a factor');
  ledger.remark(texture, 'flat-texture');
}

function dropFallbacks({ ledger, scenery }: Pick<Context, 'ledger' | 'scenery'>, texture: Texture): void {
  for (const [fallback, shown] of fallbackImagesOf(scenery.document)) {
    if (shown !== texture || fallback.listParents().length > 1 || scenery.pinned.numbered.has(fallback)) continue;
    fallback.dispose();
    ledger.note(fallback, 'removed', 'the fallback of an image that has changed');
    ledger.remark(texture, 'fallback-dropped');
  }
}

/** Tells the ledger, and gives the edit that puts an encoding in place. The edit holds on to no pixels. */
export function record(context: Context, draft: Draft, encoded: Encoded | null): (() => void) | undefined {
  const { ledger, settings } = context;
  const { texture, usage, target, size, nonMetals } = draft;
  const side = Math.max(target.pixels.width, target.pixels.height);
  const isOtherFormat = mustConvert({ ...draft, format: encoded?.encoder.format ?? draft.format }, settings);
  if (
    draft.isCrisp &&
    (isOtherFormat ||
      side > usage.maxSide ||
      (settings.powerOfTwo && draft.isFixedSize && size.some((own) => own & (own - 1))))
  )
    ledger.remark(texture, 'stays-lossless');
  else if (isOtherFormat)
    ledger.remark(
      texture,
      usage.format === 'ktx2' && colorSpacesIn(usage).length > 1 ? 'shared-color-space' : 'format-unfit',
    );
  if (!encoded) {
    ledger.note(
      texture,
      'kept',
      draft.isCrisp ? 'a palette or pixel art' : isOtherFormat ? 'unfit for the format' : 'too little to gain',
    );
    return undefined;
  }
  const { encoder, rung, data, error } = encoded;
  ledger.note(texture, 'encoded', encoder.describe(rung), error);
  if (draft.isCleaned) ledger.remark(texture, 'unread-texels');
  if (usage.format === 'keep' && encoder.format !== draft.format) ledger.remark(texture, 'format-changed');
  if (error > 1) ledger.remark(texture, 'over-tolerance');
  if (encoder.format === 'ktx2' && size[0] * size[1] > MAX_KTX2_TEXELS && 2 * side <= usage.maxSide)
    ledger.remark(texture, 'ktx2-limit');
  return () => {
    const type = `image/${encoder.format}`;
    const uri = texture.getURI().replace(/\.\w+$/, `.${IMAGE_FILE_EXTENSIONS[type]}`);
    texture.setImage(data).setMimeType(type).setURI(uri);
    detailSides.set(texture, side);
    dropFallbacks(context, texture);
    for (const material of nonMetals) material.setMetallicFactor(0);
  };
}
