import type { WorkingMesh } from '../collapse/working-mesh.js';
import { type Attribute, attributeOf, unitOf } from '../scene/attributes.js';
import { forEachInfluence, type Influences, influencesOf } from '../scene/deformation.js';

import type { Anchors } from './anchors.js';
import type { AttributeWriter } from './attribute-writer.js';

const NEGLIGIBLE = 1e-5;

/** Writes skin weights and morph deltas. All vertices at a point get the same ones, so no pose opens a crack. */
export class DeformationWriter {
  // A part may read from its neighbour after that was rewritten, so the old arrays are taken at the start.
  private readonly influences: Influences[][];
  private readonly deltas: (Attribute | null)[][];

  constructor(
    private readonly mesh: WorkingMesh,
    private readonly anchors: Anchors,
  ) {
    this.influences = mesh.surface.parts.map(({ primitive }) => influencesOf(primitive));
    this.deltas = mesh.surface.parts.map(({ primitive }) =>
      primitive
        .listTargets()
        .map((target) => target.getAttribute('POSITION'))
        .map((accessor) => accessor && attributeOf(accessor)),
    );
  }

  writeMorph(writer: AttributeWriter, corners: Uint32Array, target: number): void {
    const sum = new Float64Array(3);
    corners.forEach((corner, vertex) => {
      sum.fill(0);
      this.forEachSource(corner, (part, source, share) => {
        const from = this.deltas[part][target];
        for (let axis = 0; from && axis < 3; axis++) sum[axis] += share * from.values[3 * source + axis] * from.scale;
      });
      for (let axis = 0; axis < 3; axis++) writer.set(vertex, axis, sum[axis]);
    });
  }

  /** Keeps the strongest joints that the sets have room for, with weights that sum to exactly 1. */
  writeSkin(sets: readonly { joints: AttributeWriter; weights: AttributeWriter }[], corners: Uint32Array): void {
    const slots = sets.flatMap((set) =>
      Array.from({ length: set.weights.size }, (_, component) => ({ ...set, component })),
    );
    // The first slot takes what is left, so the others must lie on its grid.
    const steps = unitOf(sets[0].weights.like);
    const onGrid = (weight: number): number => (steps > 1 ? Math.round(weight * steps) / steps : weight);
    const blend = new Map<number, number>();
    corners.forEach((corner, vertex) => {
      blend.clear();
      this.forEachSource(corner, (part, source, share) => {
        forEachInfluence(this.influences[part], source, (joint, weight) =>
          blend.set(joint, (blend.get(joint) ?? 0) + share * weight),
        );
      });
      const strongest = [...blend].sort((a, b) => b[1] - a[1] || a[0] - b[0]).slice(0, slots.length);
      const total = strongest.reduce((sum, [, weight]) => sum + weight, 0);
      let rest = strongest.length > 0 ? 1 : 0;
      for (let slot = slots.length - 1; slot >= 0; slot--) {
        const { joints, weights, component } = slots[slot];
        const [joint, weight] = strongest[slot] ?? [0, 0];
        weights.set(vertex, component, slot === 0 ? rest : onGrid(weight / total || 0));
        const stored = weights.get(vertex, component);
        joints.set(vertex, component, stored > 0 ? joint : 0);
        rest -= stored;
      }
    });
  }

  private forEachSource(corner: number, visit: (part: number, vertex: number, share: number) => void): void {
    const { parts, partOf } = this.mesh.surface;
    const point = this.mesh.points[corner];
    const triangle = this.anchors.triangles[point];
    const { vertices, corners, firstTriangle } = parts[partOf[triangle]];
    for (let at = 0; at < 3; at++) {
      const share = this.anchors.weights[3 * point + at];
      if (share > NEGLIGIBLE) visit(partOf[triangle], vertices[corners[3 * (triangle - firstTriangle) + at]], share);
    }
  }
}
