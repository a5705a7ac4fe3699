import { IDENTITY } from '@meshwright/core/internal';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { TRIANGLES } from '../content/corners.js';
import type { Geometry, Surface } from '../content/geometry.js';
import { shapeOf } from '../plan/copies.js';
import type { Batch } from '../plan/planning.js';
import type { Part } from '../scene/parts.js';
import type { Matrix } from '../vectors.js';

/** One stretch of a new primitive. */
export interface Piece {
  part: Part;
  /** Which of the part's copies it is. */
  copy: number;
  geometry: Geometry;
  matrix: Matrix;
}

/** In the order in which three.js drew them, which decides between faces that lie in the same place. */
export function piecesOf({ parts, sets }: Batch): Piece[] {
  const pieces: Piece[] = sets
    ? sets.map(({ parts: [part] }) => ({ part, copy: 0, geometry: shapeOf(part), matrix: IDENTITY }))
    : parts.flatMap((part) => part.matrices.map((matrix, copy) => ({ part, copy, geometry: part.geometry, matrix })));
  return pieces.sort((a, b) => a.part.look.id - b.part.look.id || a.part.id - b.part.id);
}

const optimised = new WeakSet<Surface>();

/** Orders each piece's triangles for the vertex cache, and its vertices for fetching. Ranges stay whole that way. */
export async function optimiseOrder(pieces: readonly Piece[]): Promise<void> {
  await MeshoptEncoder.ready;
  const blended = new Set(pieces.filter(({ part }) => part.look.blended).map(({ geometry }) => geometry));
  for (const { geometry } of pieces) {
    const { surface, mode, isDraco } = geometry;
    if (optimised.has(surface) || mode !== TRIANGLES || isDraco || surface.runs || blended.has(geometry)) continue;
    optimised.add(surface);
    const [numbers] = MeshoptEncoder.reorderMesh(surface.corners, true, false);
    const vertices = new Uint32Array(surface.vertices.length);
    for (let vertex = 0; vertex < vertices.length; vertex++) vertices[numbers[vertex]] = surface.vertices[vertex];
    surface.vertices = vertices;
  }
}
