import {
  AnimationMixer,
  Box3,
  Group,
  LoadingManager,
  MathUtils,
  type Object3D,
  PerspectiveCamera,
  Scene,
  Sphere,
  Vector3,
  type WebGLRenderer,
} from 'three';
import type { Measured, MeasureRequest, MeasureResult } from '../profile/fields.js';
import { createStudio, FOV } from './studio.js';

declare global {
  interface Window {
    measure(request: MeasureRequest): Promise<MeasureResult>;
  }
}

const USUAL_FRAMES = { most: 60, least: 5, withinMs: 3000 };
/** Steps by the golden angle cover all sides evenly, however few there are. */
const TURN = Math.PI * (3 - Math.sqrt(5));

const rounded = (ms: number): number => Math.round(100 * ms) / 100;
const percentile = (times: number[], share: number): number =>
  rounded(times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1]);

/** Gives the function that puts the camera on a circle from which the model just fits. */
function orbit(camera: PerspectiveCamera, bounds: MeasureRequest['bounds']): (step: number) => void {
  const box = new Box3(new Vector3(...(bounds?.min ?? [])), new Vector3(...(bounds?.max ?? [])));
  const { center, radius } = box.getBoundingSphere(new Sphere());
  const distance = (radius || 1) / Math.sin(MathUtils.degToRad(FOV / 2)) / Math.min(1, camera.aspect);
  Object.assign(camera, { near: distance / 100, far: 4 * distance }).updateProjectionMatrix();
  return (step) => {
    camera.position.setFromSphericalCoords(distance, 1.2, 0.6 + step * TURN).add(center);
    camera.lookAt(center);
  };
}

/** Watches the renderer's own counters during one frame. */
function count(
  renderer: WebGLRenderer,
  draw: () => void,
): Pick<Measured, 'drawCalls' | 'triangles' | 'frameTriangles'> {
  const { info, renderBufferDirect } = renderer;
  const byObject = new Map<Object3D, number>();
  let frameTriangles = 0;
  renderer.renderBufferDirect = (...given) => {
    const before = info.render.triangles;
    renderBufferDirect.apply(renderer, given);
    // The counter takes left-over corners as thirds of a triangle.
    const triangles = Math.floor(info.render.triangles - before + 0.01);
    byObject.set(given[4], triangles);
    frameTriangles += triangles;
  };
  draw();
  renderer.renderBufferDirect = renderBufferDirect;
  const triangles = [...byObject.values()].reduce((sum, own) => sum + own, 0);
  return { drawCalls: info.render.calls, triangles, frameTriangles };
}

window.measure = async ({ url, resources, bounds, frames, width, height }) => {
  const errors: string[] = [];
  console.error = (...parts: unknown[]) => errors.push(parts.join(' ').replace(/ ?(blob|data):\S+/g, ''));
  const { renderer, gpu, environment, createLoader } = createStudio();
  const gl = renderer.getContext();
  const scene = Object.assign(new Scene(), { environment });
  const camera = new PerspectiveCamera(FOV, width / height);
  const moveCamera = orbit(camera, bounds);
  const pixel = new Uint8Array(4);
  /** Gives the time at which JavaScript was done, and returns when the GPU is. */
  const draw = (): number => {
    renderer.render(scene, camera);
    const submitted = performance.now();
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    if (gl.isContextLost()) throw new Error('the WebGL context was lost');
    return submitted;
  };
  renderer.setSize(width, height, false);
  renderer.initTexture(environment);
  moveCamera(0);
  draw();
  const earlierPrograms = renderer.info.programs?.length ?? 0;
  const urls = new Map([...resources, [url, url]]);
  const manager = new LoadingManager().setURLModifier((uri) =>
    /^(blob|data):/i.test(uri) ? uri : (urls.get(uri) ?? urls.get(uri.slice(1)) ?? '/missing'),
  );
  const loader = createLoader(manager).setResourcePath('/');

  const started = performance.now();
  const { scene: root = new Group(), animations } = await loader.loadAsync(url);
  const loadMs = rounded(performance.now() - started);
  root.traverse((object) => {
    object.frustumCulled = false;
  });
  scene.add(root);
  const counts = count(renderer, draw);
  const firstFrameMs = rounded(performance.now() - started);

  const mixer = new AnimationMixer(root);
  if (animations.length > 0) mixer.clipAction(animations[0]).play();
  const [whole, inScript]: number[][] = [[], []];
  const deadline = performance.now() + USUAL_FRAMES.withinMs;
  while (whole.length < (frames ?? (performance.now() < deadline ? USUAL_FRAMES.most : USUAL_FRAMES.least))) {
    const begun = performance.now();
    mixer.update(1 / 60);
    moveCamera(whole.length + 1);
    inScript.push(draw() - begun);
    whole.push(performance.now() - begun);
  }
  const measured: Measured = {
    loadMs,
    firstFrameMs,
    frameMs: percentile(whole, 0.5),
    frameP95Ms: percentile(whole, 0.95),
    frameMaxMs: percentile(whole, 1),
    frameCpuMs: percentile(inScript, 0.5),
    frames: whole.length,
    ...counts,
    programs: (renderer.info.programs?.length ?? 0) - earlierPrograms,
  };
  return { measured, gpu, errors };
};
