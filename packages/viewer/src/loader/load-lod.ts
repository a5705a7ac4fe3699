import { Group, type Object3D, Vector3 } from 'three';
import type { GLTF, GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { isManifest, type Manifest } from './manifest.js';
import { cloneScene } from './objects.js';
import { GLTFLODExtension } from './packed.js';
import { type Chain, ScreenLOD, type SwitchOptions } from './screen-lod.js';

export interface LoadLODOptions extends SwitchOptions {
  /** Gets each file before it is shown, such as to turn on shadows. */
  onLoad?(gltf: GLTF, level: number): void;
  /** A finer level did not load, and another stays in its place. The default is `console.error`. */
  onError?(error: unknown, level: number): void;
}

async function fetchManifest(url: string, loader: GLTFLoader): Promise<Manifest> {
  const response = await fetch(loader.manager.resolveURL(loader.path + url), {
    headers: loader.requestHeader,
    credentials: loader.withCredentials ? 'include' : 'same-origin',
  });
  if (!response.ok) throw new Error(`${url} answered with ${response.status}. Check the URL.`);
  const json = await response.json().catch(() => null);
  if (isManifest(json)) return json;
  throw new Error(`${url} is no LOD manifest of version 1. Check the URL, or update meshwright.`);
}

/** Resolves when the coarsest level of a `name.lod.json` is there. The others are fetched when a camera needs them. */
export async function loadLOD(
  manifestUrl: string | URL,
  loader: GLTFLoader,
  options: LoadLODOptions = {},
): Promise<ScreenLOD> {
  const url = String(manifestUrl);
  const { levels, bounds, packed } = await fetchManifest(url, loader);
  const folder = url.replace(/[^/?#]*([?#].*)?$/, '');
  const load = async (level: number): Promise<Object3D> => {
    const gltf = await loader.loadAsync(folder + levels[level].file.split('/').map(encodeURIComponent).join('/'));
    if (packed) await new GLTFLODExtension(gltf.parser).afterRoot(gltf);
    options.onLoad?.(gltf, level);
    gltf.scene.animations = gltf.animations;
    return gltf.scene;
  };
  const last = levels.length - 1;
  const coarsest = await load(last);
  const chain: Chain = {
    ...options,
    center: new Vector3(...bounds.center),
    radius: bounds.radius,
    heights: levels.map(({ screenHeight }) => screenHeight ?? Infinity),
  };
  const objects = levels.map(() => (packed ? coarsest : new Group()));
  if (packed) {
    coarsest.traverse((part) => {
      if (part instanceof ScreenLOD) part.autoUpdate = false;
    });
  } else {
    const scenes: Promise<Object3D>[] = [];
    // Clones share each download. The first to ask gets the scene itself.
    chain.fetch = (level) => {
      if (level in scenes) return scenes[level].then(cloneScene);
      scenes[level] = load(level);
      return scenes[level];
    };
    objects[last].add(coarsest);
  }
  const distances = levels.map(({ distance }) => distance);
  const lod = new ScreenLOD(chain, objects, distances);
  lod.animations = coarsest.animations;
  return lod;
}
