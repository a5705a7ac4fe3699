import type { Severity } from '@meshwright/core';
import { own, peer, resize } from './fixes.js';

export type Level = Severity | 'off';

export interface RuleText {
  /** Where the config sets none. `by cost` is `warn` from a tenth of a budget, and `info` below. */
  level: Level | 'by cost';
  summary: string;
  why?: string;
  fix?: string;
}

const rule = (level: RuleText['level'], summary: string, why: string, fix: string): RuleText => ({
  level,
  summary,
  why,
  fix,
});

/** The built-in rules. Their checks lie beside this file, by area. */
export const RULES = {
  'budget/bytes': rule(
    'error',
    'The file and its resources fit the byte budget',
    'Nothing shows until they have arrived, and each megabyte takes 0.8 s at 10 Mbit/s.',
    'Compress whichever part is largest: textures, geometry or animation.',
  ),
  'budget/triangles': rule(
    'error',
    'The drawn triangles fit the budget',
    'Each is transformed in every frame, and again for each shadow map. Every instance counts.',
    own('lod', '--triangles <budget>'),
  ),
  'budget/draw-calls': rule(
    'error',
    'The draw calls of one frame fit the budget',
    'Each call costs CPU time, however little it draws. They are counted as three.js issues them with nothing culled.',
    own('static'),
  ),
  'budget/texture-size': rule(
    'error',
    'No drawn texture has a side above the budget',
    'Twice the side is four times the GPU memory, whatever the size of the file.',
    resize(1024),
  ),
  'budget/gpu-bytes': rule(
    'error',
    'Textures and geometry fit the GPU memory budget',
    'PNG, JPEG, WebP and AVIF take 4 bytes a texel once uploaded, and a third more for mipmaps. KTX2 takes 1 at most.',
    'Shrink the largest textures, or store them as KTX2.',
  ),
  'budget/total': rule(
    'error',
    'A set of files fits its total budget',
    'Models that load together share one connection and one frame. A resource that several point to is downloaded once.',
    'Start with the costliest of the files.',
  ),

  'geometry/invalid': rule(
    'error',
    'Indices are in range, and positions are finite',
    'WebGL may skip such a draw, and a position that is not a number breaks culling and picking.',
    'Export the model again.',
  ),
  'geometry/heavy': rule(
    'by cost',
    'No mesh has far more triangles than its place in the model needs',
    'It objects to triangles that average under a square centimetre, and under a pixel with the model 2,048 px across, and to one mesh of several that takes over half of the triangle budget.',
    own('lod', '--target 0.5'),
  ),
  'geometry/unindexed': rule(
    'by cost',
    'Triangles that share vertices are indexed',
    'Without indices, a vertex is stored and shaded once for each of its triangles. A mesh that indices would not shrink passes.',
    own('compress', '--preset lossless'),
  ),
  'geometry/unwelded': rule(
    'by cost',
    'Indexed meshes do not repeat their vertices',
    'It objects when a tenth of the vertices equal another in every attribute. Seams and hard edges differ, and so do not count.',
    own('compress', '--preset lossless'),
  ),
  'geometry/degenerate': rule(
    'by cost',
    'Triangles have an area',
    'One without draws nothing, and upsets tangents and physics. It objects from one in a thousand. Those that a skin or a morph may open, and those that join strips, pass.',
    "Remove them at the source, as with Blender's Mesh > Clean Up > Degenerate Dissolve.",
  ),
  'geometry/drawn-twice': rule(
    'by cost',
    'No triangle or mesh is drawn twice in one place',
    'The copy doubles the work and adds nothing. Back faces, blended layers and parts that move apart pass.',
    'Delete the copy at the source.',
  ),
  'geometry/duplicate': rule(
    'by cost',
    'Equal geometry is stored once',
    'Nodes can share one mesh, which is then downloaded and uploaded once.',
    own('compress', '--preset lossless'),
  ),
  'geometry/uncompressed': rule(
    'by cost',
    'Geometry and keyframes of 250 kB or more are compressed',
    'Meshopt and Draco store them in a fraction of the bytes; the cost is taken as half. Both need a decoder in the app.',
    own('compress', '--codec meshopt --texture-format keep'),
  ),

  'data/unused': rule(
    'by cost',
    'Everything in the file is used by a scene',
    'The rest is downloaded and never shown. What a variant, a clip or an extension points to counts as used.',
    `Nodes and skins stay, with what they hold; glTF-Transform's prune removes those. ${own('compress', '--preset lossless')}`,
  ),
  'data/unused-attributes': rule(
    'info',
    'UV sets and tangents are read by a material',
    'Unread ones cost bytes, unless the app uses them, as for a light map.',
    own('compress', '--preset lossless --drop-unused-attributes'),
  ),
  'data/large-json': rule(
    'by cost',
    'JSON is not the largest part of a file',
    'It objects from 250 kB, and counts the rest as the cost. Each node, primitive and track adds JSON, which is parsed on the main thread.',
    'Serve it gzipped, and drop the clips, tracks or nodes that the app does not need.',
  ),
  'data/duplicate-across-files': rule(
    'info',
    'Files that are audited together do not hold the same images and geometry',
    'Each copy is downloaded and uploaded by itself. Files that point to one external resource pass, as does anything under 1 kB.',
    'If they load together, put what they share in one file.',
  ),

  'texture/duplicate': rule(
    'by cost',
    'Equal images are stored once',
    'Each copy is decoded and uploaded by itself.',
    own('compress', '--preset lossless'),
  ),
  'texture/oversized': rule(
    'by cost',
    'No texture is far larger than the surface that shows it',
    'It objects to an image above 256 px that could be halved and still give that surface 1,024 texels a metre, and 2,048 across the model.',
    resize(512),
  ),
  'texture/non-power-of-two': rule(
    'info',
    'Texture sides are powers of two',
    'WebGL 2 takes any size. WebGL 1 cannot repeat or mipmap others, and block formats need multiples of 4.',
    own('compress', '--power-of-two'),
  ),
  'texture/flat-color': rule(
    'by cost',
    'No texture is one flat colour',
    'It is tiny as a file and full size on the GPU, where a factor of the material costs nothing.',
    own('compress'),
  ),
  'texture/lossless': rule(
    'by cost',
    'Detailed colour textures are not stored losslessly',
    'It objects to PNG and lossless WebP above 4 bits a texel, and takes 2 bits as the lossy size. Normal maps, data maps and NEAREST samplers pass.',
    own('compress'),
  ),
  'texture/uncompressed': rule(
    'by cost',
    'Textures that are not KTX2 take under half of the GPU budget',
    'They take 4 bytes a texel on the GPU, however small their files are. KTX2 takes a quarter of that at most.',
    own('compress', '--texture-format ktx2'),
  ),
  'texture/undeclared': rule(
    'error',
    'A KTX2 or DDS image is named through its extension',
    'Loaders hand the plain source of a texture to the browser, which cannot decode it, so the model fails to load.',
    'Export it as PNG or JPEG, or as Basis Universal under KHR_texture_basisu.',
  ),
  'texture/undecodable': rule(
    'warn',
    'An image that a rule needed to look at decodes',
    'An engine would fail on it too.',
    'Save the image again.',
  ),

  'material/opaque-blend': rule(
    'warn',
    'A blended material has something to see through',
    'Blending turns off depth writes, so parts can show through each other. It also keeps them from merging, and draws double-sided ones twice.',
    'Set its alpha mode to OPAQUE.',
  ),
  'material/duplicate': rule(
    'info',
    'Materials differ in more than their names',
    'Each is a change of state, and keeps its meshes from merging.',
    own('static'),
  ),
  'material/transmission': rule(
    'info',
    'Tells what transmission adds to a frame',
    'One transmissive material makes three.js draw everything opaque a second time.',
    'Where refraction does not show, use alpha blending.',
  ),

  'scene/mergeable': rule(
    'by cost',
    'Parts that share a material and move together are one mesh',
    'Each part is a draw call. Blended, morphed and variant-switched parts are not counted.',
    own('static'),
  ),
  'scene/instanceable': rule(
    'by cost',
    'A mesh that is placed four times or more is instanced',
    'EXT_mesh_gpu_instancing draws all the copies in one call, and stores the mesh once.',
    own('instancing'),
  ),
  'scene/empty': rule(
    'warn',
    'The default scene draws something',
    'Viewers show that scene alone. A file of clips only passes.',
    'Export the model again, with its objects selected and visible.',
  ),
  'scene/odd-scale': rule(
    'info',
    'The size is plausible in metres',
    'It objects below 5 mm, and above 100 m for an asset or 10 km for a scene. A model in centimetres is 100 times too large for lights, physics and AR.',
    'If it is not meant to be, export it in metres.',
  ),
  'scene/off-origin': rule(
    'info',
    'The origin lies in or near the model',
    'It objects to a gap longer than the model. Such a model swings around when it turns, and is missed by a camera that looks at the origin.',
    `If it is not placed on purpose, centre it. ${peer('center', '--pivot below')}`,
  ),

  'animation/too-many-joints': rule(
    'warn',
    'A skin has at most 128 joints for phones, or 256 for desktops',
    "Each joint's matrix is computed and uploaded in every frame, and more than 256 need 16-bit joint indices.",
    'Export the deforming bones only.',
  ),
  'animation/too-many-morphs': rule(
    'warn',
    'A mesh has at most 64 morph targets for phones, or 256 for desktops',
    'three.js keeps each target as a layer of a float texture, and WebGL 2 promises 256 layers.',
    'Export only the targets that the app drives.',
  ),
  'animation/redundant-keyframes': rule(
    'by cost',
    'Tracks hold no keys that their neighbours imply',
    'Baking writes a key for every frame of every joint. It objects when a tenth of the keys of a clip could go, within 0.0001.',
    own('compress', '--texture-format keep'),
  ),

  'extension/two-codecs': rule(
    'warn',
    'A model uses Draco or meshopt, not both',
    'The app has to download and start two decoders.',
    own('compress', '--codec meshopt --texture-format keep'),
  ),
  'engine/cannot-load': rule(
    'error',
    'With --engine: it reads each extension that the model requires',
    'A loader may refuse the whole file otherwise.',
    'Export the model without that extension.',
  ),
  'engine/ignored': rule(
    'warn',
    'With --engine: it reads each optional extension',
    'The model loads without it, and may look or behave otherwise.',
    'Check the model in that engine, or export it without that extension.',
  ),
  'engine/needs-setup': rule(
    'info',
    'With --engine: tells which extensions need a decoder or plugin',
    'They load only after the app has added it.',
    'Add it to the app.',
  ),
  'validator/error': rule(
    'error',
    'With --validate: the Khronos glTF Validator finds no error',
    'Engines differ in what they make of a file that breaks the specification.',
    'Export the model again, with a current exporter.',
  ),
} satisfies Record<string, RuleText>;

export type RuleId = keyof typeof RULES;
