import type { EngineName } from './names.js';

interface Loads {
  yes: string[];
  /** What the app must add, by extension. */
  setup?: Record<string, string>;
  /** Reservations on a `yes` or a `no`. */
  notes?: Record<string, string>;
  /** A `yes` that some builds in use lack, so that no command chooses it unasked. */
  unsure?: string[];
}

const DRACO = 'KHR_draco_mesh_compression';
const EXT_MESHOPT = 'EXT_meshopt_compression';
const KHR_MESHOPT = 'KHR_meshopt_compression';
const KTX2 = 'KHR_texture_basisu';
const WEBP = 'EXT_texture_webp';
const AVIF = 'EXT_texture_avif';
const QUANTIZATION = 'KHR_mesh_quantization';
export const INSTANCING = 'EXT_mesh_gpu_instancing';
const POINTER = 'KHR_animation_pointer';

const materials = (...names: string[]): string[] => names.map((name) => `KHR_materials_${name}`);

const EVERY_ENGINE = ['KHR_lights_punctual', 'KHR_texture_transform', ...materials('unlit')];
const LAYERS = materials('clearcoat', 'emissive_strength', 'ior', 'sheen', 'specular', 'transmission', 'volume');
const WEB_ENGINES = [
  ...EVERY_ENGINE,
  ...LAYERS,
  ...materials('anisotropy', 'dispersion', 'iridescence'),
  QUANTIZATION,
  INSTANCING,
  WEBP,
];

const THREE_MESHOPT = 'pass MeshoptDecoder to GLTFLoader.setMeshoptDecoder()';
const THREE_PLUGINS = 'register the plugin from three-gltf-extensions';
const PLAYCANVAS_MESHOPT = 'give meshoptInitialize() a decoder';
const VIEWER_MESHOPT = 'set ModelViewerElement.meshoptDecoderLocation';
const VIEWER_DECODER = "fetches its decoder from Google's CDN unless told otherwise";

export const LOADS: Record<EngineName, Loads> = {
  three: {
    yes: [...WEB_ENGINES, ...materials('diffuse_roughness'), AVIF, 'EXT_materials_bump'],
    setup: {
      [DRACO]: 'pass a DRACOLoader to GLTFLoader.setDRACOLoader()',
      [KTX2]: 'pass a KTX2Loader to GLTFLoader.setKTX2Loader()',
      [EXT_MESHOPT]: THREE_MESHOPT,
      [KHR_MESHOPT]: THREE_MESHOPT,
      [POINTER]: 'register the plugin from needle-tools/three-animation-pointer',
      KHR_gaussian_splatting: "register three.js's Gaussian splat plugin with GLTFLoader",
      KHR_materials_variants: THREE_PLUGINS,
      MSFT_texture_dds: THREE_PLUGINS,
      NEEDLE_progressive: 'register the plugin from needle-tools/gltf-progressive',
    },
  },
  babylon: {
    yes: [
      ...WEB_ENGINES,
      ...materials('coat', 'diffuse_roughness', 'diffuse_transmission', 'fuzz', 'pbrSpecularGlossiness'),
      ...materials('scatter', 'variants', 'volume_scatter'),
      DRACO,
      EXT_MESHOPT,
      KTX2,
      AVIF,
      POINTER,
      'EXT_lights_area',
      'EXT_lights_ies',
      'EXT_lights_image_based',
      'KHR_gaussian_splatting',
      'KHR_interactivity',
      'KHR_node_hoverability',
      'KHR_node_selectability',
      'KHR_node_visibility',
      'KHR_xmp_json_ld',
      'MSFT_audio_emitter',
      'MSFT_lod',
      'MSFT_minecraftMesh',
      'MSFT_sRGBFactors',
    ],
  },
  playcanvas: {
    yes: [
      ...WEB_ENGINES,
      ...materials('diffuse_transmission', 'pbrSpecularGlossiness', 'variants'),
      'KHR_gaussian_splatting',
    ],
    setup: {
      [DRACO]: 'give dracoInitialize() the Draco decoder',
      [KTX2]: 'give basisInitialize() the Basis transcoder',
      [EXT_MESHOPT]: PLAYCANVAS_MESHOPT,
      [KHR_MESHOPT]: PLAYCANVAS_MESHOPT,
    },
    notes: { [QUANTIZATION]: 'the parser reads quantised accessors without naming the extension' },
  },
  'model-viewer': {
    yes: [...WEB_ENGINES, ...materials('variants'), DRACO, KTX2, AVIF, 'EXT_materials_bump'],
    setup: { [EXT_MESHOPT]: VIEWER_MESHOPT, [KHR_MESHOPT]: VIEWER_MESHOPT },
    notes: { [DRACO]: VIEWER_DECODER, [KTX2]: VIEWER_DECODER },
  },
  godot: {
    yes: [
      ...EVERY_ENGINE,
      ...materials('emissive_strength', 'pbrSpecularGlossiness'),
      KTX2,
      WEBP,
      POINTER,
      'GODOT_single_root',
      'KHR_node_visibility',
      'OMI_collider',
      'OMI_physics_body',
      'OMI_physics_shape',
    ],
  },
  unity: {
    yes: [
      ...EVERY_ENGINE,
      ...materials('clearcoat', 'pbrSpecularGlossiness', 'transmission', 'variants'),
      QUANTIZATION,
      INSTANCING,
    ],
    setup: {
      [DRACO]: 'install the package com.unity.cloud.draco',
      [KTX2]: 'install the package com.unity.cloud.ktx',
      [EXT_MESHOPT]: 'install the package com.unity.meshopt.decompress',
    },
    notes: {
      KHR_materials_clearcoat: 'whole in HDRP, partial in URP, absent from the built-in pipeline',
      KHR_materials_transmission: 'approximated',
      [INSTANCING]: 'without custom attributes',
      [WEBP]: 'not established for glTFast 7, whose API names the extension',
    },
  },
  unreal: {
    yes: [
      ...EVERY_ENGINE,
      ...LAYERS,
      ...materials('iridescence', 'pbrSpecularGlossiness', 'variants'),
      DRACO,
      QUANTIZATION,
      'EXT_lights_ies',
      'MSFT_packing_normalRoughnessMetallic',
      'MSFT_packing_occlusionRoughnessMetallic',
    ],
    notes: { KHR_materials_anisotropy: "not established: the parser knows it, but the importer's list lacks it" },
  },
  blender: {
    yes: [
      ...EVERY_ENGINE,
      ...LAYERS,
      ...materials('anisotropy', 'pbrSpecularGlossiness', 'variants'),
      DRACO,
      QUANTIZATION,
      INSTANCING,
      WEBP,
      POINTER,
    ],
    unsure: [DRACO, INSTANCING, WEBP],
    notes: {
      [EXT_MESHOPT]: "not established for later releases: the add-on's repository holds a decoder",
      [DRACO]: "absent from Debian's build",
      [INSTANCING]: 'absent from 3.4, which Debian ships',
      [WEBP]: 'needs 4.0',
    },
  },
  plain: { yes: [] },
};

/** Every extension that the table says something of. */
export function listedExtensions(): string[] {
  const names = Object.values(LOADS).flatMap(({ yes, setup, notes }) => [
    ...yes,
    ...Object.keys({ ...setup, ...notes }),
  ]);
  return [...new Set(names)].sort();
}
