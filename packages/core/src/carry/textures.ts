import type { GLTF, Texture, WriterContext } from '@gltf-transform/core';
import { IMAGE_EXTENSIONS, imageOf } from '../codecs/names.js';
import { isObject } from '../json.js';
import type { Origin } from '../read/origin.js';

const REPEAT = 10497;
const samplerKey = ({ magFilter, minFilter, wrapS = REPEAT, wrapT = REPEAT }: GLTF.ISampler = {}): string =>
  String([magFilter || 0, minFilter || 0, wrapS, wrapT]);

/**
 * The library rebuilds `textures` and `samplers` from the materials' slots. That loses their names, extras, fallback
 * images and numbers, and VRM points to them by number. So the source's lists come back, with new entries after them.
 */
export function restoreTextures(context: WriterContext, origin: Origin, merged: ReadonlyMap<Texture, Texture>): void {
  const { json } = context.jsonDoc;
  const source = origin.source.json;
  const samplers = [...(source.samplers ?? [])];
  const textures: GLTF.ITexture[] = [];
  const keptAt = (source.textures ?? []).map((texture) => {
    const kept = carryTexture(texture, context, origin, merged);
    return kept ? textures.push(kept) - 1 : -1;
  });

  const added = new Map<number, number>();
  for (const [info, slot] of context.textureInfoDefMap) {
    const rebuilt = (json.textures as GLTF.ITexture[])[slot.index];
    const sampler = json.samplers?.[rebuilt.sampler as number] as GLTF.ISampler;
    const keptIndex = keptAt[origin.context.textureInfos.get(info)?.index ?? -1] ?? -1;
    const kept = textures[keptIndex];
    if (
      kept &&
      imageOf(kept) === imageOf(rebuilt) &&
      samplerKey(samplers[kept.sampler ?? -1]) === samplerKey(sampler)
    ) {
      slot.index = keptIndex;
      continue;
    }
    if (!added.has(slot.index)) {
      const equal = samplers.findIndex((other) => samplerKey(other) === samplerKey(sampler));
      added.set(slot.index, textures.push({ ...rebuilt, sampler: equal < 0 ? samplers.push(sampler) - 1 : equal }) - 1);
    }
    slot.index = added.get(slot.index) as number;
  }
  for (const [material, index] of context.materialIndexMap) {
    restoreUnreadSlots(json.materials?.[index], origin.defs.get(material), (texture) =>
      imageOf(source.textures?.[texture] ?? { source: 0 }) === undefined ? keptAt[texture] : -1,
    );
  }
  json.textures = textures;
  json.samplers = samplers;
}

/** A `Document` has no slot for a texture without a known image. `unreadAt` gives such a texture's new number. */
function restoreUnreadSlots(written: unknown, source: unknown, unreadAt: (texture: number) => number): void {
  if (!isObject(written) || !isObject(source)) return;
  for (const [key, value] of Object.entries(source)) {
    const index = key.endsWith('Texture') && isObject(value) ? unreadAt(value.index as number) : -1;
    if (index >= 0) written[key] ??= { ...(value as object), index };
    else if (key !== 'extras') restoreUnreadSlots(written[key], value, unreadAt);
  }
}

/** The source's texture with today's image numbers, or null when its image is gone. */
function carryTexture(
  source: GLTF.ITexture,
  context: WriterContext,
  origin: Origin,
  merged: ReadonlyMap<Texture, Texture>,
): GLTF.ITexture | null {
  const shown = imageOf(source);
  const texture = structuredClone(source);
  if (shown === undefined) return texture;
  const heirOf = (image: Texture): Texture => (merged.has(image) ? heirOf(merged.get(image) as Texture) : image);
  const imageAt = (index: number): Texture => heirOf(origin.context.textures[index]);
  if (imageAt(shown).isDisposed()) return null;

  const names = Object.values(IMAGE_EXTENSIONS);
  for (const holder of [texture, ...names.map((name) => texture.extensions?.[name] as GLTF.ITexture | undefined)]) {
    if (holder?.source !== undefined) holder.source = context.imageIndexMap.get(imageAt(holder.source));
  }
  // An image whose type was mislabelled or has been changed must sit under the extension for that type.
  const type = imageAt(shown).getMimeType();
  const declared = origin.source.json.images?.[shown].mimeType;
  const wasType = declared ?? origin.source.images[shown].header?.mimeType ?? type;
  if (IMAGE_EXTENSIONS[type] === IMAGE_EXTENSIONS[wasType]) return texture;
  const index = imageOf(texture);
  const extensions = Object.fromEntries(
    Object.entries(texture.extensions ?? {}).filter(([name]) => !names.includes(name)),
  );
  if (IMAGE_EXTENSIONS[type]) extensions[IMAGE_EXTENSIONS[type]] = { source: index };
  return {
    ...texture,
    source: IMAGE_EXTENSIONS[type] ? undefined : index,
    extensions: Object.keys(extensions).length > 0 ? extensions : undefined,
  };
}
