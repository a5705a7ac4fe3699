/** Buckets for each doubling of the cost. */
export const BUCKETS_PER_OCTAVE = 4;
const BUCKET_COUNT = 256 * BUCKETS_PER_OCTAVE;

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** The bits of a positive float rise with its value, so their top ones are a logarithm. */
export function bucketOf(cost: number): number {
  float[0] = cost;
  return (floatBits[0] >>> 21) & (BUCKET_COUNT - 1);
}

/** Gives out items by rising cost, in constant time. Near-equal ones leave as they came, which keeps memory access local. */
export class CostQueue {
  /** The bucket of the item last taken. A cheaper item joins it. */
  current = 0;
  private readonly heads = new Int32Array(BUCKET_COUNT).fill(-1);
  private readonly tails = new Int32Array(BUCKET_COUNT);
  private readonly next: Int32Array;

  constructor(capacity: number) {
    this.next = new Int32Array(capacity);
  }

  /** An item must not be in the queue twice. False when the bucket is beyond the last. */
  push(item: number, wanted: number): boolean {
    const bucket = Math.max(wanted, this.current);
    if (bucket >= BUCKET_COUNT) return false;
    this.next[item] = -1;
    if (this.heads[bucket] < 0) this.heads[bucket] = item;
    else this.next[this.tails[bucket]] = item;
    this.tails[bucket] = item;
    return true;
  }

  /** -1 when it is empty, and then it starts again from the lowest cost. */
  pop(): number {
    while (this.heads[this.current] < 0) this.current++;
    if (this.current === BUCKET_COUNT) {
      this.current = 0;
      return -1;
    }
    const item = this.heads[this.current];
    this.heads[this.current] = this.next[item];
    return item;
  }
}
