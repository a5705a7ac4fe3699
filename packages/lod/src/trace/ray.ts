import { MAX_DEPTH, type TriangleTree } from './triangle-tree.js';

/** Lets a ray along the edge between two triangles hit one of them. */
const OVERLAP = 1e-9;

/** Follows rays through a tree. A triangle stops those that leave through its front, or any if it is two-sided. */
export class Ray {
  readonly origin = new Float64Array(3);
  readonly direction = new Float64Array(3);
  /** What the last search hit, with the weights of the triangle's second and third corner. */
  triangle = -1;
  second = 0;
  third = 0;
  /** Along the direction, in its lengths. */
  distance = 0;
  private slot = 0;
  private readonly stack = new Uint32Array(MAX_DEPTH + 1);

  constructor(
    private readonly tree: TriangleTree,
    private readonly twoSided: Uint8Array,
  ) {}

  escapes(): boolean {
    return !this.search(0, Infinity, true);
  }

  /** Finds the hit nearest to the origin, ahead or behind. */
  findNearest(reach: number): boolean {
    // Successive rays often meet one triangle, and a known hit cuts the search short.
    if (!this.hits(this.slot, -reach, reach)) return this.search(-reach, reach, false);
    this.search(-Math.abs(this.distance), Math.abs(this.distance), false);
    return true;
  }

  private search(from: number, to: number, anyWillDo: boolean): boolean {
    const { origin, direction, stack } = this;
    const { boxes, links } = this.tree;
    const x = origin[0];
    const y = origin[1];
    const z = origin[2];
    const perX = 1 / (direction[0] || 1e-30);
    const perY = 1 / (direction[1] || 1e-30);
    const perZ = 1 / (direction[2] || 1e-30);
    // Where in a box the ray's near side is stored, for each axis.
    const nearX = perX < 0 ? 3 : 0;
    const nearY = perY < 0 ? 4 : 1;
    const nearZ = perZ < 0 ? 5 : 2;
    let start = from;
    let end = to;
    let found = false;
    let top = 1;
    stack[0] = 0;
    while (top > 0) {
      const node = stack[--top];
      const first = links[2 * node];
      const size = links[2 * node + 1];
      for (let slot = first; slot < first + size; slot++) {
        if (!this.hits(slot, start, end)) continue;
        if (anyWillDo) return true;
        found = true;
        end = Math.abs(this.distance);
        start = -end;
      }
      if (size > 0) continue;
      let earlier = Infinity;
      for (let child = first; child < first + 2; child++) {
        const box = 6 * child;
        let enter = (boxes[box + nearX] - x) * perX;
        let leave = (boxes[box + 3 - nearX] - x) * perX;
        const enterY = (boxes[box + nearY] - y) * perY;
        const leaveY = (boxes[box + 5 - nearY] - y) * perY;
        const enterZ = (boxes[box + nearZ] - z) * perZ;
        const leaveZ = (boxes[box + 7 - nearZ] - z) * perZ;
        if (enterY > enter) enter = enterY;
        if (enterZ > enter) enter = enterZ;
        if (leaveY < leave) leave = leaveY;
        if (leaveZ < leave) leave = leaveZ;
        if (enter > leave || enter > end || leave < start) continue;
        const nearness = enter > 0 ? enter : leave < 0 ? -leave : 0;
        stack[top++] = child;
        if (nearness > earlier) {
          stack[top - 1] = first;
          stack[top - 2] = child;
        }
        earlier = nearness;
      }
    }
    return found;
  }

  private hits(slot: number, start: number, end: number): boolean {
    const { origin, direction } = this;
    const { corners, triangles } = this.tree;
    const at = 9 * slot;
    const ux = corners[at + 3] - corners[at];
    const uy = corners[at + 4] - corners[at + 1];
    const uz = corners[at + 5] - corners[at + 2];
    const vx = corners[at + 6] - corners[at];
    const vy = corners[at + 7] - corners[at + 1];
    const vz = corners[at + 8] - corners[at + 2];
    const px = direction[1] * vz - direction[2] * vy;
    const py = direction[2] * vx - direction[0] * vz;
    const pz = direction[0] * vy - direction[1] * vx;
    const against = ux * px + uy * py + uz * pz;
    if (against >= 0 && !this.twoSided[triangles[slot]]) return false;
    const scale = 1 / against;
    const ox = origin[0] - corners[at];
    const oy = origin[1] - corners[at + 1];
    const oz = origin[2] - corners[at + 2];
    const second = (ox * px + oy * py + oz * pz) * scale;
    if (!(second >= -OVERLAP && second <= 1 + OVERLAP)) return false;
    const qx = oy * uz - oz * uy;
    const qy = oz * ux - ox * uz;
    const qz = ox * uy - oy * ux;
    const third = (direction[0] * qx + direction[1] * qy + direction[2] * qz) * scale;
    const distance = (vx * qx + vy * qy + vz * qz) * scale;
    if (!(third >= -OVERLAP && second + third <= 1 + OVERLAP && distance >= start && distance <= end)) return false;
    this.slot = slot;
    this.triangle = triangles[slot];
    this.second = second;
    this.third = third;
    this.distance = distance;
    return true;
  }
}
