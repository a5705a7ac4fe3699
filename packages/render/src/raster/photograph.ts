import type { Draw } from '../scene/stage.js';
import { dot, minus, transformed } from '../vector.js';
import type { Camera } from './camera.js';
import { Exposure } from './exposure.js';
import { Kernel } from './kernel.js';
import type { Labels, Picture } from './picture.js';

/** The kernel, while it is clean. A picture that fails half way does not hand it back. */
let idle: Kernel | undefined;

/** `into` is a picture to draw over. */
export function photograph(draws: readonly Draw[], camera: Camera, size: number, into?: Picture): Picture {
  return expose(draws, camera, into?.size === size ? into : emptyPicture(size), false);
}

export function photographWithLabels(draws: readonly Draw[], camera: Camera, size: number): Picture & Labels {
  return expose(draws, camera, emptyPicture(size), true) as Picture & Labels;
}

const emptyPicture = (size: number): Picture => ({ size, pixels: new Int32Array(size * size) });

/** Draws solid faces, then glass, then what blends, from back to front. */
function expose(draws: readonly Draw[], camera: Camera, picture: Picture, isLabelled: boolean): Picture {
  const kernel = idle ?? new Kernel();
  idle = undefined;
  const exposure = new Exposure(kernel, camera, picture.size, draws, isLabelled);
  const isGlass = ({ part }: Draw): boolean => part.look.transmission > 0;
  const [solid, glass] = [false, true].map((wanted) =>
    draws.filter((draw) => !draw.part.look.blended && isGlass(draw) === wanted),
  );
  exposure.paintSolid(solid);
  if (draws.some(isGlass)) {
    exposure.fixBackdrop();
    exposure.paintSolid(glass);
  }
  const blended = draws.filter(({ part }) => part.look.blended);
  for (const draw of farthestFirst(blended, camera)) exposure.paintBlended(draw);
  exposure.finish(picture.pixels);
  if (isLabelled) Object.assign(picture, exposure.labels());
  kernel.tidy();
  idle = kernel;
  return picture;
}

/** Engines sort by the centre of each object, and keep the order of its instances and triangles. */
function farthestFirst(draws: Draw[], { eye, back }: Camera): Draw[] {
  const depths = new Map<object, number>();
  for (const { part, shape, matrix } of draws) {
    const depth = dot(minus(transformed(matrix, shape.bounds.center), eye), back) / part.copies.length;
    depths.set(part, (depths.get(part) ?? 0) + depth);
  }
  return draws.sort((a, b) => (depths.get(a.part) ?? 0) - (depths.get(b.part) ?? 0));
}
