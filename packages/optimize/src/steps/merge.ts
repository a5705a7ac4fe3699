import { type MergeResult, type MergeStaticOptions, mergeStatic } from '@meshwright/static-merge';
import type { Options } from '../options.js';
import { attempt, nextStage, type Stage } from './stage.js';

const UNBOUNDED = { maxMergedVertices: 0, maxGrowth: 100 };
const [MIN_ATLAS_SIDE, USUAL_ATLAS_SIDE] = [64, 4096];

/** From the gentlest to the one that saves most calls. An atlas shifts mipmaps, and one over the size budget loses texels. */
function ladderFor(textureSize: number): MergeStaticOptions[] {
  const maxAtlasSize = Math.floor(Math.max(MIN_ATLAS_SIDE, Math.min(USUAL_ATLAS_SIDE, textureSize)));
  return [
    { atlas: false },
    { ...UNBOUNDED, atlas: false },
    { ...UNBOUNDED, maxAtlasSize },
    { ...UNBOUNDED, maxAtlasSize, mergeExtras: true },
    { ...UNBOUNDED, maxAtlasSize: Math.max(2 * maxAtlasSize, USUAL_ATLAS_SIDE), mergeExtras: true },
  ];
}

export const TOP_RUNG = ladderFor(Infinity).length;

export interface Merged {
  stage: Stage;
  leftOut: MergeResult['leftOut'];
}

export async function merge(stage: Stage, rung: number, options: Options, textureSize: number): Promise<Merged> {
  const { engine, keep } = options;
  const { document, result } = await attempt<MergeResult>(stage, (onResult) =>
    mergeStatic({ ...ladderFor(textureSize)[rung - 1], engine, keep, onResult }),
  );
  const { groups, leftOut } = result;
  return { leftOut, stage: groups.length > 0 ? await nextStage(stage, 'merge', document, result) : stage };
}
