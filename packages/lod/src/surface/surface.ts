import type { Look } from '../scene/look.js';
import type { Part } from '../scene/parts.js';

// A *point* is a position that triangles share, whatever their attributes. A *corner* is a point of one triangle:
// triangle `t` has the corners `3t`, `3t + 1` and `3t + 2`, and a corner also names the edge that starts at it.
// A *wedge* is a set of attribute values at a point. A point on a seam has one for each side.

export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
export const previousCorner = (corner: number): number => (corner % 3 === 0 ? corner + 2 : corner - 1);
/** The inner `| 0` lets V8 divide integers. */
export const triangleOf = (corner: number): number => ((corner | 0) / 3) | 0;

/** Why a point is locked: for a border or join, or for the error limit. */
export const ON_JOIN = 1;
export const PINNED = 2;

/** Attributes that share their seams. */
export interface Layer {
  size: number;
  count: number;
  /** The wedge of each corner. */
  wedges: Uint32Array;
  /** `size` values for each wedge, weighted so that a difference of 1 is a difference of 1 in colour. */
  values: Float32Array;
}

/** The triangles of a scene and their points, in unit space. */
export interface Geometry {
  parts: Part[];
  /** The part of each triangle. */
  partOf: Uint32Array;
  /** The point of each corner. */
  points: Uint32Array;
  positions: Float64Array;
  /** For each point, the part and the entry of its `vertices` that it came from. */
  origins: Uint32Array;
  /** For each point, how it deforms: see `Deformation`. Empty in a rigid scene. */
  motionKeys: Int32Array;
  motion: Float32Array;
  /** Not 0 for points that must stay where they are. */
  locked: Uint8Array;
}

/** One attribute in the paint layer. */
export interface PaintSlot {
  semantic: string;
  offset: number;
  size: number;
  weight: number;
}

/** The stretches of paint between seams. */
export interface Islands {
  /** The island of each paint wedge. */
  labels: Uint32Array;
  /** The least and the greatest of each value on each island. */
  min: Float64Array;
  max: Float64Array;
}

export interface Pieces {
  /** The connected piece of each triangle. */
  pieceOf: Uint32Array;
  triangles: Uint32Array;
  areas: Float64Array;
  /** The centre of each piece's box, and half its diagonal. */
  spheres: Float64Array;
}

/** One of many small, open pieces that are seen as a mass. Fewer and larger ones can stand for them. */
export interface Leaf {
  piece: number;
  part: number;
  triangles: number[];
  /** From 0 to 1. The leaves above any rank are spread evenly through the crown. */
  rank: number;
}

/** All of a scene as one mesh, so that one order of collapses serves it. */
export interface Surface extends Geometry, Pieces {
  looks: Look[];
  /** For each corner, the corner whose edge runs the other way, or -1 on an open border. */
  twins: Int32Array;
  normals: Layer;
  /** UV sets and colours. Its wedges also keep parts and custom attributes apart. */
  paint: Layer;
  paintSlots: PaintSlot[][];
  islands: Islands;
  leaves: Leaf[];
  /** For each point, the factor on the cost of a change there. */
  importance: Float32Array;
  /** Copies of the layers, if the result is to be fitted to them. */
  originals: { normals: Layer; paint: Layer } | null;
}

/** Writes a triangle's unit normal to `out`, and gives its area. */
export function faceNormal(positions: Float64Array, points: Uint32Array, triangle: number, out: Float64Array): number {
  const a = 3 * points[3 * triangle];
  const b = 3 * points[3 * triangle + 1];
  const c = 3 * points[3 * triangle + 2];
  const ux = positions[b] - positions[a];
  const uy = positions[b + 1] - positions[a + 1];
  const uz = positions[b + 2] - positions[a + 2];
  const vx = positions[c] - positions[a];
  const vy = positions[c + 1] - positions[a + 1];
  const vz = positions[c + 2] - positions[a + 2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  const length = Math.sqrt(x * x + y * y + z * z);
  const scale = length > 0 ? 1 / length : 0;
  out[0] = x * scale;
  out[1] = y * scale;
  out[2] = z * scale;
  return length / 2;
}

export function squaredDistance(a: Float64Array, i: number, b: Float64Array, j: number): number {
  const x = a[i] - b[j];
  const y = a[i + 1] - b[j + 1];
  const z = a[i + 2] - b[j + 2];
  return x * x + y * y + z * z;
}
