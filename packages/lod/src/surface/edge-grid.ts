import { mix } from '../hash.js';
import { squaredDistance } from './surface.js';

/** In unit space. It covers rounding, and primitives that were quantised on grids of their own. */
const MAX_GAP = 2e-4;
const MAX_GAP_PER_LENGTH = 0.02;
/** Edges that one cell is searched for, which bounds the work on stacked copies. */
const MAX_CHAIN = 12;

/** Finds edges with the same ends. Cells are sized by the edge, so a tiny part in a large scene is no crowd. */
export class EdgeGrid {
  private readonly ends: Float64Array;
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private count = 0;

  constructor(capacity: number) {
    this.ends = new Float64Array(6 * capacity);
    this.heads = new Int32Array(2 ** Math.ceil(Math.log2(2 * capacity + 2))).fill(-1);
    this.next = new Int32Array(capacity);
  }

  /** Adds an edge, after calling `meet` for each earlier one that it lies on. Edges are numbered from 0. */
  add(ends: Float64Array, meet: (edge: number, reversed: boolean) => void): void {
    const edge = this.count++;
    const length = Math.sqrt(squaredDistance(ends, 0, ends, 3));
    if (!(length > 0 && length < 1e6)) return;
    const gap = Math.min(MAX_GAP, MAX_GAP_PER_LENGTH * length);
    const [x, y, z] = [(ends[0] + ends[3]) / 2, (ends[1] + ends[4]) / 2, (ends[2] + ends[5]) / 2];
    for (let level = levelOf(length - 2 * gap); level <= levelOf(length + 2 * gap); level++) {
      const scale = 2 ** -level;
      for (let i = cellOf(x - gap, scale); i <= cellOf(x + gap, scale); i++) {
        for (let j = cellOf(y - gap, scale); j <= cellOf(y + gap, scale); j++) {
          for (let k = cellOf(z - gap, scale); k <= cellOf(z + gap, scale); k++) {
            this.search(this.slotOf(level, i, j, k), ends, gap * gap, meet);
          }
        }
      }
    }
    const scale = 2 ** -levelOf(length);
    const slot = this.slotOf(levelOf(length), cellOf(x, scale), cellOf(y, scale), cellOf(z, scale));
    this.ends.set(ends, 6 * edge);
    this.next[edge] = this.heads[slot];
    this.heads[slot] = edge;
  }

  private slotOf(level: number, i: number, j: number, k: number): number {
    return mix(mix(mix(mix(1, level), i), j), k) & (this.heads.length - 1);
  }

  private search(
    slot: number,
    ends: Float64Array,
    limit: number,
    meet: (edge: number, reversed: boolean) => void,
  ): void {
    for (let edge = this.heads[slot], steps = 0; edge >= 0 && steps < MAX_CHAIN; edge = this.next[edge], steps++) {
      const at = 6 * edge;
      if (squaredDistance(ends, 0, this.ends, at + 3) <= limit && squaredDistance(ends, 3, this.ends, at) <= limit)
        meet(edge, true);
      else if (squaredDistance(ends, 0, this.ends, at) <= limit && squaredDistance(ends, 3, this.ends, at + 3) <= limit)
        meet(edge, false);
    }
  }
}

/** Edges too short to number their cells in whole steps share one level. */
const levelOf = (length: number): number => Math.max(-28, Math.floor(Math.log2(length)) - 1);
const cellOf = (value: number, scale: number): number => Math.floor(Math.max(-2e15, Math.min(2e15, value * scale)));
