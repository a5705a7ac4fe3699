import { loadsCodec } from '@meshwright/compress/internal';
import type { Options } from '../options.js';
import type { Plan } from '../plan.js';
import type { Trial } from '../workshop.js';

/** A part of the file that is smaller than this share is not worth a trial. */
const WORTH_A_TRIAL = 0.04;
const [MAX_TEXTURE_TOLERANCE, MAX_COARSENESS] = [40, 64];
/** Below these, the next finer setting is lossless. */
const [MIN_TEXTURE_TOLERANCE, MIN_COARSENESS] = [0.7, 0.05];

export type Pressure = 'bytes' | 'gpuBytes';

/** One setting that trades size for looks. */
export interface Knob {
  /** Whether turning it can take much from this figure. */
  eases(trial: Trial, pressure: Pressure): boolean;
  /** The plan after a turn towards smaller, of about a third for a stride of 1. Null at its end. */
  turn(trial: Trial, stride: number): Plan | null;
  /** It is on or off, and has nothing between. */
  isSwitch?: boolean;
}

const weighs = (part: number, whole: number): boolean => part > WORTH_A_TRIAL * whole;

const triangles: Knob = {
  eases: ({ costs }, pressure) =>
    pressure === 'bytes'
      ? weighs(costs.geometryBytes, costs.bytes)
      : weighs(costs.gpuBytes - costs.textureMemory, costs.gpuBytes),
  turn({ plan, costs }, stride) {
    const count = Math.floor(costs.triangles * 0.7 ** stride);
    return count >= 1 && count < plan.triangles ? { ...plan, triangles: count } : null;
  },
};

const resolution: Knob = {
  eases: ({ costs }, pressure) =>
    pressure === 'bytes' ? weighs(costs.imageBytes, costs.bytes) : weighs(costs.textureMemory, costs.gpuBytes),
  turn({ plan, costs }, stride) {
    const textureMemory = Math.floor(costs.textureMemory * 0.6 ** stride);
    return textureMemory >= 1 && textureMemory < plan.textureMemory ? { ...plan, textureMemory } : null;
  },
};

const quality: Knob = {
  eases: ({ costs }, pressure) => pressure === 'bytes' && weighs(costs.imageBytes, costs.bytes),
  turn({ plan }, stride) {
    const from = Math.max(MIN_TEXTURE_TOLERANCE, plan.textureTolerance);
    const textureTolerance = Math.min(MAX_TEXTURE_TOLERANCE, from * 1.4 ** stride);
    return textureTolerance > plan.textureTolerance ? { ...plan, textureTolerance } : null;
  },
};

const bitDepth: Knob = {
  eases: ({ costs }, pressure) =>
    pressure === 'bytes' && weighs(costs.bytes - costs.imageBytes - costs.jsonBytes, costs.bytes),
  turn({ plan }, stride) {
    const coarseness = Math.min(MAX_COARSENESS, Math.max(MIN_COARSENESS, plan.coarseness) * 2 ** stride);
    return coarseness > plan.coarseness ? { ...plan, coarseness } : null;
  },
};

const draco: Knob = {
  isSwitch: true,
  eases: ({ costs }, pressure) => pressure === 'bytes' && weighs(costs.geometryBytes / 2, costs.bytes),
  turn: ({ plan }) => (plan.draco ? null : { ...plan, draco: true }),
};

const merging: Knob = {
  isSwitch: true,
  eases: ({ costs }, pressure) => pressure === 'bytes' && costs.drawCalls > 1 && weighs(costs.jsonBytes, costs.bytes),
  turn: ({ plan }) => (plan.merge > 0 ? null : { ...plan, merge: 1 }),
};

/** Those that cost no looks, as far as the options allow them. */
export function switchesFor({ codec, engine, merge }: Options): Knob[] {
  return [...(merge === 'never' ? [] : [merging]), ...(!codec && loadsCodec(engine, 'draco') ? [draco] : [])];
}

export function dialsFor({ codec, textureFormat }: Options): Knob[] {
  return [
    resolution,
    triangles,
    ...(textureFormat === 'keep' ? [] : [quality]),
    ...(codec === 'none' ? [] : [bitDepth]),
  ];
}

/** The plan with truer textures, by this share of their tolerance. Null at its finest. */
export function withFinerTextures({ plan, costs }: Trial, share: number, { textureFormat }: Options): Plan | null {
  if (costs.imageBytes === 0 || textureFormat === 'keep') return null;
  const hasLossless = [undefined, 'auto', 'webp', 'png'].includes(textureFormat);
  const textureTolerance = finer(plan.textureTolerance, share, MIN_TEXTURE_TOLERANCE, hasLossless);
  return textureTolerance < plan.textureTolerance ? { ...plan, textureTolerance } : null;
}

/** The same for geometry and animation. */
export function withFinerGeometry({ plan }: Trial, share: number, { codec }: Options): Plan | null {
  const coarseness = finer(plan.coarseness, share, MIN_COARSENESS, codec !== 'quantize');
  return coarseness < plan.coarseness ? { ...plan, coarseness } : null;
}

const finer = (value: number, share: number, least: number, hasLossless: boolean): number =>
  value > least ? Math.max(least, value * share) : hasLossless ? 0 : value;
