import { nearest, quote, usageErrors } from '@meshwright/core/internal';
import type { CommerceCheckId } from './ids.js';

export interface Range {
  minimum?: number;
  maximum?: number;
}

/** The checks that a profile turns on, each with the range that its figure must lie in. */
export interface CommerceProfile {
  limits: Partial<Record<CommerceCheckId, Range>>;
  /** The side of the texture on which `uv-gutter` is counted in pixels. */
  gutterResolution?: number;
}

/** Keys of the profile that hold a minimum and a maximum. */
const RANGES: Record<string, CommerceCheckId> = {
  fileSizeInKb: 'file-size',
  materials: 'material-count',
  'model.objectCount.nodes': 'node-count',
  'model.objectCount.meshes': 'mesh-count',
  'model.objectCount.primitives': 'primitive-count',
  'model.triangles': 'triangle-count',
  'product.dimensions.length': 'length',
  'product.dimensions.width': 'width',
  'product.dimensions.height': 'height',
  'textures.width': 'texture-width',
  'textures.height': 'texture-height',
  'textures.pbrColorRange': 'pbr-color-range',
  'uvs.pixelsPerMeter': 'texel-density',
};
const SWITCHES: Record<string, CommerceCheckId> = {
  'model.requireBeveledEdges': 'hard-edges',
  'model.requireCleanRootNodeTransform': 'root-transform',
  'model.requireManifoldEdges': 'non-manifold-edges',
  'textures.requireDimensionsBePowersOfTwo': 'texture-power-of-two',
  'textures.requireDimensionsBeQuadratic': 'texture-square',
  'uvs.requireNotInverted': 'uv-inverted',
  'uvs.requireNotOverlapping': 'uv-overlap',
  'uvs.requireRangeZeroToOne': 'uv-range',
};
const SIDES = ['length', 'width', 'height'] as const;
const RESOLUTIONS = [256, 512, 1024, 2048, 4096];
const KEYS = [
  'version',
  ...Object.keys(SWITCHES),
  ...Object.keys(RANGES).flatMap((key) => [`${key}.minimum`, `${key}.maximum`]),
  ...SIDES.flatMap((side) => [`product.dimensions.${side}.percentTolerance`, `dimensions.${side}`]),
  ...RESOLUTIONS.map((resolution) => `uvs.gutterWidth.resolution${resolution}`),
];

/** Reads a profile of the Khronos glTF Asset Auditor. `label` names its file in errors. */
export function parseCommerceProfile(json: unknown, label: string): CommerceProfile {
  const fail = (problem: string): Error => usageErrors.config(label, problem);
  const values = new Map(leavesOf(json, '', fail));
  const number = (key: string): number | undefined => {
    const value = values.get(key) ?? -1;
    if (value === -1) return undefined;
    if (typeof value === 'number' && value >= 0) return value;
    throw fail(`${quote(key)} is ${quote(value)}. Give a number from 0 up, or -1 to leave it unchecked.`);
  };

  const profile: CommerceProfile = { limits: {} };
  for (const [key, id] of Object.entries(RANGES)) {
    // The Auditor takes 0 as "unchecked" for these two.
    const skipsZero = id === 'file-size' || id === 'triangle-count';
    const [minimum, maximum] = ['minimum', 'maximum']
      .map((end) => number(`${key}.${end}`))
      .map((value) => (skipsZero && value === 0 ? undefined : value));
    if (minimum === undefined && maximum === undefined) continue;
    if ((minimum ?? 0) > (maximum ?? Infinity)) {
      throw fail(`${quote(key)} has the minimum ${minimum} above the maximum ${maximum}. Swap them, or set one to -1.`);
    }
    profile.limits[id] = { ...(minimum !== undefined && { minimum }), ...(maximum !== undefined && { maximum }) };
  }
  for (const [key, id] of Object.entries(SWITCHES)) {
    const value = values.get(key) ?? false;
    // One of the Auditor's own profiles has "true" in quotes.
    if (typeof value !== 'boolean' && value !== 'true')
      throw fail(`${quote(key)} is ${quote(value)}. Give true or false.`);
    if (value) profile.limits[id] = id === 'uv-range' ? { minimum: 0, maximum: 1 } : { maximum: 0 };
  }
  for (const side of SIDES) {
    const [size, percent = 0] = [number(`dimensions.${side}`), number(`product.dimensions.${side}.percentTolerance`)];
    if (size === undefined) continue;
    const [minimum, maximum] = [-percent, percent].map((share) => Number((size * (1 + share / 100)).toFixed(6)));
    profile.limits[`product-${side}`] = { minimum, maximum };
  }
  let widest = 0;
  for (const resolution of RESOLUTIONS) {
    const pixels = number(`uvs.gutterWidth.resolution${resolution}`) ?? 0;
    if (pixels / resolution <= widest) continue;
    widest = pixels / resolution;
    profile.limits['uv-gutter'] = { minimum: pixels };
    profile.gutterResolution = resolution;
  }
  return profile;
}

/** The values by dotted key. An unknown key is refused, as a misspelt one would turn its check off. */
function leavesOf(json: unknown, prefix: string, fail: (problem: string) => Error): [string, unknown][] {
  const names = [
    ...new Set(KEYS.flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length).split('.')[0] : []))),
  ];
  if (typeof json !== 'object' || json === null || Array.isArray(json)) {
    const what = prefix ? quote(prefix.slice(0, -1)) : 'The profile';
    throw fail(`${what} is ${quote(json)}. Give an object with some of these keys: ${names.join(', ')}.`);
  }
  return Object.entries(json).flatMap(([name, value]): [string, unknown][] => {
    if (/^[$_]/.test(name)) return [];
    if (!names.includes(name)) {
      const wayOut = `Remove it, or correct it; the nearest is ${quote(nearest(name, names))}.`;
      throw fail(`${quote(prefix + name)} is no key of an Asset Auditor profile. ${wayOut}`);
    }
    return KEYS.includes(prefix + name) ? [[prefix + name, value]] : leavesOf(value, `${prefix}${name}.`, fail);
  });
}
