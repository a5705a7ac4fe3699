import { TextureInfo } from '@gltf-transform/core';
import { loadsImage } from '../engines.js';
import { isUnfiltered } from '../scene/slots.js';
import type { Settings } from '../settings.js';
import { seamOf } from './content.js';
import type { Draft, Source } from './draft.js';
import { type Encoder, encodersFor } from './encoders.js';
import { measureErrors, overallError } from './error.js';
import { resampleTarget } from './resample.js';
import { type Encoded, searchRungs, type Task } from './search.js';
import { halved } from './sides.js';

/** The share of the tolerance that a smaller size may take, and the strictness for the worst cell, where a small label would blur. */
const [SCALING_SHARE, SPOT_STRICTNESS] = [0.6, 1.5];
/** The fixed blocks of GPU formats cannot come as close as the others. */
const KTX2_SLACK = 1.5;
/** The least saving that is worth a loss. An image in a modern lossy format has had its search. */
const [MIN_GAIN, MIN_GAIN_AGAIN] = [0.1, 0.3];
/** About the JSON that another format's extension takes. */
const EXTENSION_BYTES = 100;
/** From this share of texels that equal their neighbour, a lossless format may win. */
const GRAPHIC_SHARE = 0.6;
/** A repeating image blends its opposite edges over half a texel. If they differ, it keeps enough texels to hide that. */
const [SEAM_LEVELS, SEAM_DENSITY] = [8, 480];

/** Whether the source's format may not stay. */
export function mustConvert({ usage: { format }, format: own }: Source, { engine }: Settings): boolean {
  return format !== 'keep' && (format && format !== 'auto' ? format !== own : !loadsImage(engine, own));
}

/** Halves an image for as long as that hardly shows, even from close by. */
export function shrink({ target, usage, shape, isCrisp, coverage, size: sourceSize }: Draft): Task {
  const tolerance = usage.tolerance * (shape.isBlocked ? KTX2_SLACK : 1);
  const task = { reference: target, scaled: target, scalingError: 0, tolerance };
  const infos = usage.readers.map(({ info }) => info);
  if (isCrisp || tolerance === 0 || usage.format === 'keep' || infos.some(isUnfiltered)) return task;
  const repeats = infos.some((info) => [info?.getWrapS(), info?.getWrapT()].includes(TextureInfo.WrapMode.REPEAT));
  const minWidth =
    repeats && seamOf(target.pixels) > SEAM_LEVELS ? (sourceSize[0] * SEAM_DENSITY) / coverage.densityAt(0.3) : 4;
  for (;;) {
    const size = halved([task.scaled.pixels.width, task.scaled.pixels.height], shape);
    if (!size || size[0] < minWidth) return task;
    const scaled = resampleTarget(task.scaled, size);
    const limit = SCALING_SHARE * usage.tolerance;
    const errors = measureErrors(target, scaled.pixels, limit / SPOT_STRICTNESS);
    if (overallError({ ...errors, spot: SPOT_STRICTNESS * errors.spot }) > limit) return task;
    Object.assign(task, { scaled, scalingError: overallError(errors) / tolerance });
  }
}

/** The smallest encoding within the tolerance. Null when the source is better, and may stay. */
export async function encodeDraft(draft: Draft, task: Task, settings: Settings): Promise<Encoded | null> {
  const { usage, data, format, formats, size, target, isCrisp, content } = draft;
  const isResized = target.pixels.width * target.pixels.height !== size[0] * size[1];
  const isConvertible = formats.includes(usage.format as Encoder['format']) || !loadsImage(settings.engine, format);
  const isForced = isResized || (mustConvert(draft, settings) && isConvertible);
  if (!isForced && (usage.format === 'keep' || format === 'ktx2')) return null;

  const suitsETC1S = usage.readers.every(
    ({ slot, colorSpace }) => colorSpace === 'srgb' || /^(occlusion|metallicRoughness)/.test(slot),
  );
  const offered = encodersFor(formats, task.scaled.pixels, suitsETC1S);
  if (offered.length === 0 && !isResized) return null;
  const encoders = (offered.length > 0 ? offered : encodersFor(['png'], task.scaled.pixels, false)).filter(
    ({ kind }) => kind === 'lossless' || !(isCrisp || task.tolerance === 0),
  );
  const worthOf = ({ kind, format: next }: Encoder): number => {
    const isLossy = kind !== 'lossless' || task.scalingError > 0;
    const gain = isLossy ? (format === 'webp' || format === 'avif' ? MIN_GAIN_AGAIN : MIN_GAIN) : 0;
    return isForced ? Infinity : (1 - gain) * data.length - (next === format ? 1 : EXTENSION_BYTES);
  };
  let [best, nearest]: (Encoded | null)[] = [null, null];
  for (const encoder of encoders) {
    if (encoder.format === 'jpeg' && best && !usage.format && best.rung < 88) continue;
    const isGraphic = content.evenShare >= GRAPHIC_SHARE && encoder.format !== 'ktx2';
    if (encoder.kind !== 'photo' && best?.encoder.kind === 'photo' && !isGraphic) continue;
    // A JPEG that a lossy format cannot beat is out of reach of a lossless one.
    if (encoder.kind !== 'photo' && !best && !isForced && format === 'jpeg' && !isGraphic) continue;
    const maxBytes: number = Math.min(worthOf(encoder), best?.data.length ?? Infinity);
    const result = await searchRungs(encoder, task, maxBytes, settings.effort === 'low');
    if (!result || result.data.length >= maxBytes) continue;
    if (result.error <= 1) best = result;
    else if (result.error < (nearest?.error ?? Infinity)) nearest = result;
  }
  return best ?? (isForced ? nearest : null);
}
