/** Numbers distinct triples of 32-bit integers in the order in which they first come. */
export class TripleTable {
  count = 0;
  /** The triples, one after the other. */
  readonly keys: Int32Array;
  /** Each holds an ID + 1, and above it the rest of the hash, which saves a look at the keys of other triples. */
  private readonly slots: Int32Array;

  /** `capacity` is the most distinct triples that it will be given. */
  constructor(capacity: number) {
    this.keys = new Int32Array(3 * capacity);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(1.25 * capacity + 2)));
  }

  idOf(a: number, b: number, c: number): number {
    const { keys, slots } = this;
    const mask = slots.length - 1;
    const hash = hashOfTriple(a, b, c);
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (((slots[slot] ^ hash) & ~mask) !== 0) continue;
      const id = (slots[slot] & mask) - 1;
      if (keys[3 * id] === a && keys[3 * id + 1] === b && keys[3 * id + 2] === c) return id;
    }
    keys[3 * this.count] = a;
    keys[3 * this.count + 1] = b;
    keys[3 * this.count + 2] = c;
    slots[slot] = (hash & ~mask) | ++this.count;
    return this.count - 1;
  }
}

export const hashOfTriple = (a: number, b: number, c: number): number => mix(mix(mix(a) + b) + c);

function mix(value: number): number {
  const product = Math.imul(value ^ (value >>> 16), 0x9e3779b1);
  return product ^ (product >>> 15);
}
