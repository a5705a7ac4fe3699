// Runs in the browser: mounts components with React Three Fiber, and compares them with plainly loaded models.
import { useGLTF } from '@react-three/drei';
import { createRoot, extend } from '@react-three/fiber';
import { Component, createElement, StrictMode, Suspense, useEffect } from 'react';
import * as THREE from 'three';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';
import { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { KTX2Loader } from 'three/addons/loaders/KTX2Loader.js';
import { rmse } from '../../bench/judge/score.js';
import { frame, pose } from '../../bench/judge/views.js';

const DRACO = '/libs/draco/gltf/';
/** The second shows the first clip, this far through. */
const VIEWS = [0, 1, 4];
const CLIP_SHARE = 0.37;

class Boundary extends Component {
  state = {};
  static getDerivedStateFromError = (error) => ({ error });
  componentDidCatch(error) {
    this.props.onError(error);
  }
  render() {
    return this.state.error ? null : this.props.children;
  }
}

function Mounted({ then }) {
  useEffect(() => void setTimeout(then), [then]);
  return null;
}

export async function openStage(size, hasEnvironment) {
  extend(THREE);
  useGLTF.setDecoderPath(DRACO);
  const renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
  const root = createRoot(renderer.domElement);
  await root.configure({
    gl: renderer,
    frameloop: 'never',
    dpr: 1,
    size: { width: size, height: size, top: 0, left: 0 },
  });
  const store = root.render(null);
  const { scene } = store.getState();
  const studio = new THREE.Scene();
  const environment = hasEnvironment
    ? new THREE.PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0.04, 0.1, 100, { size: 32 }).texture
    : null;
  for (const own of [scene, studio]) {
    const sun = new THREE.DirectionalLight(0xffffff, 1.4);
    sun.position.set(0.6, 0.8, 0.5);
    Object.assign(own.add(sun, new THREE.AmbientLight(0xffffff, 0.4)), { environment, environmentIntensity: 0.35 });
  }
  const failures = [];
  const loader = new GLTFLoader(new THREE.LoadingManager(undefined, undefined, (url) => failures.push(url)))
    .setDRACOLoader(new DRACOLoader().setDecoderPath(DRACO))
    .setKTX2Loader(new KTX2Loader().detectSupport(renderer))
    .setMeshoptDecoder(MeshoptDecoder);

  function read() {
    const gl = renderer.getContext();
    const pixels = new Uint8Array(4 * size ** 2);
    gl.readPixels(0, 0, size, size, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    if (gl.isContextLost()) throw new Error('The WebGL context was lost');
    return pixels;
  }
  const release = (object) =>
    object.traverse(({ geometry, material = {} }) => {
      for (const owned of [geometry, ...Object.values(material).filter((value) => value?.isTexture)]) owned?.dispose();
    });

  let mounts = 0;
  const stage = {
    scene,
    renderer,
    /** Renders these elements, and waits for their effects. The same `key` keeps what is mounted. */
    show: (elements, key = ++mounts) =>
      new Promise((then, onError) => {
        const content = createElement(Suspense, null, ...elements, createElement(Mounted, { then }));
        root.render(createElement(StrictMode, null, createElement(Boundary, { key, onError }, content)));
      }),
    /** One frame of React Three Fiber, this many seconds after the last. */
    step(seconds = 0, camera = store.getState().camera) {
      store.setState({ camera: Object.assign(camera, { manual: true }) });
      const { advance, clock } = store.getState();
      advance(clock.elapsedTime + seconds);
      return read();
    },
    async load(url) {
      failures.length = 0;
      const gltf = await loader.loadAsync(url);
      if (failures.length > 0) throw new Error('A resource did not load');
      return gltf;
    },
    /** Pictures of the model as three.js loads it. */
    async reference(url) {
      const model = await stage.load(url);
      const [clip] = model.animations;
      const mixer = new THREE.AnimationMixer(model.scene);
      studio.add(model.scene);
      const shots = VIEWS.map((view) => {
        pose({ ...model, mixer }, view, clip ? [clip.duration] : []);
        const camera = frame(model.scene, view);
        renderer.render(studio, camera);
        return { camera, picture: read(), clip: view === 1 ? clip : undefined };
      });
      release(model.scene.removeFromParent());
      return shots;
    },
    /** The rmse of a component against those. One without an `animation` prop gets the clips of `clipsFrom`. */
    async score(Model, shots, clipsFrom) {
      const [key, pictures, mixer] = [++mounts, [], new THREE.AnimationMixer(scene)];
      let clips = [];
      const Clips = () => {
        clips = useGLTF(clipsFrom).animations;
        return null;
      };
      try {
        for (const { camera, clip } of shots) {
          const props = clipsFrom || !clip ? {} : { animation: clip.name };
          await stage.show([createElement(Model, props), clipsFrom && createElement(Clips)], key);
          const seconds = CLIP_SHARE * (clip?.duration ?? 0);
          mixer.stopAllAction();
          if (clip && clipsFrom) mixer.clipAction(clips[0]).play().getMixer().update(seconds);
          const picture = stage.step(seconds, camera);
          // drei's instances follow a frame behind.
          pictures.push(scene.getObjectByProperty('isInstancedMesh', true) ? stage.step(0, camera) : picture);
        }
      } finally {
        release(scene);
      }
      const references = shots.map(({ picture }) => picture);
      return references.some((picture) => picture.some(Boolean)) ? rmse(references, pictures) : Number.NaN;
    },
  };
  return stage;
}
