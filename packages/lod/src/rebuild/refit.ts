import type { Field } from '../collapse/field.js';
import type { WorkingMesh } from '../collapse/working-mesh.js';
import { findRoot } from '../surface/forest.js';
import { faceNormal, type Layer, triangleOf } from '../surface/surface.js';
import { SATURATION } from '../weights.js';
import { X } from '../x.js';
import { closestOnTriangle } from './closest.js';

const MAX_FAN_STEPS = 24;

/**
 * Moves the normals, UVs and colours that remain towards those of the original where it lies nearest, by least squares.
 * Collapses fit each wedge alone, and this fits what is interpolated between them.
 */
export function refit(mesh: WorkingMesh, originals: { normals: Layer; paint: Layer }): void {
  const { surface, removed, fans, mergedInto } = mesh;
  const fits = [new Fit(mesh.normals, originals.normals), new Fit(mesh.paint, originals.paint)];
  const [place, normal, other, trial, weights] = [3, 3, 3, 3, 3].map((size) => new Float64Array(size));
  const { labels } = surface.islands;
  const roots = new Uint32Array(3);
  const S = X('RS', 3);
  const own = new Float64Array(3);
  for (let source = 0; source < removed.length; source++)
    for (let s = 0; s < S; s++) {
      const area = faceNormal(surface.positions, surface.points, source, normal);
      const island = labels[originals.paint.wedges[3 * source]];
      place.fill(0);
      for (let at = 0; at < 3; at++) {
        own[at] = S === 1 ? 1 / 3 : at === s ? 2 / 3 : 1 / 6;
        const point = surface.points[3 * source + at];
        roots[at] = findRoot(mergedInto, point);
        for (let axis = 0; axis < 3; axis++) place[axis] += surface.positions[3 * point + axis] * own[at];
      }
      let [nearest, least] = [-1, Infinity];
      for (let at = 0; at < 3; at++) {
        if (roots.indexOf(roots[at]) < at) continue;
        let steps = 0;
        for (let corner = fans.first[roots[at]]; corner >= 0 && steps++ < MAX_FAN_STEPS; corner = fans.next[corner]) {
          const triangle = triangleOf(corner);
          if (removed[triangle] || labels[mesh.paint.wedges[corner]] !== island) continue;
          const distance = closestOnTriangle(mesh, triangle, place, 0, trial);
          if (!(distance < least)) continue;
          faceNormal(mesh.positions, mesh.points, triangle, other);
          if (normal[0] * other[0] + normal[1] * other[1] + normal[2] * other[2] <= 0) continue;
          [nearest, least] = [triangle, distance];
          weights.set(trial);
        }
      }
      if (nearest >= 0) for (const fit of fits) fit.add(source, own, nearest, weights, area);
    }
  if (X('RN', 1)) fits[0].solve(removed);
  if (X('RP', 1)) fits[1].solve(removed);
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

  add(source: number, own: Float64Array, triangle: number, weights: Float64Array, area: number): void {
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
    const weight = area / Math.sqrt(1 + squared / (X('RSAT', 1) * SATURATION));
    for (let corner = 0; corner < 3; corner++) {
      const wedge = wedges[3 * triangle + corner];
      const share = weight * weights[corner];
      totals[wedge] += share + (X('RL', 0.05) * area) / 3;
      for (let at = 0; at < size; at++) pulls[size * wedge + at] += share * gaps[at];
      for (let other = 0; other < 3; other++) masses[9 * triangle + 3 * corner + other] += share * weights[other];
    }
  }

  solve(removed: Uint8Array): void {
    const { masses, pulls, totals } = this;
    const { size, stride, wedges, fits } = this.field;
    const moves = new Float32Array(pulls.length);
    for (let round = 0, rounds = X('RI', 6); round < rounds; round++) {
      for (let at = 0; at < pulls.length; at++) {
        const wedge = (at / size) | 0;
        moves[at] = totals[wedge] > 0 ? pulls[at] / totals[wedge] : 0;
        fits[stride * wedge + 1 + 4 * (at - size * wedge)] += moves[at];
      }
      for (let corner = 0; corner < wedges.length; corner++) {
        const triangle = triangleOf(corner);
        if (removed[triangle]) continue;
        for (let other = 0; other < 3; other++) {
          const [to, from] = [size * wedges[corner], size * wedges[3 * triangle + other]];
          for (let at = 0; at < size; at++) pulls[to + at] -= masses[3 * corner + other] * moves[from + at];
        }
      }
    }
  }
}
