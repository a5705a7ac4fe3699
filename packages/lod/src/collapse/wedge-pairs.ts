import type { Field } from './field.js';

/** Triangles on one edge that are told apart. More are still removed with it. */
const MAX_SHARED = 8;

/** The wedges of one field that merge when an edge collapses: those of its start, and those of its end. */
export class WedgePairs {
  readonly starts = new Int32Array(MAX_SHARED);
  readonly ends = new Int32Array(MAX_SHARED);
  count = 0;

  setOnly(start: number, end: number): void {
    this.starts[0] = start;
    this.ends[0] = end;
    this.count = 1;
  }

  /** A wedge merges once. Where a seam ends on the edge, the closer side wins, and the other keeps its own values. */
  offer(field: Field, start: number, end: number): void {
    const { starts, ends } = this;
    let at = 0;
    while (at < this.count && starts[at] !== start && ends[at] !== end) at++;
    if (at < this.count) {
      if (this.count > 1 || (starts[at] === start && ends[at] === end)) return;
      if (field.difference(start, end) >= field.difference(starts[at], ends[at])) return;
    } else if (at === MAX_SHARED) return;
    else this.count++;
    starts[at] = start;
    ends[at] = end;
  }
}
