// What both pages draw with.
import { type LoadingManager, NeutralToneMapping, PMREMGenerator, type Texture, WebGLRenderer } from 'three';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';
import { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import { GLTFLoader, type GLTFLoaderPlugin, type GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { KTX2Loader } from 'three/addons/loaders/KTX2Loader.js';
import type { GPU } from '../profile/fields.js';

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
  const gpu = gpuOf(renderer);
  const generator = new PMREMGenerator(renderer);
  const room = new RoomEnvironment();
  // A CPU takes seconds to blur the full size.
  const { texture: environment } = generator.fromScene(room, 0.04, 0.1, 100, { size: gpu.software ? 64 : 256 });
  generator.dispose();
  room.dispose();
  const draco = new DRACOLoader().setDecoderPath('/');
  const ktx2 = new KTX2Loader().setTranscoderPath('/').detectSupport(renderer);
  const createLoader = (manager?: LoadingManager): GLTFLoader =>
    new GLTFLoader(manager)
      .setDRACOLoader(draco)
      .setKTX2Loader(ktx2)
      .setMeshoptDecoder(MeshoptDecoder)
      .register(nodeVisibility);
  return { renderer, gpu, environment, createLoader };
}
