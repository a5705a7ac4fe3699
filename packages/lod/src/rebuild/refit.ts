import { findRoot } from '@meshwright/core/internal';
import type { Field } from '../collapse/field.js';
import type { WorkingMesh } from '../collapse/working-mesh.js';
import { faceNormal, type Layer, triangleOf } from '../surface/surface.js';
import { SATURATION } from '../weights.js';
import { closestOnTriangle } from './closest.js';

const MAX_FAN_STEPS = 24;
const ROUNDS = 6;
/** Keeps a wedge with few samples near its value. */
const DAMPING = 0.05;

/** A sample of the original: its place, its triangle's normal, its weights there and in the triangle that remains. */
const [place, normal, own, weights, other, trial] = Array.from({ length: 6 }, () => new Float64Array(3));
/** What its triangle's corners were merged into. */
const roots = new Uint32Array(3);
const nearby = new Uint32Array(3 * MAX_FAN_STEPS);

/**
 * Moves the normals, UVs and colours that remain towards those of the original where it lies nearest, by least squares.
 * Collapses fit each wedge alone, and this fits what is interpolated between them.
 */
export function refit(mesh: WorkingMesh, originals: { normals: Layer; paint: Layer }): void {
  const { surface, removed, mergedInto } = mesh;
  const fits = [new Fit(mesh.normals, originals.normals), new Fit(mesh.paint, originals.paint)];
  for (let source = 0; source < removed.length; source++) {
    const area = faceNormal(surface.positions, surface.points, source, normal);
    const island = surface.islands.labels[originals.paint.wedges[3 * source]];
    for (let at = 0; at < 3; at++) roots[at] = findRoot(mergedInto, surface.points[3 * source + at]);
    const count = listNearby(mesh, island);
    for (let sample = 0; sample < 3 && count > 0; sample++) {
      place.fill(0);
      for (let at = 0; at < 3; at++) {
        own[at] = at === sample ? 2 / 3 : 1 / 6;
        const point = surface.points[3 * source + at];
        for (let axis = 0; axis < 3; axis++) place[axis] += surface.positions[3 * point + axis] * own[at];
      }
      const nearest = findNearest(mesh, count);
      for (let at = 0; at < fits.length && nearest >= 0; at++) fits[at].add(source, nearest, area);
    }
  }
  for (const fit of fits) fit.solve(removed);
}

/** Lists the triangles around `roots` that lie in the same UV island and face the same way. Gives their number. */
function listNearby(mesh: WorkingMesh, island: number): number {
  const { removed, fans, surface } = mesh;
  let count = 0;
  for (let at = 0; at < 3; at++) {
    if (roots.indexOf(roots[at]) < at) continue;
    let steps = 0;
    for (let corner = fans.first[roots[at]]; corner >= 0 && steps++ < MAX_FAN_STEPS; corner = fans.next[corner]) {
      const triangle = triangleOf(corner);
      if (removed[triangle] || surface.islands.labels[mesh.paint.wedges[corner]] !== island) continue;
      faceNormal(mesh.positions, mesh.points, triangle, other);
      if (normal[0] * other[0] + normal[1] * other[1] + normal[2] * other[2] > 0) nearby[count++] = triangle;
    }
  }
  return count;
}

/** The listed triangle nearest to `place`, with the `weights` of its nearest point. */
function findNearest(mesh: WorkingMesh, count: number): number {
  let nearest = -1;
  let least = Infinity;
  for (let at = 0; at < count; at++) {
    const distance = closestOnTriangle(mesh, nearby[at], place, 0, trial);
    if (!(distance < least)) continue;
    nearest = nearby[at];
    least = distance;
    for (let corner = 0; corner < 3; corner++) weights[corner] = trial[corner];
  }
  return nearest;
}

class Fit {
  private readonly masses: Float32Array;
  private readonly pulls: Float32Array;
  private readonly totals: Float32Array;
  private readonly gaps: Float64Array;

  constructor(
    private readonly field: Field,
    private readonly original: Layer,
  ) {
    this.masses = new Float32Array(3 * field.wedges.length);
    this.pulls = new Float32Array(field.size * original.count);
    this.totals = new Float32Array(original.count);
    this.gaps = new Float64Array(field.size);
  }

  add(source: number, triangle: number, area: number): void {
    const { gaps, masses, pulls, totals, original } = this;
    const { size, stride, wedges, fits } = this.field;
    let squared = 0;
    for (let at = 0; at < size; at++) {
      let gap = 0;
      for (let corner = 0; corner < 3; corner++) {
        gap += original.values[size * original.wedges[3 * source + corner] + at] * own[corner];
        gap -= weights[corner] * fits[stride * wedges[3 * triangle + corner] + 1 + 4 * at];
      }
      gaps[at] = gap;
      squared += gap * gap;
    }
    const weight = area / Math.sqrt(1 + squared / SATURATION);
    for (let corner = 0; corner < 3; corner++) {
      const wedge = wedges[3 * triangle + corner];
      const share = weight * weights[corner];
      totals[wedge] += share + (DAMPING * area) / 3;
      for (let at = 0; at < size; at++) pulls[size * wedge + at] += share * gaps[at];
      for (let beside = 0; beside < 3; beside++) masses[9 * triangle + 3 * corner + beside] += share * weights[beside];
    }
  }

  solve(removed: Uint8Array): void {
    const { masses, pulls, totals } = this;
    const { size, stride, wedges, fits } = this.field;
    const moves = new Float32Array(pulls.length);
    for (let round = 0; round < ROUNDS; round++) {
      for (let at = 0; at < pulls.length; at++) {
        const wedge = (at / size) | 0;
        moves[at] = totals[wedge] > 0 ? pulls[at] / totals[wedge] : 0;
        fits[stride * wedge + 1 + 4 * (at - size * wedge)] += moves[at];
      }
      for (let corner = 0; corner < wedges.length; corner++) {
        const triangle = triangleOf(corner);
        if (removed[triangle]) continue;
        for (let beside = 0; beside < 3; beside++) {
          const to = size * wedges[corner];
          const from = size * wedges[3 * triangle + beside];
          for (let at = 0; at < size; at++) pulls[to + at] -= masses[3 * corner + beside] * moves[from + at];
        }
      }
    }
  }
}
