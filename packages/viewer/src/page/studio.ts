// What both pages draw with.
import { type LoadingManager, NeutralToneMapping, type Texture, WebGLRenderer } from 'three';
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';
import { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import { GLTFLoader, type GLTFLoaderPlugin, type GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { KTX2Loader } from 'three/addons/loaders/KTX2Loader.js';
import type { GPU } from '../profile/fields.js';
import { createEnvironment } from './environment.js';

export const FOV = 35;

export interface Studio {
  renderer: WebGLRenderer;
  gpu: GPU;
  environment: Texture;
  /** Its decoders are fetched when a model needs them. */
  createLoader(manager?: LoadingManager): GLTFLoader;
}

function gpuOf(renderer: WebGLRenderer): GPU {
  const gl = renderer.getContext();
  const name = gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  return { name, software: /swiftshader|llvmpipe|lavapipe|softpipe|software|basic render/i.test(name) };
}

/** three.js does not read this extension, and our counts do. */
const nodeVisibility = (parser: GLTFParser): GLTFLoaderPlugin => ({
  name: 'KHR_node_visibility',
  async afterRoot() {
    for (const [index, { extensions }] of (parser.json.nodes ?? []).entries()) {
      if (extensions?.KHR_node_visibility?.visible === false)
        (await parser.getDependency('node', index)).visible = false;
    }
  },
});

export function createStudio(canvas?: HTMLCanvasElement): Studio {
  const renderer = new WebGLRenderer({ canvas, antialias: true, powerPreference: 'high-performance' });
  renderer.toneMapping = NeutralToneMapping;
  const draco = new DRACOLoader().setDecoderPath('/');
  const ktx2 = new KTX2Loader().setTranscoderPath('/').detectSupport(renderer);
  const createLoader = (manager?: LoadingManager): GLTFLoader =>
    new GLTFLoader(manager)
      .setDRACOLoader(draco)
      .setKTX2Loader(ktx2)
      .setMeshoptDecoder(MeshoptDecoder)
      .register(nodeVisibility);
  return { renderer, gpu: gpuOf(renderer), environment: createEnvironment(), createLoader };
}
