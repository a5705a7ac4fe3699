/** A list in which some positions are reserved, and the others fill up in order. */
export class Slots<T> {
  private readonly items: T[] = [];
  private readonly reserved: Set<number>;
  private next = 0;

  constructor(reserved: readonly number[]) {
    this.reserved = new Set(reserved);
  }

  add(item: T): number {
    while (this.reserved.has(this.next)) this.next++;
    return this.put(this.next++, item);
  }

  put(index: number, item: T): number {
    this.items[index] = item;
    return index;
  }

  /** The list, with `filler` in each position that stayed free before a reserved one. */
  finish(filler: () => T): T[] {
    return Array.from(this.items, (item) => item ?? filler());
  }
}
