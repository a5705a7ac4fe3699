// Runs in the browser: draws models with three.js, and scores them against a reference.
import * as THREE from 'three';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';
import { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { KTX2Loader } from 'three/addons/loaders/KTX2Loader.js';
import { rmse } from './score.js';
import { frame, pose, VIEWS } from './views.js';

const SIZE = 512;
const DECODERS = '/three/examples/jsm/libs';

const renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
renderer.toneMapping = THREE.NeutralToneMapping;
renderer.setSize(SIZE, SIZE, false);
renderer.setClearColor(0, 0);

const sun = new THREE.DirectionalLight(0xffffff, 1.4);
const studio = new THREE.Scene().add(sun);
studio.environment = new THREE.PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0.04, 0.1, 100, {
  size: 64,
}).texture;
studio.environmentIntensity = 0.35;

const failures = [];
const loader = new GLTFLoader(new THREE.LoadingManager(undefined, undefined, (url) => failures.push(url)))
  .setDRACOLoader(new DRACOLoader().setDecoderPath(`${DECODERS}/draco/gltf/`))
  .setKTX2Loader(new KTX2Loader().setTranscoderPath(`${DECODERS}/basis/`).detectSupport(renderer))
  .setMeshoptDecoder(MeshoptDecoder);

function shoot(camera) {
  const gl = renderer.getContext();
  const pixels = new Uint8Array(4 * gl.drawingBufferWidth ** 2);
  sun.position.set(0.6, 0.8, 0.5).applyQuaternion(camera.quaternion);
  renderer.render(studio, camera);
  gl.readPixels(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  if (gl.isContextLost()) throw new Error('The WebGL context was lost');
  return pixels;
}

/** Puts a model in the studio for the time of `work`, and adds its drawn triangles to the result. */
async function staged(url, work) {
  failures.length = 0;
  const { scene = new THREE.Group(), animations } = await loader.loadAsync(url);
  if (failures.length > 0) throw new Error('A resource did not load');
  let triangles = 0;
  scene.traverseVisible((object) => {
    object.frustumCulled = false;
    if (object.isLight) object.layers.disableAll();
    const corners = object.isMesh ? ((object.geometry.index ?? object.geometry.attributes.position)?.count ?? 0) : 0;
    triangles += Math.floor(corners / 3) * (object.isInstancedMesh ? object.count : 1);
  });
  studio.add(scene);
  try {
    return { triangles, ...work({ scene, animations, mixer: new THREE.AnimationMixer(scene) }) };
  } finally {
    scene.removeFromParent().traverse(({ geometry, material = {} }) => {
      for (const owned of [geometry, ...Object.values(material).filter((value) => value?.isTexture)]) owned?.dispose();
    });
  }
}

/** The draw calls of one frame, and the texels that three.js allocates for it. Float textures are its own, not the model's. */
function measureFrame({ scene }) {
  const gl = renderer.getContext();
  const allocations = [];
  gl.texStorage2D = (...args) => {
    allocations.push(args);
    WebGL2RenderingContext.prototype.texStorage2D.apply(gl, args);
  };
  try {
    shoot(frame(scene, 0));
  } finally {
    delete gl.texStorage2D;
  }
  // For a side that is no power of two, three.js asks for a fraction of a level more.
  const texels = allocations
    .filter(([, , format]) => ![gl.RG16F, gl.RGBA16F, gl.RGBA32F].includes(format))
    .flatMap(([, levels, , width, height]) =>
      Array.from({ length: Math.ceil(levels) }, (_, level) => (width >> level || 1) * (height >> level || 1)),
    )
    .reduce((sum, area) => sum + area, 0);
  return { drawCalls: renderer.info.render.calls, texels };
}

const reference = { durations: [], cameras: [], pictures: [] };

window.judge = {
  count: (url) => staged(url, measureFrame),
  setReference: (url, size = SIZE, views = VIEWS) =>
    staged(url, (model) => {
      renderer.setSize(size, size, false);
      reference.durations = model.animations.map(({ duration }) => duration);
      Object.assign(reference, { cameras: [], pictures: [] });
      for (let view = 0; view < views; view++) {
        pose(model, view, reference.durations);
        reference.cameras[view] = frame(model.scene, view, views);
        reference.pictures[view] = shoot(reference.cameras[view]);
      }
    }),
  compare: (url) =>
    staged(url, (model) => {
      const pictures = reference.cameras.map((camera, view) => {
        pose(model, view, reference.durations);
        return shoot(camera);
      });
      return { rmse: rmse(reference.pictures, pictures) };
    }),
};
