import type { Document } from '@gltf-transform/core';
import { bytesOf, digest } from '@meshwright/core/internal';
import type { Target } from './error.js';

const MAX_BYTES = 2 ** 27;

interface Attempt {
  data: Uint8Array;
  /** In levels of colour. */
  error: number;
}

/** Encodings by content, for a caller that compresses one model with one setting after another. */
export class ImageMemory {
  private readonly attempts = new Map<string, Attempt>();
  private readonly keys = new WeakMap<Target, string>();
  private bytes = 0;

  async recall(targets: Target[], setting: string, make: () => Promise<Attempt>): Promise<Attempt> {
    const key = String([setting, targets.map((target) => this.keyOf(target))]);
    const known = this.attempts.get(key);
    if (known) return known;
    const attempt = await make();
    this.bytes += attempt.data.length;
    if (this.bytes <= MAX_BYTES) this.attempts.set(key, attempt);
    return attempt;
  }

  private keyOf(target: Target): string {
    const { pixels, cells, needs, viewLevel } = target;
    const key =
      this.keys.get(target) ??
      JSON.stringify([
        digest(pixels.data),
        pixels.width,
        digest(bytesOf(cells.values as Float32Array<ArrayBuffer>)),
        needs,
        viewLevel,
      ]);
    this.keys.set(target, key);
    return key;
  }
}

export const imageMemories = new WeakMap<Document, ImageMemory>();
