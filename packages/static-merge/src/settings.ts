import type { z } from '@meshwright/core';
import { INSTANCING, loadsExtension } from '@meshwright/core/internal';
import type { instanceShape, mergeShape } from './options.js';

type Given<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>> & { keep: readonly string[] };

export interface Settings extends Given<typeof mergeShape> {
  /** False for the `instancing` command. */
  merging: boolean;
  /** Where memory is short, `tight` narrows the gutters further. `none` stands for atlases that showed in pictures. */
  atlasFit: 'tight' | 'safe' | 'none';
  /** How many UV sets a material may use. */
  uvSets: number;
  /** Whether three.js's loader may be the one that reads the output. */
  forThree: boolean;
}

/** glTF asks engines for two UV sets. These read four. */
const WITH_FOUR_UV_SETS = [undefined, 'three', 'model-viewer', 'babylon', 'blender'];

/** `asksForInstances` makes them even for an engine of which only some builds load them. */
export function mergeSettings(options: Given<typeof mergeShape>, asksForInstances = false): Settings {
  const { engine, instancing, maxMergedVertices } = options;
  return {
    ...options,
    merging: true,
    atlasFit: 'safe',
    instancing: instancing && loadsExtension(engine, INSTANCING, asksForInstances),
    maxMergedVertices: maxMergedVertices || Infinity,
    uvSets: WITH_FOUR_UV_SETS.includes(engine) ? 4 : 2,
    forThree: !engine || engine === 'three' || engine === 'model-viewer',
  };
}

export function instanceSettings(options: Given<typeof instanceShape>): Settings {
  const unused = { palette: false, atlas: false, maxAtlasSize: 0, maxMergedVertices: 0, maxGrowth: Infinity };
  return { ...mergeSettings({ ...options, ...unused, instancing: true }, true), merging: false };
}
