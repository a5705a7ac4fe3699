// What glTF holds where. In a path, `#` is each item, `*` any text in a key, `a|b` either key, and `!` marks a required one.

const PRIMITIVE = 'meshes/#/primitives/#';
const MESHOPT = 'bufferViews/#/extensions/EXT_meshopt_compression|KHR_meshopt_compression';
const LISTS =
  'accessors|animations|buffers|bufferViews|cameras|images|materials|meshes|nodes|samplers|scenes|skins|textures';
const LIGHT = 'extensions/KHR_lights_punctual/lights/#';
const VARIANT = 'extensions/KHR_materials_variants/variants/#';
const MATERIAL_PARTS = [
  'materials/#',
  'materials/#/pbrMetallicRoughness',
  'materials/#/extensions/KHR_materials_*|EXT_materials_*',
];
const SLOTS = MATERIAL_PARTS.map((part) => `${part}/*Texture`);
const TRANSFORMS = SLOTS.map((slot) => `${slot}/extensions/KHR_texture_transform`);

const under = (holders: string[], keys: string): string[] => holders.map((holder) => `${holder}/${keys}`);

/** The places of indices, by the list that they point into. */
export const REFERENCES: Record<string, string[]> = {
  scenes: ['scene'],
  nodes: [
    'scenes/#/nodes/#',
    'nodes/#/children/#',
    'nodes/#/extensions/MSFT_lod/ids/#',
    'skins/#/joints!/#',
    'skins/#/skeleton',
    'animations/#/channels/#/target!/node',
  ],
  meshes: ['nodes/#/mesh'],
  skins: ['nodes/#/skin'],
  cameras: ['nodes/#/camera'],
  materials: [`${PRIMITIVE}/material`, `${PRIMITIVE}/extensions/KHR_materials_variants/mappings!/#/material!`],
  accessors: [
    'meshes/#/primitives!/#/attributes!/*',
    `${PRIMITIVE}/indices`,
    `${PRIMITIVE}/targets/#/*`,
    'skins/#/inverseBindMatrices',
    'animations/#/samplers/#/input!|output!',
    'nodes/#/extensions/EXT_mesh_gpu_instancing/attributes!/*',
  ],
  bufferViews: [
    'accessors/#/bufferView',
    'accessors/#/sparse/indices!|values!/bufferView!',
    'images/#/bufferView',
    `${PRIMITIVE}/extensions/KHR_draco_mesh_compression/bufferView!`,
  ],
  buffers: ['bufferViews/#/buffer!', `${MESHOPT}/buffer!`],
  images: ['textures/#/source', 'textures/#/extensions/KHR_texture_basisu|EXT_texture_webp|EXT_texture_avif/source'],
  samplers: ['textures/#/sampler'],
  textures: under(SLOTS, 'index!'),
  'extensions/KHR_lights_punctual/lights': ['nodes/#/extensions/KHR_lights_punctual/light!'],
  'extensions/KHR_materials_variants/variants': [
    `${PRIMITIVE}/extensions/KHR_materials_variants/mappings/#/variants!/#`,
  ],
};

/** The places of single values, such as numbers. A wrong one is the validator's matter, unless it is a list or an object. */
export const VALUES = [
  'accessors/#/componentType|count|byteOffset|normalized',
  'accessors/#/min|max/#',
  'accessors/#/sparse/count',
  'accessors/#/sparse/indices|values/byteOffset|componentType',
  'animations/#/channels/#/sampler!',
  'buffers/#/byteLength',
  'bufferViews/#/byteOffset|byteLength|byteStride|target',
  `${MESHOPT}/byteOffset|byteLength|byteStride|count`,
  'cameras/#/perspective|orthographic/yfov|aspectRatio|xmag|ymag|znear|zfar',
  'materials/#/alphaCutoff|doubleSided',
  'meshes|nodes/#/weights/#',
  `${PRIMITIVE}/mode`,
  `${PRIMITIVE}/extensions/KHR_draco_mesh_compression/attributes!/*`,
  'samplers/#/magFilter|minFilter|wrapS|wrapT',
  `${LIGHT}/intensity|range`,
  `${LIGHT}/color/#`,
  `${LIGHT}/spot/innerConeAngle|outerConeAngle`,
  ...under(MATERIAL_PARTS, 'emissiveFactor|*ColorFactor|diffuseFactor|attenuationColor/#'),
  ...under(MATERIAL_PARTS, 'metallicFactor|*oughnessFactor|transmissionFactor|thicknessFactor|emissiveStrength|ior'),
  ...under(SLOTS, 'texCoord|scale|strength'),
  ...under(TRANSFORMS, 'rotation|texCoord'),
  ...under(TRANSFORMS, 'offset|scale/#'),
];

/** The places of text. A number or a truth value there is read as its text. */
export const TEXTS = [
  'asset/generator|copyright',
  'extensionsUsed|extensionsRequired/#',
  `${LISTS}/#/name`,
  'accessors|cameras/#/type',
  'animations/#/channels/#/target/path',
  'animations/#/channels/#/target/extensions/KHR_animation_pointer/pointer',
  'animations/#/samplers/#/interpolation',
  'buffers|images/#/uri',
  'images/#/mimeType',
  'materials/#/alphaMode',
  `${MESHOPT}/mode|filter`,
  `${LIGHT}/name|type`,
  `${VARIANT}/name`,
];

/** The places of objects whose members no other table names. */
export const OBJECTS = [
  `asset/extensions`,
  `${LISTS}/#/extensions`,
  'animations/#/channels|samplers/#/extensions',
  `${PRIMITIVE}/extensions/EXT_mesh_features/featureIds/#`,
  'nodes/#/extensions/KHR_node_visibility',
];
