import { type Camera, type Intersection, LOD, Object3D, type Raycaster, Vector3 } from 'three';
import { disposeTree, followClips } from './objects.js';

export interface SwitchOptions {
  /** Its canvas gives the screen's height in pixels. Without it, the window does. */
  renderer?: { domElement: { height: number } };
  /** How far under a coarser level's limit the model must shrink before that level returns. The default is 0.1. */
  hysteresis?: number;
}

/** What a LOD and its clones have in common. */
export interface Chain extends SwitchOptions {
  center: Vector3;
  radius: number;
  /** How much nearer than `center` an instance may stand. */
  spread?: number;
  /** For each level, the most pixels that the sphere may span. */
  heights: number[];
  /** For levels that are files: gives a scene that nothing else holds, with its clips as `animations`. */
  fetch?(level: number): Promise<Object3D>;
  onError?(error: unknown, level: number): void;
}

const [center, eye] = [new Vector3(), new Vector3()];

/** A `THREE.LOD` that switches by its size on the screen. Level 0 is the finest. */
export class ScreenLOD extends LOD {
  private shown = 0;
  private wanted = 0;
  private failed: boolean[] = [];
  private requests: Promise<void>[] = [];
  private follow?: () => void;
  private isDisposed = false;

  /** `clone` passes no chain. */
  constructor(
    private chain = {} as Chain,
    objects: Object3D[] = [],
    distances: number[] = [],
  ) {
    super();
    // The coarsest level is the first child, so that a search by name, such as a mixer's, always ends there.
    for (let level = objects.length; level--; ) {
      this.levels.unshift({ object: objects[level], distance: distances[level], hysteresis: chain.hysteresis ?? 0.1 });
      this.add(objects[level]);
    }
    this.wanted = objects.length - 1;
    this.display(this.wanted);
  }

  override getCurrentLevel(): number {
    return this.shown;
  }

  /** Fetches a level if need be, and shows it. It stays while `autoUpdate` is false. */
  async show(level: number): Promise<void> {
    if (!this.levels[level]) throw new RangeError(`There is no level ${level}.`);
    this.wanted = level;
    if (!this.has(level)) await this.request(level);
    if (this.wanted === level && !this.isDisposed) this.display(level);
  }

  override update(camera: Camera): void {
    if (this.isDisposed) return;
    const pixels = this.pixelsIn(camera);
    const { levels, chain, shown } = this;
    let level = levels.length - 1;
    while (level > 0 && pixels >= chain.heights[level] * (level > this.wanted ? 1 - levels[level].hysteresis : 1))
      level--;
    this.wanted = level;
    const step = Math.sign(shown - level);
    while (this.failed[level]) level += step;
    if (!this.has(level) && !this.requests[level]) {
      const missing = level;
      this.request(missing).catch((error) => (chain.onError ?? console.error)(error, missing));
    }
    while (!this.has(level)) level += step;
    if (level !== shown) this.display(level);
  }

  override updateMatrixWorld(force?: boolean): void {
    this.follow?.();
    super.updateMatrixWorld(force);
  }

  /** Returning false keeps the raycaster from the hidden levels. */
  override raycast(raycaster: Raycaster, hits: Intersection[]): false {
    for (const child of this.children) if (child.visible) raycaster.intersectObject(child, true, hits);
    return false;
  }

  override copy(source: this): this {
    Object3D.prototype.copy.call(this, source);
    for (const level of source.levels)
      this.levels.push({ ...level, object: this.children[source.children.indexOf(level.object)] });
    this.chain = source.chain;
    this.autoUpdate = source.autoUpdate;
    this.wanted = source.shown;
    this.display(source.shown);
    return this;
  }

  /** Takes it out of its scene, frees what its levels hold on the GPU, and drops those still on their way. */
  override dispose(): void {
    this.isDisposed = true;
    disposeTree(this.removeFromParent());
  }

  private pixelsIn({ matrixWorld, projectionMatrix: { elements } }: Camera): number {
    const { radius, spread = 0, renderer } = this.chain;
    const scale = this.matrixWorld.getMaxScaleOnAxis();
    center.copy(this.chain.center).applyMatrix4(this.matrixWorld);
    const distance = eye.setFromMatrixPosition(matrixWorld).distanceTo(center) - spread * scale;
    // A worker has no window.
    const height = renderer?.domElement.height ?? (globalThis.innerHeight * globalThis.devicePixelRatio || 1080);
    const isOrthographic = elements[15] === 1;
    return (radius * scale * Math.abs(elements[5]) * height) / (isOrthographic ? 1 : Math.max(distance, 0));
  }

  private has(level: number): boolean {
    return !this.chain.fetch || this.levels[level].object.children.length > 0;
  }

  private request(level: number): Promise<void> {
    this.requests[level] ??= (this.chain as Required<Chain>).fetch(level).then(
      (scene) => {
        if (!this.isDisposed) this.levels[level].object.add(scene);
      },
      (error) => {
        this.failed[level] = true;
        throw error;
      },
    );
    return this.requests[level];
  }

  private display(level: number): void {
    this.shown = level;
    const objects = this.levels.map(({ object }) => object);
    for (const object of objects) object.visible = object === objects[level];
    if (this.chain.fetch) {
      this.follow = followClips(objects[objects.length - 1].children[0], objects[level].children[0]);
      // The renderer has updated the matrices by the time that it asks for the level.
      this.updateMatrixWorld(true);
    } else {
      // All levels of a packed file are one scene, in which each part has a LOD of its own.
      objects[level]?.traverse((part) => part instanceof ScreenLOD && !part.autoUpdate && part.display(level));
    }
  }
}
