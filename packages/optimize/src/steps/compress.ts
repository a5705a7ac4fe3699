import type { CompressSceneOptions } from '@meshwright/compress';
import { PRESETS } from '@meshwright/compress/internal';
import type { Options } from '../options.js';
import type { Plan } from '../plan.js';

const MAX_TOLERANCE = 0.1;

const orOff = (limit: number): number | 'off' => (limit < Infinity ? Math.max(1, Math.floor(limit)) : 'off');

export function compressOptionsOf(plan: Plan, options: Options, textureSize: number): CompressSceneOptions {
  const { engine, keep, textureFormat, dropUnusedAttributes, keepUnusedTexels } = options;
  const scaled = (tolerance: number): number => Math.min(MAX_TOLERANCE, plan.coarseness * tolerance);
  return {
    engine,
    keep,
    textureFormat,
    dropUnusedAttributes,
    keepUnusedTexels,
    codec: plan.draco ? 'draco' : options.codec,
    geometryTolerance: scaled(PRESETS.default.geometryTolerance),
    animationTolerance: scaled(PRESETS.default.animationTolerance),
    textureTolerance: plan.textureTolerance,
    textureSize: orOff(textureSize),
    textureBudget: orOff(plan.textureMemory),
  };
}
