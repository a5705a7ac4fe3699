import type { GLTF, Texture } from '@gltf-transform/core';
import { IMAGE_FILE_EXTENSIONS } from '../images/header.js';
import { spellingsOf } from '../read/resources.js';
import type { ViewWriter } from './views.js';

const MAX_LABEL = 48;

export function embedImages(textures: Texture[], defs: GLTF.IImage[], views: ViewWriter): void {
  forEachLoaded(textures, defs, (texture, def, data) => {
    def.mimeType = texture.getMimeType() || 'application/octet-stream';
    def.bufferView = views.add(data);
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
