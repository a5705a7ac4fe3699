export interface Picture {
  size: number;
  /** Premultiplied sRGB and alpha, with red in the lowest byte. */
  pixels: Int32Array;
}

/** For each covered pixel: the part that it shows, the element of that part, and 1 / its distance. */
export interface Labels {
  parts: Int32Array;
  elements: Int32Array;
  nearness: Float32Array;
}

/** Multiplies all four channels by `share` / 255. */
function fade(color: number, share: number): number {
  const even = (Math.imul(color & 0xff00ff, share) + 0x800080) | 0;
  const odd = (Math.imul((color >> 8) & 0xff00ff, share) + 0x800080) | 0;
  return (((even + ((even >> 8) & 0xff00ff)) >> 8) & 0xff00ff) | ((odd + ((odd >> 8) & 0xff00ff)) & 0xff00ff00);
}

/** Lays a premultiplied colour over another. Glass can be brighter than its alpha, so the sums are capped. */
export function over(color: number, behind: number): number {
  const alpha = color >>> 24;
  if (alpha === 255) return color;
  const rest = fade(behind, 255 - alpha);
  const even = (color & 0xff00ff) + (rest & 0xff00ff);
  const odd = ((color >> 8) & 0xff00ff) + ((rest >> 8) & 0xff00ff);
  return (
    ((even | (((even >> 8) & 0x10001) * 255)) & 0xff00ff) | (((odd | (((odd >> 8) & 0x10001) * 255)) & 0xff00ff) << 8)
  );
}
