/** Why a primitive stays as it is. */
export const REASONS = {
  kept: 'named by --keep',
  extras: 'its node has extras (see --merge-extras)',
  extension: 'an extension holds or may point to it',
  morphed: 'has morph targets',
  variants: 'switches material by variant',
  blended: 'blended, and its order could show',
  volume: "its material's thickness follows its node's scale",
  collapsed: 'scaled to zero',
  invalid: 'empty or broken geometry',
  instanced: 'instanced already',
  animated: 'moves by itself',
  skinned: 'alone on its skin',
  scope: 'alone in its scene, or under a node with extras or an extension',
  cell: 'alone in its cell',
  attributes: 'others of its material differ in attributes, mode or extras',
  material: 'no other part that moves with it has a material that it can share',
  tiling: 'its textures tile, so no atlas can hold them',
  'atlas-limit': 'an atlas would pass its size or memory limit',
  'atlas-look': 'an atlas would change the picture',
  'vertex-limit': 'joining it would pass --max-merged-vertices',
  size: 'joining it would cost too many bytes (see --max-growth)',
  'too-few': 'its group is under --min-meshes-per-group',
  'no-tangents': 'normal-mapped without tangents, which three.js shades wrongly when instanced',
  unique: 'has no copy that can be an instance',
} as const;

export type Reason = keyof typeof REASONS;
