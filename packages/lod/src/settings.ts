import type { Finding } from '@meshwright/core';

export interface BakeSettings {
  bakeNormals?: boolean;
  /** The side of the largest map. */
  bakeSize?: number;
  /** No map needs a longer side than about this. */
  bakeLimit?: number;
}

/** What one simplification is asked for. */
export interface Settings extends BakeSettings {
  /** A count of drawn triangles wins over a share of them. */
  triangles?: number;
  target: number;
  error?: number;
  effort: 'low' | 'normal' | 'high';
  minTriangles: number;
  lockBorder: boolean;
  keep: string[];
}

export interface SimplifyResult {
  /** The drawn triangles that were asked for, and those that remain. */
  targetTriangles: number;
  totalTriangles: number;
  /** The drawn vertices that remain. */
  totalVertices: number;
  /** The geometric error, in scene units. */
  error: number;
  findings: Finding[];
}

export interface CullResult {
  /** How many fewer triangles the default scene draws. */
  removedTriangles: number;
  findings: Finding[];
}
