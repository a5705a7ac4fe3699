import type { mat4 } from '@gltf-transform/core';
import { createForest, determinant, findRoot, multiply, unite } from '@meshwright/core/internal';
import { transformPoint } from '../scene/affine.js';
import type { Body, Placement } from '../scene/bodies.js';
import { EdgeGrid } from './edge-grid.js';
import { type Geometry, nextCorner, ON_JOIN, squaredDistance, triangleOf } from './surface.js';

/** Copies of one mesh that are searched for joins. Beyond that they are scattered, like grass, and not tiled. */
const MAX_EDGES_PER_BODY = 2 ** 18;

interface Copy {
  body: Body;
  placement: Placement;
}

/**
 * Finds open edges of different primitives that meet in the world. Where both can move as one, their points are
 * welded, so that the join simplifies without a crack. Other joins are locked, if `holdJoins`. True when points were welded.
 */
export function closeJoins(geometry: Geometry, twins: Int32Array, worldToUnit: mat4, holdJoins: boolean): boolean {
  const { parts, partOf, points, positions, locked, motionKeys } = geometry;
  const openEdges = new Map<Body, number[]>();
  for (let corner = 0; corner < twins.length; corner++) {
    if (twins[corner] >= 0) continue;
    const { body } = parts[partOf[triangleOf(corner)]];
    if (!openEdges.get(body)?.push(corner)) openEdges.set(body, [corner]);
  }
  const copies = [...openEdges].flatMap(([body, edges]) =>
    body.placements
      .slice(0, Math.max(1, MAX_EDGES_PER_BODY / edges.length))
      .map((placement): Copy => ({ body, placement })),
  );
  if (copies.length === 0 || (copies.length === 1 && parts.length === 1)) return false;

  const edgeCount = copies.reduce((sum, { body }) => sum + (openEdges.get(body)?.length ?? 0), 0);
  const grid = new EdgeGrid(edgeCount);
  const [cornerOf, copyOf] = [new Uint32Array(edgeCount), new Uint32Array(edgeCount)];
  const welded = createForest(locked.length);
  const ends = new Float64Array(6);
  let [added, anyWelded] = [0, false];
  const join = (a: number, b: number, canWeld: boolean): void => {
    if (canWeld && a === b) return;
    if (canWeld && motionKeys[a] === motionKeys[b] && squaredDistance(positions, 3 * a, positions, 3 * b) < 1e-6) {
      unite(welded, a, b);
      anyWelded = true;
    } else if (holdJoins) locked[a] = locked[b] = ON_JOIN;
  };

  copies.forEach((copy, copyIndex) => {
    const matrix = multiply(multiply(worldToUnit, copy.placement.world), copy.body.fromUnit);
    for (const corner of openEdges.get(copy.body) ?? []) {
      const [from, to] = [points[corner], points[nextCorner(corner)]];
      transformPoint(matrix, positions[3 * from], positions[3 * from + 1], positions[3 * from + 2], ends, 0);
      transformPoint(matrix, positions[3 * to], positions[3 * to + 1], positions[3 * to + 2], ends, 3);
      cornerOf[added] = corner;
      copyOf[added++] = copyIndex;
      grid.add(ends, (edge, reversed) => {
        const [other, otherCopy] = [cornerOf[edge], copies[copyOf[edge]]];
        if (otherCopy === copy && partOf[triangleOf(other)] === partOf[triangleOf(corner)]) return;
        // Two copies in the same place are no join, but a copy and its mirror image are.
        if (
          other === corner &&
          !reversed &&
          determinant(copy.placement.world) * determinant(otherCopy.placement.world) > 0
        )
          return;
        const canWeld = otherCopy === copy || moveAsOne(copy, otherCopy);
        const [start, end] = [points[other], points[nextCorner(other)]];

        join(from, reversed ? end : start, canWeld);
        join(to, reversed ? start : end, canWeld);
      });
    }
  });
  if (anyWelded) applyWelds(geometry, welded);
  return anyWelded;
}

/** Morph weights belong to one mesh, so a morphed one moves with no other. */
function moveAsOne(a: Copy, b: Copy): boolean {
  const isSimple = ({ body }: Copy): boolean =>
    body.placements.length === 1 && body.meshes[0].listPrimitives().every((own) => own.listTargets().length === 0);
  return a.placement.carrier === b.placement.carrier && isSimple(a) && isSimple(b);
}

function applyWelds({ points, locked }: Geometry, welded: Uint32Array): void {
  for (let point = 0; point < locked.length; point++) locked[findRoot(welded, point)] |= locked[point];
  for (let corner = 0; corner < points.length; corner += 3) {
    const [a, b, c] = [
      findRoot(welded, points[corner]),
      findRoot(welded, points[corner + 1]),
      findRoot(welded, points[corner + 2]),
    ];
    // A sliver narrower than the tolerance keeps its own points.
    if (a === b || b === c || c === a) continue;
    points[corner] = a;
    points[corner + 1] = b;
    points[corner + 2] = c;
  }
}
