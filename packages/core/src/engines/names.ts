export const ENGINE_NAMES = [
  'three',
  'babylon',
  'playcanvas',
  'model-viewer',
  'godot',
  'unity',
  'unreal',
  'blender',
  'plain',
] as const;

export type EngineName = (typeof ENGINE_NAMES)[number];

/** `version` is the one that was read, and `source` is where. */
export const ENGINES: Record<EngineName, { label: string; version: string; source: string }> = {
  three: { label: 'three.js', version: 'r187', source: 'examples/jsm/loaders/GLTFLoader.js in the package three' },
  babylon: { label: 'Babylon.js', version: '9.33.1', source: 'glTF/2.0/Extensions in the package @babylonjs/loaders' },
  playcanvas: { label: 'PlayCanvas', version: '2.24.3', source: 'src/framework/parsers in the package playcanvas' },
  'model-viewer': {
    label: 'model-viewer',
    version: '4.4.0',
    source: 'src/features/loading.ts and the bundled loader in the package @google/model-viewer',
  },
  godot: {
    label: 'Godot',
    version: '4.5',
    source: 'GLTFDocument::get_supported_gltf_extensions, and pull requests 93722 and 96251 of godotengine/godot',
  },
  unity: {
    label: 'Unity glTFast',
    version: '6.14.2-pre.1',
    source: 'Documentation~/features.md in Unity-Technologies/com.unity.cloud.gltfast',
  },
  unreal: {
    label: 'Unreal Engine',
    version: '5.8',
    source: "InterchangeGltfTranslator.cpp, and GLTF::EExtension in Epic's API reference",
  },
  blender: {
    label: 'Blender',
    version: '4.3',
    source: 'io/imp/gltf2_io_gltf.py of add-on 4.3.32 in KhronosGroup/glTF-Blender-IO',
  },
  plain: { label: 'plain glTF', version: '2.0', source: 'the glTF 2.0 specification, without extensions' },
};
