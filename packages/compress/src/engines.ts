import { DRACO, type EngineName, IMAGE_EXTENSIONS, MESHOPT_NAMES, supportOf } from '@meshwright/core/internal';
import type { Codec, ImageFormat } from './options.js';

export const QUANTIZATION = 'KHR_mesh_quantization';

const CODEC_EXTENSIONS: Record<Codec, string[]> = {
  meshopt: [MESHOPT_NAMES[0], QUANTIZATION],
  'meshopt-khr': [MESHOPT_NAMES[1], QUANTIZATION],
  draco: [DRACO],
  quantize: [QUANTIZATION],
  none: [],
};

/** What an engine loads, but not in every build that is in use: Blender lacks WebP before 4.0, and Draco on Debian. */
const UNSURE: Partial<Record<EngineName, string[]>> = { blender: [DRACO, IMAGE_EXTENSIONS['image/webp']] };

/** What the user named need only load in some builds. */
export function loadsExtension(
  engine: EngineName | undefined,
  extension: string | undefined,
  isNamed = false,
): boolean {
  if (!engine || !extension) return true;
  return supportOf(engine, extension).level !== 'no' && (isNamed || !UNSURE[engine]?.includes(extension));
}

export const loadsCodec = (engine: EngineName | undefined, codec: Codec, isNamed = false): boolean =>
  CODEC_EXTENSIONS[codec].every((extension) => loadsExtension(engine, extension, isNamed));

export const loadsImage = (engine: EngineName | undefined, format: ImageFormat, isNamed = false): boolean =>
  loadsExtension(engine, IMAGE_EXTENSIONS[`image/${format}`], isNamed);
