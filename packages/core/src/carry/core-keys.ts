const BY_OBJECT = {
  any: 'name extras extensions',
  root: 'asset scene extensionsUsed extensionsRequired accessors animations buffers bufferViews cameras images materials meshes nodes samplers scenes skins textures',
  accessor: 'bufferView byteOffset componentType normalized count type max min sparse',
  animation: 'channels sampler target input output interpolation',
  camera: 'orthographic perspective',
  image: 'uri mimeType',
  material:
    'pbrMetallicRoughness normalTexture occlusionTexture emissiveTexture emissiveFactor alphaMode alphaCutoff doubleSided',
  mesh: 'primitives weights attributes indices material mode targets',
  node: 'camera children skin matrix mesh rotation scale translation',
  skin: 'inverseBindMatrices skeleton joints',
};

/** The keys that glTF 2.0 defines on the objects that a `Document` models. Any other is an exporter's own. */
export const CORE_KEYS = new Set(Object.values(BY_OBJECT).flatMap((keys) => keys.split(' ')));
