import type { Document, Texture } from '@gltf-transform/core';
import { fallbackImagesOf, IMAGE_EXTENSIONS, packingOf } from '@meshwright/core/internal';
import { requireExtension } from '../extensions.js';
import type { CompressResult } from '../report/fields.js';
import { readScenery } from '../scene/scenery.js';
import type { Settings } from '../settings.js';
import type { Source } from './draft.js';
import { mergeDuplicates } from './duplicates.js';
import { Ledger } from './ledger.js';
import { findSources } from './sources.js';
import { colorSpacesIn, findUsages, slotsIn } from './usage.js';

export async function compressImages(document: Document, settings: Settings): Promise<CompressResult> {
  const textures = document.getRoot().listTextures();
  if (textures.length === 0) return { findings: [], textures: [] };
  const scenery = readScenery(document, settings.keep);
  let usages = findUsages(scenery, settings);
  const ledger = new Ledger(textures, (texture) => slotsIn(usages.get(texture)));
  const backed = new Set(fallbackImagesOf(document).values());
  const merge = (sources: Source[]): boolean => {
    const free = sources
      .map(({ texture }) => texture)
      .filter((own) => !own.isDisposed() && !backed.has(own) && !scenery.pinned.numbered.has(own));
    const kindOf = (texture: Texture): string =>
      String([colorSpacesIn(usages.get(texture)), usages.get(texture)?.format]);
    const merged = mergeDuplicates(free, kindOf);
    for (const [copy, first] of merged) {
      ledger.note(copy, 'merged', `equal to ${ledger.nameOf(first)}`);
      packingOf(document).merged.set(copy, first);
    }
    return merged.size > 0;
  };

  let sources = findSources(scenery, usages, ledger);
  if (merge(sources)) {
    const merged = readScenery(document, settings.keep);
    usages = findUsages(merged, settings);
    sources = findSources(merged, usages, ledger);
  }
  const { reworkImages } = await import('./rework.js');
  const overBudget = await reworkImages({ scenery, settings, ledger, usages }, sources);
  merge(sources);
  declareFormats(document);
  const result = ledger.close();
  return { ...result, findings: [...result.findings, ...overBudget] };
}

/** glTF-Transform puts an image under its extension only if the document has that. */
function declareFormats(document: Document): void {
  const transforms = document
    .getRoot()
    .listExtensionsUsed()
    .find(({ extensionName }) => extensionName === 'KHR_texture_transform');
  if (transforms?.listProperties().length === 0) transforms.dispose();
  const types = new Set(
    document
      .getRoot()
      .listTextures()
      .map((texture) => texture.getMimeType()),
  );
  for (const [type, extension] of Object.entries(IMAGE_EXTENSIONS))
    requireExtension(document, extension, types.has(type));
}
