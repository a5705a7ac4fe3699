import {
  DRACO,
  type EngineName,
  IMAGE_EXTENSIONS,
  loadsExtension,
  MESHOPT_NAMES,
  QUANTIZATION,
} from '@meshwright/core/internal';
import type { Codec, ImageFormat } from './options.js';

/** The extension that marks each codec. Quantization comes last, as the others may use it too. */
export const CODEC_EXTENSIONS = {
  draco: DRACO,
  'meshopt-khr': MESHOPT_NAMES[1],
  meshopt: MESHOPT_NAMES[0],
  quantize: QUANTIZATION,
  none: undefined,
} as const satisfies Record<Codec, string | undefined>;

export const codecsAmong = (extensions: ReadonlySet<string | undefined>): Codec[] =>
  (Object.keys(CODEC_EXTENSIONS) as Codec[]).filter((codec) => extensions.has(CODEC_EXTENSIONS[codec]));

export const isMeshopt = (codec: Codec | 'auto'): codec is 'meshopt' | 'meshopt-khr' => codec.startsWith('meshopt');

export const loadsCodec = (engine: EngineName | undefined, codec: Codec, isNamed = false): boolean =>
  loadsExtension(engine, CODEC_EXTENSIONS[codec], isNamed) &&
  (!isMeshopt(codec) || loadsExtension(engine, QUANTIZATION, isNamed));

export const loadsImage = (engine: EngineName | undefined, format: ImageFormat, isNamed = false): boolean =>
  loadsExtension(engine, IMAGE_EXTENSIONS[`image/${format}`], isNamed);
