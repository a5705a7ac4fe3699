const BACKDROP = 64;

/**
 * The root mean square of the colour difference, 0 to 255, over the pixels that either picture covers. Pictures are
 * premultiplied RGBA, and are laid over dark grey first.
 */
export function rmse(references, candidates) {
  let [covered, squares] = [0, 0];
  const shown = new Uint8ClampedArray(2);
  references.forEach((a, view) => {
    const b = candidates[view];
    for (let pixel = 0; pixel < a.length; pixel += 4) {
      if (a[pixel + 3] === 0 && b[pixel + 3] === 0) continue;
      covered++;
      for (let at = pixel; at < pixel + 3; at++) {
        shown[0] = a[at] + BACKDROP * (1 - a[pixel + 3] / 255);
        shown[1] = b[at] + BACKDROP * (1 - b[pixel + 3] / 255);
        squares += (shown[0] - shown[1]) ** 2;
      }
    }
  });
  return covered === 0 ? 0 : Math.sqrt(squares / (3 * covered));
}
