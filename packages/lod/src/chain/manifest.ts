import type { DataFile } from '@meshwright/core';
import type { LODLevel } from '../levels.js';
import { type Bounds, CAMERA } from './thresholds.js';

export interface StoredLevel extends LODLevel {
  /** Relative to the manifest. */
  file: string;
  bytes: number;
}

/** docs/lod.md describes the format. A change that old readers would misread needs a new version. */
export function manifestOf(levels: StoredLevel[], bounds: Bounds, pixelError: number, packed: boolean): DataFile {
  const manifest = {
    kind: 'meshwright-lod',
    version: 1,
    packed,
    bounds,
    pixelError,
    camera: CAMERA,
    levels: levels.map(({ level, file, bytes, totalTriangles, error, screenHeight = null, distance = 0 }) => ({
      level,
      file,
      bytes,
      triangles: totalTriangles,
      error,
      screenHeight,
      distance,
    })),
  };
  return { ending: '.lod.json', data: new TextEncoder().encode(`${JSON.stringify(manifest, null, 2)}\n`) };
}
