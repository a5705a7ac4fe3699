interface CheckText {
  summary: string;
  why: string;
  fix: string;
}

const RESCALE = 'Model in metres with Y up, and check the unit scale of the export.';
const REPACK = 'Pack the UV islands again';

const count = (things: string, why: string, fix: string): CheckText => ({
  summary: `The number of ${things} in the file is within the profile's range`,
  why,
  fix,
});
const extent = (side: string): CheckText => ({
  summary: `The model's ${side} is within the profile's range`,
  why: 'AR shows a model at its true size, so a wrong unit is plain to see.',
  fix: RESCALE,
});
const product = (side: string): CheckText => ({
  summary: `The model's ${side} is the product's, within the tolerance`,
  why: 'Buyers use AR to see whether a product fits.',
  fix: RESCALE,
});
const textureSide = (side: string): CheckText => ({
  summary: `Each texture's ${side} is within the profile's range`,
  why: 'Large textures cost download time and GPU memory, and small ones blur up close.',
  fix: 'Resize the textures, or export them at another size.',
});

export const COMMERCE_CHECKS = {
  'file-size': {
    summary: "The size of the file and its resources is within the profile's range",
    why: 'Shoppers leave while a large model loads, and a tiny file is often a failed export.',
    fix: 'If it is too large, shrink the textures and compress the geometry. If too small, check the export.',
  },
  'material-count': count(
    'materials',
    'Each material takes at least one draw call.',
    'To have fewer, bake materials into one set of textures.',
  ),
  'node-count': count(
    'nodes',
    'A viewer updates each node on each frame.',
    'To have fewer, remove empties and join static parts.',
  ),
  'mesh-count': count('meshes', 'Each mesh takes at least one draw call.', 'To have fewer, join static parts.'),
  'primitive-count': count(
    'primitives',
    'Each primitive takes a draw call.',
    'To have fewer, join the parts that share a material.',
  ),
  'triangle-count': count(
    'triangles',
    'Triangles cost download time, and frame time on phones.',
    'To have fewer, run "meshwright lod" with a --target.',
  ),
  length: extent('length (X)'),
  width: extent('width (Z)'),
  height: extent('height (Y)'),
  'product-length': product('length (X)'),
  'product-width': product('width (Z)'),
  'product-height': product('height (Y)'),
  'root-transform': {
    summary: 'No root node of a mesh is moved, turned or scaled',
    why: 'Viewers place a product by its root, and may replace that transform.',
    fix: "Apply the root's transform, or put an empty above it. Quantisation adds a transform too.",
  },
  'texture-width': textureSide('width'),
  'texture-height': textureSide('height'),
  'texture-power-of-two': {
    summary: 'The sides of each texture are powers of two',
    why: 'Such textures halve evenly into mipmaps, and fit every GPU format.',
    fix: 'Resize the textures to sides such as 512, 1024 or 2048.',
  },
  'texture-square': {
    summary: 'Each texture is square',
    why: 'Some pipelines and GPU formats take square textures only.',
    fix: 'Export the textures with equal sides.',
  },
  'pbr-color-range': {
    summary: "The brightest channel of each base colour texel is within the profile's range",
    why: 'No real surface is pure black or white, and such texels leave no room for light and shade.',
    fix: 'Bring the levels of the base colour texture into the range, its background included.',
  },
  'hard-edges': {
    summary: 'No two faces meet at 90 degrees or sharper',
    why: 'Real edges are slightly round and catch the light.',
    fix: 'Bevel the edges.',
  },
  'non-manifold-edges': {
    summary: 'No edge has more than two faces',
    why: 'Such edges mark inner or doubled faces, which flicker and upset other tools.',
    fix: 'Delete inner and doubled faces.',
  },
  'uv-range': {
    summary: 'All UVs lie between 0 and 1',
    why: 'Outside that square a texture repeats, which an atlas or a bake cannot do.',
    fix: `${REPACK}, inside the square.`,
  },
  'uv-inverted': {
    summary: 'No triangle is mirrored in UV space',
    why: 'Lettering reads backwards there, and normal maps may shade wrongly.',
    fix: 'Flip the mirrored UV islands.',
  },
  'uv-overlap': {
    summary: 'No two triangles of a primitive overlap in UV space',
    why: 'Faces that share texels cannot have baked light or occlusion of their own.',
    fix: `${REPACK}, without stacking them.`,
  },
  'uv-gutter': {
    summary: "The UV islands of a primitive are at least the profile's gutter apart",
    why: 'Mipmaps blend neighbouring texels, so close islands bleed into each other.',
    fix: `${REPACK}, with a wider margin.`,
  },
  'texel-density': {
    summary: "The texels per square metre of each triangle are within the profile's range",
    why: 'Uneven density puts blurred surfaces beside sharp ones.',
    fix: 'Even out the scale of the UV islands, or change the size of the textures.',
  },
} satisfies Record<string, CheckText>;

export type CommerceCheckId = keyof typeof COMMERCE_CHECKS;
