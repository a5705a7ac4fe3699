/** Samples in a pixel. Each lies on a row of its own, so a frame has four rows of samples for a row of pixels. */
export const SAMPLES = 4;

/** The working memory of one view. */
export class Frame {
  /** For each sample: 1 / distance, so that the larger is the nearer. */
  readonly nearness: Float32Array;
  /** For each sample: the number of the element that it shows, or 0. Shading puts it back to 0. */
  readonly shown: Int32Array;
  /** For each sample: premultiplied sRGB and alpha. */
  readonly colors: Int32Array;
  /** For each pixel: the last see-through or masked element that was shaded there, and the result. */
  readonly stamps: Int32Array;
  readonly stamped: Int32Array;

  constructor(readonly size: number) {
    this.nearness = new Float32Array(SAMPLES * size * size);
    this.shown = new Int32Array(SAMPLES * size * size);
    this.colors = new Int32Array(SAMPLES * size * size);
    this.stamps = new Int32Array(size * size);
    this.stamped = new Int32Array(size * size);
  }
}

/** Frames of the latest sizes, as fresh memory is slow to touch. */
const recent: Frame[] = [];

export function cleanFrame(size: number, far: number): Frame {
  let frame = recent.find((own) => own.size === size);
  if (!frame) {
    frame = new Frame(size);
    recent.unshift(frame);
    recent.length = Math.min(recent.length, 2);
  }
  frame.nearness.fill(1 / far);
  frame.shown.fill(0);
  frame.colors.fill(0);
  frame.stamps.fill(0);
  return frame;
}

/** A list of integers that keeps its memory from view to view. */
export class IntList {
  values = new Int32Array(1 << 14);
  length = 0;

  /** Appends three values, and gives the index of the first. */
  add(a: number, b: number, c: number): number {
    const at = this.length;
    if (at + 3 > this.values.length) {
      const grown = new Int32Array(2 * this.values.length);
      grown.set(this.values);
      this.values = grown;
    }
    this.values[at] = a;
    this.values[at + 1] = b;
    this.values[at + 2] = c;
    this.length = at + 3;
    return at;
  }
}
