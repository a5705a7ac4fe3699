import { checkLimit, type Limits } from './limits.js';

/** All of a model's images may have this many times the pixels that one may have. */
const IMAGES_AT_THE_LIMIT = 16;

export type PixelCheck = (name: string, size: readonly [width: number, height: number]) => void;

/** Takes the images of one model in turn, before any is decoded. */
export function pixelCheck(limits: Limits): PixelCheck {
  let total = 0;
  return (name, [width, height]) => {
    total += width * height;
    const says = (pixels: string): string => `The image ${name} has ${pixels} pixels (${width}×${height})`;
    checkLimit(limits, 'limitPixels', width * height, says);
    checkLimit(limits, 'limitPixels', total, (all) => `Its images have ${all} pixels or more`, IMAGES_AT_THE_LIMIT);
  };
}
