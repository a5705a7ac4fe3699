import type { Finding } from '@meshwright/core';
import { groupBy, plural } from '@meshwright/core/internal';

/** Why a simplified primitive gets no map. */
const REASONS = {
  unlit: 'an unlit material ignores normals, so there is nothing to gain',
  'no-gain': 'a map would not bring the shading closer to the original',
  'finer-map': 'the normal map that it has repeats, and is finer than a baked one could be',
  extension: 'an extension that is not read defines or animates the material',
  'several-maps': 'its materials have different normal maps',
  unreadable: 'its normal map does not decode',
  'flat-morph': 'it has morph targets but no normals',
  anisotropy: 'it has anisotropy without tangents, which a new map would turn',
  'no-uv-set': 'it needs a fresh unwrap, and three.js reads no fifth UV set',
};

export type Skip = keyof typeof REASONS;

const HARMLESS: Skip[] = ['unlit', 'no-gain', 'finer-map'];

export const skipFindings = (skips: readonly Skip[]): Finding[] =>
  [...groupBy(skips, (skip) => skip)].map(([skip, { length }]) => ({
    rule: 'lod/not-baked',
    severity: HARMLESS.includes(skip) ? 'info' : 'warn',
    message: `Baked no normals for ${plural(length, 'primitive')}: ${REASONS[skip]}.`,
  }));

export interface Baked {
  side: number;
  primitives: number;
  isFresh: boolean;
  /** Other textures that were redrawn to fit the simplified surface. */
  redrawn: number;
}

export function bakedFinding({ side, primitives, isFresh, redrawn }: Baked): Finding {
  const uvs = isFresh ? 'a fresh unwrap' : 'the existing UVs';
  const others = redrawn > 0 ? `, and redrew ${plural(redrawn, 'other texture')} to match` : '';
  return {
    rule: 'lod/normals-baked',
    severity: 'info',
    message: `Baked a ${side}×${side} normal map for ${plural(primitives, 'primitive')}, on ${uvs}${others}.`,
  };
}
