import type { GLTF, Texture } from '@gltf-transform/core';
import { IMAGE_FILE_EXTENSIONS } from '../images/header.js';
import { spellingsOf } from '../read/resources.js';
import type { ViewWriter } from './views.js';

const MAX_LABEL = 48;

const CORE_TYPES = ['image/png', 'image/jpeg'];

/**
 * An image in a buffer view needs a `mimeType`, and glTF allows only two in a texture's own `source`. Some engines take
 * others there, unlabelled, as Bevy takes KTX2. A data URI keeps such an image as valid as it was. Bytes of no known
 * type must still have a label, and get PNG's.
 */
export function embedImages(textures: Texture[], json: GLTF.IGLTF, views: ViewWriter): void {
  const plainSources = new Set(json.textures?.map(({ source }) => source));
  forEachLoaded(textures, json.images ?? [], (texture, def, data, index) => {
    const type = texture.getMimeType() in IMAGE_FILE_EXTENSIONS ? texture.getMimeType() : CORE_TYPES[0];
    if (plainSources.has(index) && !CORE_TYPES.includes(type)) {
      def.uri = `data:${type};base64,${Buffer.from(data.buffer, data.byteOffset, data.length).toString('base64')}`;
      def.mimeType = undefined;
    } else Object.assign(def, { mimeType: type, bufferView: views.add(data) });
  });
}

/** Gives each image a file of its own beside the output. The model supplies a label for it, never a path. */
export function detachImages(textures: Texture[], defs: GLTF.IImage[], stem: string): Record<string, Uint8Array> {
  const files: Record<string, Uint8Array> = {};
  const taken = new Set<string>();
  forEachLoaded(textures, defs, (texture, def, data, index) => {
    const given = spellingsOf(texture.getURI())[0].split(/[/\\]/).at(-1) || texture.getName() || `image${index}`;
    const label = [...given.replace(/\.\w{2,4}$/, '').replace(/[^\p{L}\p{N} _%-]/gu, '_')].slice(0, MAX_LABEL).join('');
    const extension = IMAGE_FILE_EXTENSIONS[texture.getMimeType()] ?? 'dat';
    let name = `${stem}.${label}.${extension}`;
    if (taken.has(name.toLowerCase())) name = `${stem}.${label}.${index}.${extension}`;
    taken.add(name.toLowerCase());
    files[name] = data;
    def.uri = encodeURIComponent(name);
    if (!CORE_TYPES.includes(texture.getMimeType())) def.mimeType = undefined;
  });
  return files;
}

/** An image that could not be loaded keeps its URI. */
function forEachLoaded(
  textures: Texture[],
  defs: GLTF.IImage[],
  store: (texture: Texture, def: GLTF.IImage, data: Uint8Array, index: number) => void,
): void {
  textures.forEach((texture, index) => {
    const data = texture.getImage();
    defs[index].uri = data ? undefined : texture.getURI();
    if (data) store(texture, defs[index], data, index);
  });
}
