import { z } from '@meshwright/core';
import { byteAmount, ENGINE_NAMES, hinted, pixelAmount, usualNameOf } from '@meshwright/core/internal';
import { PRESET_NAMES } from './presets.js';

export const CODECS = ['meshopt', 'meshopt-khr', 'draco', 'quantize', 'none', 'auto'] as const;
export const TEXTURE_FORMATS = ['webp', 'avif', 'ktx2', 'jpeg', 'png', 'keep', 'auto'] as const;

const SLOTS = [
  'baseColorTexture',
  'metallicRoughnessTexture',
  'normalTexture',
  'occlusionTexture',
  'emissiveTexture',
  'anisotropyTexture',
  'clearcoatTexture',
  'clearcoatRoughnessTexture',
  'clearcoatNormalTexture',
  'diffuseTexture',
  'diffuseTransmissionTexture',
  'diffuseTransmissionColorTexture',
  'iridescenceTexture',
  'iridescenceThicknessTexture',
  'sheenColorTexture',
  'sheenRoughnessTexture',
  'specularTexture',
  'specularColorTexture',
  'specularGlossinessTexture',
  'thicknessTexture',
  'transmissionTexture',
] as const;

const sceneShare = z.number().nonnegative().max(0.1).optional();
const levels = z.number().nonnegative().max(64).optional();
const side = () => pixelAmount().refine((pixels) => pixels >= 1, 'expected a side of 1 pixel or more');

export const sharedShape = {
  preset: z.enum(PRESET_NAMES).default('default').describe('How much error to allow, from none to much'),
  engine: z.enum(ENGINE_NAMES).optional().describe('Use only the codecs and formats that this engine loads'),
};

export const geometryShape = {
  codec: z
    .enum(CODECS)
    .optional()
    .describe(
      "How to store geometry; auto is the smaller of meshopt and Draco after gzip (default: meshopt, or the input's own codec where that is smaller)",
    ),
  fallback: z.boolean().default(false).describe('Add name_compressed.fallback.bin, for loaders without meshopt'),
  vertexLayout: z
    .enum(['separate', 'interleaved'])
    .default('separate')
    .describe('Store each attribute by itself, which is smaller, or those of a vertex together'),
  dropUnusedAttributes: z
    .boolean()
    .default(false)
    .describe('Drop the UV sets, tangents, colours and normals that no material reads'),
  geometryTolerance: sceneShare.describe(
    "How far a vertex may move, as a share of the scene's size (default: by preset)",
  ),
  positionBits: z.int().min(4).max(23).optional().describe("Bits across each mesh's size, in place of the tolerance"),
  normalBits: z.int().min(4).max(16).optional().describe('Bits for normals and tangents (default: by gloss)'),
  uvBits: z.int().min(4).max(23).optional().describe('Bits for UVs from 0 to 1 (default: by texture size)'),
};

export const animationShape = {
  animationTolerance: sceneShare.describe(
    "How far an animated surface may stray, as a share of the scene's size (default: by preset)",
  ),
};

const slotSettings = z.strictObject({
  format: z.enum(TEXTURE_FORMATS).optional(),
  size: side().optional(),
  tolerance: levels,
});

export const textureShape = {
  textureFormat: z
    .enum(TEXTURE_FORMATS)
    .optional()
    .describe(
      'The format of every image; auto is the smallest that is not KTX2 (default: WebP, for each image that gains by it)',
    ),
  textureSize: hinted(side().optional().describe('Longest side of an image, or "off" (default: by preset)'), {
    placeholder: 'px',
  }),
  textureTolerance: levels.describe('Error of a colour texture in 8-bit levels; 0 is lossless (default: by preset)'),
  powerOfTwo: z.boolean().default(false).describe('Scale the sides of images to powers of two'),
  keepMipLevels: z
    .boolean()
    .default(false)
    .describe('Meet a size cap by halving, so that from a distance an image stays as it was'),
  screenSize: hinted(
    side()
      .optional()
      .describe('Discard texture detail that does not show while the model is at most this large on screen'),
    { placeholder: 'px' },
  ),
  textureBudget: hinted(
    byteAmount().optional().describe('Fit all textures into this much GPU memory, such as 32MB, or exit 1'),
    {
      placeholder: 'size',
    },
  ),
  keepUnusedTexels: z
    .boolean()
    .default(false)
    .describe('Keep flat images, and the texels and channels that the model does not read, for an app that moves UVs'),
  slots: hinted(
    z
      .object(
        Object.fromEntries(SLOTS.map((slot) => [slot, slotSettings.optional()])) as Record<
          (typeof SLOTS)[number],
          z.ZodOptional<typeof slotSettings>
        >,
      )
      .strict()
      .optional()
      .describe('The format, size and tolerance of a slot, such as normalTexture'),
    { merges: true },
  ),
};

const simplify = z
  .number()
  .positive()
  .max(1)
  .optional()
  .describe('First keep only this share of the triangles, as lod does');

export const compressOptions = z.object({
  ...sharedShape,
  ...geometryShape,
  ...animationShape,
  ...textureShape,
  effort: z
    .enum(['low', 'normal', 'high'])
    .default('normal')
    .describe('low makes fewer trial encodings, within the same tolerances; high changes only --simplify'),
  target: usualNameOf('simplify', simplify),
  simplify,
});

export type ParsedOptions = z.output<typeof compressOptions>;
export type SlotSettings = z.output<typeof slotSettings>;
export type Codec = Exclude<(typeof CODECS)[number], 'auto'>;
export type TextureFormat = (typeof TEXTURE_FORMATS)[number];
export type ImageFormat = Exclude<TextureFormat, 'keep' | 'auto'>;
