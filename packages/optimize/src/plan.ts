/** One way to make the output. Each member is a setting of `static`, `lod` or `compress`. */
export interface Plan {
  /** A rung of the ladder in `steps/merge.ts`. 0 leaves the meshes apart. */
  merge: number;
  /** Drawn triangles to keep. */
  triangles: number;
  bake: boolean;
  /** GPU bytes for all textures, which sets their resolution. */
  textureMemory: number;
  /** Whether an image over the size budget is halved until it fits, or scaled to that size. */
  halves: boolean;
  /** In 8-bit levels. 0 is lossless. */
  textureTolerance: number;
  /** The tolerances of geometry and animation, as a multiple of the default preset's. 0 is lossless. */
  coarseness: number;
  draco: boolean;
  /** For a coarser level: the pixels that the model spans when it is shown. */
  screenSize?: number;
}

export const keyOf = (plan: Plan): string => String(Object.entries(plan).sort());
