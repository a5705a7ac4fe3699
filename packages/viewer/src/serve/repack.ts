import type { GLTF } from '@gltf-transform/core';
import type { Model } from '@meshwright/core';
import {
  IMAGE_EXTENSIONS,
  imageFault,
  imageOf,
  loadGLBWriter,
  meshoptOf,
  type Stored,
  storedOf,
} from '@meshwright/core/internal';

type Image = Stored['source']['images'][number];

export const SPECULAR_GLOSSINESS = 'KHR_materials_pbrSpecularGlossiness';

export const isShowable = ({ data, header }: Image): boolean => Boolean(data && header && !imageFault(data, header));

/** A texture whose image cannot be shown gets none, and a KTX2 that nothing declares gets its extension. */
function mendTextures(json: GLTF.IGLTF, images: readonly Image[]): void {
  json.textures = json.textures?.map((texture) => {
    const source = [imageOf(texture), texture.source].find((own) => own !== undefined && isShowable(images[own]));
    const { name, sampler } = texture;
    if (source === undefined) return { name };
    if (images[source].header?.mimeType !== 'image/ktx2') return { name, sampler, source };
    const extension = IMAGE_EXTENSIONS['image/ktx2'];
    json.extensionsUsed = [...new Set(json.extensionsUsed).add(extension)];
    return { name, sampler, extensions: { [extension]: { source } } };
  });
}

/** three.js would draw these materials as white metal. */
function approximateSpecularGlossiness({ materials = [] }: GLTF.IGLTF): void {
  for (const material of materials) {
    const own = material.extensions?.[SPECULAR_GLOSSINESS] as
      | { diffuseFactor?: number[]; diffuseTexture?: GLTF.ITextureInfo }
      | undefined;
    if (!own || material.pbrMetallicRoughness?.baseColorTexture) continue;
    material.pbrMetallicRoughness = {
      baseColorFactor: own.diffuseFactor,
      baseColorTexture: own.diffuseTexture,
      metallicFactor: 0,
      roughnessFactor: 0.6,
    };
  }
}

/**
 * Whatever core has read, as one GLB that names no other file. Nothing is decoded and everything keeps its number, so
 * the browser runs the model's own codecs, and the pointers of findings hold.
 */
export async function repack(model: Model): Promise<Uint8Array> {
  const { json: original, storedViews, images } = storedOf(model).source;
  const json = structuredClone(original);
  const binary = { parts: [] as Uint8Array[], byteLength: 0 };
  const append = (data: Uint8Array): GLTF.IBufferView => {
    const view = { buffer: 0, byteOffset: binary.byteLength, byteLength: data.length };
    const padding = new Uint8Array(-data.length & 3);
    binary.parts.push(data, padding);
    binary.byteLength += data.length + padding.length;
    return view;
  };
  const views = json.bufferViews ?? [];
  views.forEach((view, index) => {
    Object.assign(meshoptOf(view) ?? view, append(storedViews[index]));
  });
  json.images = json.images?.map(({ name, bufferView }, index) => {
    const { data, header } = images[index];
    return { name, mimeType: header?.mimeType, bufferView: bufferView ?? (data && views.push(append(data)) - 1) };
  });
  Object.assign(json, { bufferViews: views, buffers: [{ byteLength: binary.byteLength }] });
  mendTextures(json, images);
  approximateSpecularGlossiness(json);
  return (await loadGLBWriter()).packGLB(Buffer.from(JSON.stringify(json)), binary, []);
}
