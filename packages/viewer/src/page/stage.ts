import { Box3, MathUtils, PerspectiveCamera, Raycaster, type SkinnedMesh, Sphere, Vector2, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { byId } from './dom.js';
import type { Exhibit } from './exhibit.js';
import { wireMaterial } from './looks.js';
import { isShown, type Part } from './parts.js';
import { createSlider } from './slider.js';
import type { State } from './state.js';
import { createStats } from './stats.js';
import { FOV, type Studio } from './studio.js';

export interface Drawn {
  calls: number;
  triangles: number;
}

/** The share of the view that a framed box takes. The rest is for the cards. */
const FILL = 0.85;

/** One camera on one model, or on two with the slider between them. */
export class Stage {
  /** From left to right. */
  exhibits: Exhibit[] = [];
  private readonly camera = new PerspectiveCamera(FOV);
  private readonly controls: OrbitControls;
  private readonly slider = createSlider(byId('slider'));
  private readonly stats = createStats();

  constructor(private readonly studio: Studio) {
    const { renderer, gpu } = studio;
    this.camera.position.set(0.55, 0.35, 1);
    this.controls = Object.assign(new OrbitControls(this.camera, renderer.domElement), { zoomToCursor: true });
    // Given the renderer, it would time each `render` call by itself, and a frame here has up to four.
    this.stats.init(renderer.getContext());
    Object.assign(this.stats.dom.style, { position: 'absolute', zIndex: 0 });
    byId('stats').append(this.stats.dom);
    byId('gpu').textContent = [
      gpu.software ? 'The GPU is a software one, so a real one is much faster.' : gpu.name,
      renderer.extensions.has('EXT_disjoint_timer_query_webgl2') ? '' : 'This browser gives no GPU time.',
    ].join(' ');
    renderer.autoClear = false;
    this.resize();
  }

  /** Moves the camera along its line of sight until the marked parts, or else the models, fill the view. */
  frame(): void {
    const box = new Box3();
    for (const { object } of this.exhibits.flatMap(({ marked }) => marked)) box.expandByObject(object, true);
    if (box.isEmpty()) box.copy(this.bounds());
    const { camera, controls } = this;
    const [center, half] = [box.getCenter(new Vector3()), box.getSize(new Vector3()).divideScalar(2)];
    const slope = FILL * Math.tan(MathUtils.degToRad(FOV / 2));
    const toView = camera.quaternion.clone().invert();
    const distances = Array.from({ length: 8 }, (_, corner) => {
      const signs = new Vector3(...[1, 2, 4].map((bit) => (corner & bit ? 1 : -1)));
      const { x, y, z } = signs.multiply(half).applyQuaternion(toView);
      return z + Math.max(Math.abs(x) / camera.aspect, Math.abs(y)) / slope;
    });
    camera.position
      .sub(controls.target)
      .setLength(Math.max(...distances) || 1)
      .add(center);
    this.aimAt(center);
  }

  sphere(): Sphere {
    return this.bounds().getBoundingSphere(new Sphere());
  }

  /** Turns the camera to a point, which it then orbits. */
  aimAt(point: Vector3): void {
    this.controls.target.copy(point);
    this.controls.update();
  }

  pick({ offsetX, offsetY }: MouseEvent): { exhibit: Exhibit; part: Part; point: Vector3 } | undefined {
    const { clientWidth, clientHeight } = this.studio.renderer.domElement;
    const exhibit = this.exhibits.at(offsetX / clientWidth < this.slider.share ? 0 : -1);
    const parts = exhibit?.parts.filter(({ object }) => isShown(object)) ?? [];
    const objects = parts.map(({ object }) => object);
    for (const object of objects as unknown as SkinnedMesh[]) if (object.isSkinnedMesh) object.computeBoundingSphere();
    const raycaster = new Raycaster();
    const threshold = this.controls.getDistance() / 300;
    Object.assign(raycaster.params, { Line: { threshold }, Points: { threshold } });
    raycaster.setFromCamera(
      new Vector2((2 * offsetX) / clientWidth - 1, 1 - (2 * offsetY) / clientHeight),
      this.camera,
    );
    const [hit] = raycaster.intersectObjects(objects, false);
    const part = parts.find(({ object }) => object === hit?.object);
    return exhibit && part && { exhibit, part, point: hit.point };
  }

  /** Draws a frame, and tells what each model took of it. */
  draw({ wireframe, lightBackdrop }: State): Drawn[] {
    const { renderer } = this.studio;
    const { camera, exhibits } = this;
    const [width, height] = this.resize();
    const { center, radius } = this.sphere();
    camera.far = 4 * (camera.position.distanceTo(center) + radius);
    camera.near = Math.max(this.controls.getDistance() / 50, camera.far / 1e5);
    camera.updateProjectionMatrix();
    Object.assign(wireMaterial, { opacity: 0.55 }).color.set(lightBackdrop ? '#102040' : '#00e5ff');
    const edges = exhibits.length > 1 ? [0, Math.round(this.slider.share * width), width] : [0, width];

    this.stats.begin();
    renderer.setScissorTest(false);
    renderer.setClearColor(lightBackdrop ? '#e4e6ea' : '#30343b');
    renderer.clear();
    renderer.setScissorTest(true);
    const drawn = exhibits.map(({ scene }, index) => {
      renderer.setScissor(edges[index], 0, edges[index + 1] - edges[index], height);
      renderer.render(scene, camera);
      const { calls, triangles } = renderer.info.render;
      if (wireframe) {
        scene.overrideMaterial = wireMaterial;
        renderer.render(scene, camera);
        scene.overrideMaterial = null;
      }
      return { calls, triangles };
    });
    this.stats.end();
    this.stats.update();
    return drawn;
  }

  /** A unit cube stands in for a model that has no size. */
  private bounds(): Box3 {
    const box = this.exhibits.reduce((all, { bounds }) => all.union(bounds), new Box3());
    const size = box.getSize(new Vector3()).length();
    return size > 0 && size < Infinity ? box : new Box3().setFromCenterAndSize(new Vector3(), new Vector3(1, 1, 1));
  }

  private resize(): [width: number, height: number] {
    const { renderer } = this.studio;
    const { clientWidth, clientHeight } = renderer.domElement;
    const [size, ratio] = [new Vector2(clientWidth || 1, clientHeight || 1), Math.min(2, devicePixelRatio)];
    if (!renderer.getSize(new Vector2()).equals(size) || renderer.getPixelRatio() !== ratio)
      renderer.setDrawingBufferSize(size.x, size.y, ratio);
    this.camera.aspect = size.x / size.y;
    return [size.x, size.y];
  }
}
