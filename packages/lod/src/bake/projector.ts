import { Ray } from '../trace/ray.js';
import { TriangleTree } from '../trace/triangle-tree.js';
import { Fragment, type NormalMap } from './fragment.js';
import { areasOf, dot, type Patch } from './patch.js';

/** Searches start above the surface, so that of close layers, such as a decal on a wall, they find the outer one. */
const MAX_LIFT = 0.005;
const ERROR_SAMPLES = 512;
/** Multiples of these fill a square evenly. */
const [STEP_U, STEP_V] = [0.7548776662466927, 0.5698402909980532];

/** Finds the place on the original that a place on the simplified surface stands for. */
export class Projector {
  /** Where the last search ended. */
  readonly original: Fragment;
  private readonly ray: Ray;

  constructor(
    patch: Patch,
    map: NormalMap | undefined,
    private readonly reach: number,
  ) {
    const { corners, positions } = patch;
    const soup = new Float32Array(3 * corners.length);
    for (let corner = 0; corner < corners.length; corner++)
      for (let axis = 0; axis < 3; axis++) soup[3 * corner + axis] = positions[3 * corners[corner] + axis];
    this.ray = new Ray(new TriangleTree(soup), new Uint8Array(corners.length / 3));
    this.original = new Fragment(patch, map);
  }

  /** Looks both ways along the normal, for a face that points the same way: the back of a thin wall does not. */
  find({ position, frame, face }: Fragment): boolean {
    const { ray } = this;
    const side = dot(frame, 6, face, 6) < 0 ? -1 : 1;
    const lift = Math.min(MAX_LIFT, this.reach / 3);
    for (let axis = 0; axis < 3; axis++) {
      ray.direction[axis] = side * frame[6 + axis];
      ray.origin[axis] = position[axis] + lift * ray.direction[axis];
    }
    if (!ray.findNearest(this.reach + lift)) return false;
    this.original.moveTo(ray.triangle, ray.second, ray.third);
    return true;
  }

  /** The root of the mean squared difference between the normals of the two surfaces, over the area. */
  errorOf(simplified: Fragment): number {
    const areas = areasOf(simplified.patch);
    const step = areas.reduce((sum, area) => sum + area, 0) / ERROR_SAMPLES;
    const [own, wanted] = [new Float64Array(3), new Float64Array(3)];
    let [squared, found, passed, count] = [0, 0, 0, 0];
    for (let triangle = 0; triangle < areas.length; triangle++) {
      for (passed += areas[triangle]; (count + 0.5) * step < passed; count++) {
        const [u, v] = [(0.5 + count * STEP_U) % 1, (0.5 + count * STEP_V) % 1];
        simplified.moveTo(triangle, u + v > 1 ? 1 - u : u, u + v > 1 ? 1 - v : v);
        if (!this.find(simplified)) continue;
        simplified.shade(own);
        this.original.shade(wanted);
        squared += Math.max(0, 2 - 2 * dot(own, 0, wanted, 0)) || 0;
        found++;
      }
    }
    return found > 0 ? Math.sqrt(squared / found) : 0;
  }
}
