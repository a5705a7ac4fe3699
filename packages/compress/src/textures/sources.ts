import type { Texture } from '@gltf-transform/core';
import { fallbackImagesOf, readImageHeader } from '@meshwright/core/internal';
import { type ImageFormat, TEXTURE_FORMATS } from '../options.js';
import type { Scenery } from '../scene/scenery.js';
import type { Source } from './draft.js';
import type { Ledger } from './ledger.js';
import type { Usage } from './usage.js';

/** The images that may change. The ledger learns why the others stay. */
export function findSources(
  { document, pinned }: Scenery,
  usages: ReadonlyMap<Texture, Usage>,
  ledger: Ledger,
): Source[] {
  const fallbacks = fallbackImagesOf(document);
  return document
    .getRoot()
    .listTextures()
    .flatMap((texture): Source | [] => {
      const [usage, data] = [usages.get(texture), texture.getImage()];
      const header = data && readImageHeader(data);
      const format = header?.mimeType.replace('image/', '') as ImageFormat;
      const stays = (reason: string): [] => {
        ledger.note(texture, 'kept', reason);
        return [];
      };
      if (pinned.by.has(texture)) return stays(`${pinned.by.get(texture)} may read it`);
      if (fallbacks.has(texture)) return stays('a fallback image');
      if (!usage) return stays('in no slot of a material');
      if (!data || !header?.size || !TEXTURE_FORMATS.includes(format)) return stays('missing, or in an unknown format');
      if (usage.readers.some(({ surfaces }) => surfaces.some(({ placing }) => placing.kept)))
        return stays('matches --keep');
      return { texture, usage, data, format, size: header.size };
    });
}
