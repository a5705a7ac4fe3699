/** Replaces each index, in place, by its entry in a table. */
export function lookUp(indices: Uint32Array, table: Uint32Array): Uint32Array {
  for (let at = 0; at < indices.length; at++) indices[at] = table[indices[at]];
  return indices;
}

/** Numbers vertices in the order in which they are first used. */
export class Numbering {
  /** The old number of each new one. */
  readonly olds: number[] = [];
  private readonly news: Int32Array;

  constructor(count: number) {
    this.news = new Int32Array(count).fill(-1);
  }

  renumber(indices: Uint32Array): Uint32Array<ArrayBuffer> {
    const [renumbered, { news, olds }] = [new Uint32Array(indices.length), this];
    for (let at = 0; at < indices.length; at++) {
      if (news[indices[at]] < 0) news[indices[at]] = olds.push(indices[at]) - 1;
      renumbered[at] = news[indices[at]];
    }
    return renumbered;
  }

  /** Starts anew, at a cost that goes by the vertices used. Gives the old numbers. */
  reset(): number[] {
    for (const old of this.olds) this.news[old] = -1;
    return this.olds.splice(0);
  }
}
