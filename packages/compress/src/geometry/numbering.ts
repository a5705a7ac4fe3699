/** Replaces each index, in place, by its entry in a table. */
export function lookUp(indices: Uint32Array, table: Uint32Array): Uint32Array {
  for (let at = 0; at < indices.length; at++) indices[at] = table[indices[at]];
  return indices;
}

/** Numbers vertices in the order in which they are first used. */
export class Numbering {
  private readonly news: Int32Array;
  private readonly used: Uint32Array;
  private count = 0;

  constructor(vertices: number) {
    this.news = new Int32Array(vertices).fill(-1);
    this.used = new Uint32Array(vertices);
  }

  /** The old number of each new one. */
  get olds(): Uint32Array {
    return this.used.subarray(0, this.count);
  }

  renumber(indices: Uint32Array): Uint32Array<ArrayBuffer> {
    const { news, used } = this;
    const renumbered = new Uint32Array(indices.length);
    for (let at = 0; at < indices.length; at++) {
      const old = indices[at];
      if (news[old] < 0) {
        news[old] = this.count;
        used[this.count++] = old;
      }
      renumbered[at] = news[old];
    }
    return renumbered;
  }

  /** Starts anew, at a cost that goes by the vertices used. Gives the old numbers, which hold until the next `renumber`. */
  reset(): Uint32Array {
    const { news, olds } = this;
    for (let at = 0; at < olds.length; at++) news[olds[at]] = -1;
    this.count = 0;
    return olds;
  }
}
