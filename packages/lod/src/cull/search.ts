import type { mat4 } from '@gltf-transform/core';
import { multiply, TripleTable } from '@meshwright/core/internal';
import type { Member } from './assemblies.js';
import type { Cover } from './cover.js';
import { Lookout } from './lookout.js';
import type { Shape } from './shapes.js';

/** Most of what shows is found by the first few rays, in one copy or another. */
const QUICK_RAYS = 4;
const RAYS_PER_TRIANGLE = 16;
/** For an area of the model's diagonal squared: about what twelve views of 512 pixels would spend on it. */
const RAYS_PER_AREA = 3_000_000;
/** Holds the time of a model with many large layers inside. */
const MAX_RAYS_BY_AREA = 2_000_000;
const RAYS_PER_LEAD = 12;
const RAYS_TO_TRUST = 16;
const RAYS_PER_POSE = 48;

/** For each place where vertices of a shape lie, a direction in which a triangle there saw out. */
class Leads {
  readonly pointOf: Uint32Array;
  readonly directions: Float32Array;
  readonly known: Uint8Array;

  constructor({ positions, corners }: Shape) {
    const bits = new Int32Array(positions.buffer, positions.byteOffset, positions.length);
    const table = new TripleTable(Math.min(corners.length, positions.length / 3));
    this.pointOf = corners.map((vertex) => table.idOf(bits[3 * vertex], bits[3 * vertex + 1], bits[3 * vertex + 2]));
    this.directions = new Float32Array(3 * table.count);
    this.known = new Uint8Array(table.count);
  }

  note(triangle: number, direction: Float64Array): void {
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      this.known[this.pointOf[corner]] = 1;
      for (let axis = 0; axis < 3; axis++) this.directions[3 * this.pointOf[corner] + axis] = direction[axis];
    }
  }
}

/** Marks the triangles that see out of their own cover. `share` is the cover's size against the model's. */
export function markSeen(members: readonly Member[], cover: Cover, share: number): void {
  const lookout = new Lookout(cover);
  const leadsOf = new Map([...new Set(members.map(({ shape }) => shape))].map((shape) => [shape, new Leads(shape)]));
  const sweep = ({ shape, matrix, triangles }: Member, seesOut: (triangle: number) => boolean): number => {
    const leads = leadsOf.get(shape) as Leads;
    let found = 0;
    lookout.place(matrix);
    for (const triangle of triangles) {
      if (shape.seen[triangle] || !seesOut(triangle)) continue;
      shape.seen[triangle] = 1;
      leads.note(triangle, lookout.ray.direction);
      found++;
    }
    return found;
  };
  const search = (raysFor: (area: number) => number): void => {
    for (const member of members) {
      sweep(member, (triangle) => {
        lookout.standOn(member.shape, triangle);
        return lookout.seesOut(raysFor(lookout.area) * (member.showsBack ? 2 : 1), member.showsBack);
      });
    }
  };
  // What shows through a narrow gap is found once by luck, and then followed from neighbour to neighbour.
  const follow = (member: Member): void => {
    const { shape, showsBack, triangles } = member;
    const { pointOf, known, directions } = leadsOf.get(shape) as Leads;
    const tried = new Uint8Array(pointOf.length);
    const seesOut = (triangle: number): boolean => {
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        if (tried[corner] || !known[pointOf[corner]]) continue;
        tried[corner] = 1;
        lookout.standOn(shape, triangle);
        if (lookout.seesOutNear(directions, 3 * pointOf[corner], RAYS_PER_LEAD, showsBack)) return true;
      }
      return false;
    };
    const pending = { ...member, triangles: triangles.filter((triangle) => !shape.seen[triangle]) };
    while (sweep(pending, seesOut) > 0) pending.triangles.reverse();
  };

  search(() => QUICK_RAYS);
  search(() => RAYS_PER_TRIANGLE);
  let hiddenArea = 0;
  search((area) => {
    hiddenArea += area;
    return 0;
  });
  const density = Math.min(RAYS_PER_AREA, MAX_RAYS_BY_AREA / hiddenArea) * share ** 2;
  search((area) => Math.round(density * area));
  members.forEach(follow);
  // Small triangles get few rays, so those that touch a seen one stay as a margin.
  for (const { shape, matrix, triangles } of members) {
    const { pointOf, known } = leadsOf.get(shape) as Leads;
    lookout.place(matrix);
    for (const triangle of triangles) {
      const at = 3 * triangle;
      if (shape.seen[triangle] || !(known[pointOf[at]] || known[pointOf[at + 1]] || known[pointOf[at + 2]])) continue;
      lookout.standOn(shape, triangle);
      if (density * lookout.area < RAYS_TO_TRUST) shape.seen[triangle] = 1;
    }
  }
}

/** Whether no part of a moving member sees out of the cover that carries it, in any of the poses. */
export function staysInside({ shape, matrix, triangles }: Member, poses: readonly mat4[], cover: Cover): boolean {
  const lookout = new Lookout(cover);
  const visits = Math.max(RAYS_PER_POSE, Math.ceil((RAYS_PER_TRIANGLE * triangles.length) / poses.length));
  // A prime step spreads each pose's rays over the whole member.
  const STEP = 2_147_483_647 % triangles.length || 1;
  let next = 0;
  return poses.every((pose) => {
    lookout.place(multiply(pose, matrix));
    for (let visit = 0; visit < visits; visit++) {
      next = (next + STEP) % triangles.length;
      lookout.standOn(shape, triangles[next]);
      const byArea = (RAYS_PER_AREA * Math.min(1, lookout.area * triangles.length)) / (visits * poses.length);
      if (lookout.seesOut(Math.max(8, byArea), true)) return false;
    }
    return true;
  });
}
