import { ENGINES, type EngineName, usageErrors } from '@meshwright/core/internal';
import { isMeshopt, loadsCodec, loadsImage } from './engines.js';
import type { Codec, ParsedOptions, SlotSettings, TextureFormat } from './options.js';
import { PRESETS, type Preset } from './presets.js';

/** The options with the preset's values filled in. */
export interface Settings extends Omit<ParsedOptions, keyof Preset | 'slots'>, Preset {
  slots: Record<string, SlotSettings>;
  keep: readonly string[];
  /** A cap that the user named holds for every image. The preset's spares those whose format is `keep`. */
  isSizeDemanded: boolean;
}

export function settingsOf(options: ParsedOptions, keep: readonly string[]): Settings {
  const preset = PRESETS[options.preset];
  return {
    ...options,
    keep,
    slots: Object.fromEntries(Object.entries(options.slots ?? {}).filter(([, own]) => own)),
    geometryTolerance: options.geometryTolerance ?? preset.geometryTolerance,
    animationTolerance: options.animationTolerance ?? preset.animationTolerance,
    textureTolerance: options.textureTolerance ?? preset.textureTolerance,
    textureSize: options.textureSize ?? preset.textureSize,
    isSizeDemanded: options.textureSize !== undefined,
  };
}

/** Refuses options that contradict each other. */
export function checkOptions(options: ParsedOptions): void {
  const settings = settingsOf(options, []);
  const { engine, codec, fallback, vertexLayout, textureFormat, textureTolerance, slots } = settings;
  if (codec && codec !== 'auto' && !loadsCodec(engine, codec, true)) throw notLoaded(engine, `the codec ${codec}`);
  const [first] = codecsOf(settings);
  if (fallback && !loadsCodec(engine, 'meshopt')) throw notLoaded(engine, 'meshopt, so it needs no fallback for it');
  if (fallback && (codec === 'auto' || !isMeshopt(first)))
    throw usageErrors.usage('A fallback buffer goes with meshopt only. Choose the codec meshopt or meshopt-khr.');
  if (vertexLayout === 'interleaved' && codec === 'draco')
    throw usageErrors.usage('Draco has a vertex layout of its own. Choose another codec, or the layout "separate".');
  if (codec === 'quantize' && settings.geometryTolerance === 0)
    throw usageErrors.usage('The codec quantize cannot be lossless. Choose another codec, or allow some error.');
  if (
    (settings.positionBits || settings.normalBits || settings.uvBits) &&
    (first === 'none' || settings.geometryTolerance === 0)
  )
    throw usageErrors.usage(
      'Bit depths round geometry, which the codec none and a tolerance of 0 do not. Leave one of the two out.',
    );
  checkFormat(engine, textureFormat, textureTolerance);
  for (const { format = textureFormat, tolerance = textureTolerance } of Object.values(slots))
    checkFormat(engine, format, tolerance);
}

function checkFormat(engine: EngineName | undefined, format: TextureFormat | undefined, tolerance: number): void {
  if (!format || format === 'keep' || format === 'auto') return;
  if (!loadsImage(engine, format, true)) throw notLoaded(engine, `${format} textures`);
  if (tolerance === 0 && format !== 'webp' && format !== 'png')
    throw usageErrors.usage(`The format ${format} cannot be lossless. Choose webp or png, or allow some error.`);
}

const notLoaded = (engine: EngineName | undefined, what: string): Error =>
  usageErrors.usage(`${ENGINES[engine as EngineName].label} does not load ${what}. Leave the choice to the engine.`);

/** The codecs to try. There are two only for `auto`. */
export function codecsOf({ codec, engine, vertexLayout, geometryTolerance }: Settings): Codec[] {
  if (codec && codec !== 'auto') return [codec];
  const usable = (['meshopt', 'draco', 'quantize', 'none'] as const).filter(
    (name) =>
      loadsCodec(engine, name) &&
      !(name === 'draco' && vertexLayout === 'interleaved') &&
      !(name === 'quantize' && geometryTolerance === 0),
  );
  return usable.slice(0, codec === 'auto' && usable[1] === 'draco' ? 2 : 1);
}
