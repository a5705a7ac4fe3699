import type { Metrics, Visual } from '@meshwright/core';

export interface LODLevel {
  /** 0 is the original. Level `n` is `outputs[n - 1]`, unless the chain is packed. */
  level: number;
  /** The drawn triangles that were asked for. */
  targetTriangles: number;
  totalTriangles: number;
  totalVertices: number;
  /** Its real share of the original's drawn triangles. */
  ratio: number;
  /** The geometric error, in scene units. */
  error: number;
  /** In a chain: it serves while the model spans at most this many pixels, which it does from this distance on. */
  screenHeight?: number;
  distance?: number;
  /** In a packed chain, where a level has no output of its own. */
  visual?: Visual;
}

export interface LODFields {
  levels: LODLevel[];
}

export const originalLevel = ({ triangles, vertices }: Metrics): LODLevel => ({
  level: 0,
  targetTriangles: triangles,
  totalTriangles: triangles,
  totalVertices: vertices,
  ratio: 1,
  error: 0,
});

type Counts = Pick<LODLevel, 'targetTriangles' | 'totalTriangles' | 'totalVertices' | 'error'>;

export function levelOf(level: number, counts: Counts, { triangles }: Metrics): LODLevel {
  const { targetTriangles, totalTriangles, totalVertices, error } = counts;
  const ratio = triangles > 0 ? Number((totalTriangles / triangles).toPrecision(6)) : 1;
  return { level, targetTriangles, totalTriangles, totalVertices, error, ratio };
}

/** Draco splits some vertices, so their count is taken from the encoded outputs. */
export const withEncodedVertices =
  (levels: readonly LODLevel[]) =>
  (encoded: Metrics[]): LODFields => ({
    levels: levels.map((entry) => ({
      ...entry,
      totalVertices: encoded[entry.level - 1]?.vertices ?? entry.totalVertices,
    })),
  });
