import { type Leaf, nextCorner, previousCorner, triangleOf } from '../surface/surface.js';
import { PINCHING, THINNING, VANISHING } from '../weights.js';
import { Candidate } from './candidate.js';
import { wouldFlip } from './flip-test.js';
import { Merger } from './merge.js';
import { BUCKETS_PER_OCTAVE, bucketOf, CostQueue } from './queue.js';
import type { WorkingMesh } from './working-mesh.js';

/** The state of a corner's edge. Values above `WAITING` count how often it was put off. */
const ABSENT = 0;
/** Still in the queue, but another corner stands for the same edge. */
const SUPERSEDED = 1;
const WAITING = 2;
/** An edge at a hub waits until the rim has thinned, as each try costs the hub's whole fan. */
const MAX_FAN = 96;
const MIN_LEAF_TRIANGLES = 2;
/** In place of a bucket, for a collapse that must not happen now. */
const REFUSED = -1;

/** Collapses the edges of a whole scene, the least visible first. */
export class Collapser {
  /** The error limit has refused a step. */
  capped = false;
  /** The part of the last step. */
  lastPart = -1;
  private readonly queue: CostQueue;
  private readonly states: Uint8Array;
  private readonly isLeaf: Uint8Array;
  private readonly candidate: Candidate;
  private readonly merger: Merger;
  private readonly apexes = new Uint32Array(MAX_FAN);
  private apexCount = 0;
  private readonly marks: Uint32Array;
  private mark = 0;
  private pinches = false;

  constructor(
    private readonly mesh: WorkingMesh,
    /** The largest distance that a step may be estimated to move the surface, in unit space. */
    private readonly maxDistance: number,
  ) {
    const { leaves } = mesh.surface;
    this.queue = new CostQueue(mesh.points.length + leaves.length);
    this.states = new Uint8Array(mesh.points.length);
    this.isLeaf = new Uint8Array(mesh.pieceSizes.length);
    for (const { piece } of leaves) this.isLeaf[piece] = 1;
    this.candidate = new Candidate(mesh);
    this.merger = new Merger(mesh);
    this.marks = new Uint32Array(mesh.onSeam.length);
  }

  /** Works on the parts that `isOpen` marks until the scene draws `goal` triangles, or nothing more can go. */
  run(goal: number, isOpen: Uint8Array): void {
    const { mesh, queue, states } = this;
    while (queue.pop() >= 0);
    states.fill(ABSENT);
    // An edge that was refused for good may be fine once its neighbours have gone.
    for (let before = Infinity, round = 0; mesh.drawn > goal && mesh.drawn < before; round++) {
      before = mesh.drawn;
      this.fill(isOpen, round === 0);
      while (mesh.drawn > goal) {
        const item = queue.pop();
        if (item < 0) break;
        if (item < states.length) this.tryEdge(item);
        else this.thin(mesh.surface.leaves[item - states.length]);
      }
    }
  }

  private fill(isOpen: Uint8Array, trustTwins: boolean): void {
    const { mesh, queue, states, candidate } = this;
    const { points, removed } = mesh;
    const { twins, partOf, areas } = mesh.surface;
    for (let corner = 0; corner < points.length; corner++) {
      if (removed[triangleOf(corner)] || !isOpen[partOf[triangleOf(corner)]]) continue;
      if (trustTwins && twins[corner] >= 0 && points[corner] > points[nextCorner(corner)]) continue;
      if (this.canMove(corner) && queue.push(corner, candidate.evaluate(corner))) states[corner] = WAITING;
    }
    mesh.surface.leaves.forEach(({ piece, part, rank }, index) => {
      // The leaves that stay grow, so each one that goes shows more than the one before.
      const cost = (THINNING * areas[piece]) / (MIN_LEAF_TRIANGLES * (1.001 - rank));
      if (isOpen[part] && mesh.pieceSizes[piece] > 0) queue.push(states.length + index, bucketOf(cost));
    });
  }

  /** An edge between two hubs, as in a stack of copies, is not even priced: that too would cost a whole fan. */
  private canMove(corner: number): boolean {
    const { points, locked, fans } = this.mesh;
    const start = points[corner];
    const end = points[nextCorner(corner)];
    return !(locked[start] && locked[end]) && Math.min(fans.sizes[start], fans.sizes[end]) <= MAX_FAN;
  }

  private thin({ piece, part, triangles }: Leaf): void {
    const { mesh } = this;
    if (mesh.partSizes[part] === mesh.pieceSizes[piece] || this.exceedsCap(mesh.surface.spheres[4 * piece + 3])) return;
    for (const triangle of triangles) if (!mesh.removed[triangle]) mesh.removeTriangle(triangle);
    this.lastPart = part;
  }

  private exceedsCap(distance: number): boolean {
    const exceeds = distance > this.maxDistance;
    this.capped ||= exceeds;
    return exceeds;
  }

  /** Queued costs go stale as neighbours merge. They mostly rise, so each is checked only when its turn comes. */
  private tryEdge(corner: number): void {
    const { mesh, candidate, queue, states } = this;
    const state = states[corner];
    states[corner] = ABSENT;
    if (state === SUPERSEDED || mesh.removed[triangleOf(corner)] || !this.canMove(corner)) return;
    let bucket = candidate.evaluate(corner);
    if (bucket <= queue.current) bucket = this.vet(corner);
    if (bucket === REFUSED) {
      const delay = (BUCKETS_PER_OCTAVE / 2) << (state - WAITING);
      if (queue.push(corner, queue.current + delay)) states[corner] = state + 1;
    } else if (bucket > queue.current) {
      if (queue.push(corner, bucket)) states[corner] = state;
    } else {
      this.lastPart = mesh.surface.partOf[triangleOf(corner)];
      this.requeueAround(this.merger.apply(candidate));
    }
  }

  /** The bucket once the surroundings are taken in, with the candidate at a place that is sound. */
  private vet(corner: number): number {
    const { mesh, candidate } = this;
    if (mesh.fans.sizes[candidate.start] + mesh.fans.sizes[candidate.end] > MAX_FAN || !this.survey()) return REFUSED;
    if (wouldFlip(mesh, candidate) && !this.retreatToEdge()) return REFUSED;
    if (this.maxDistance < Infinity && this.exceedsCap(candidate.distance())) return REFUSED;
    const cost = this.pinches ? PINCHING * candidate.cost : candidate.cost;

    const { pieceOf, areas, spheres } = mesh.surface;
    const piece = pieceOf[triangleOf(corner)];
    const left = mesh.pieceSizes[piece] - this.apexCount;
    if (this.isLeaf[piece] && left < MIN_LEAF_TRIANGLES) return REFUSED;
    if (left > 0) return bucketOf(cost);
    return this.exceedsCap(spheres[4 * piece + 3])
      ? REFUSED
      : bucketOf(Math.max(cost, (candidate.importance * VANISHING * areas[piece]) / this.apexCount));
  }

  /** Moves the candidate to the cheapest of the edge's ends and middle that turns nothing over. False if none will do. */
  private retreatToEdge(): boolean {
    const { mesh, candidate } = this;
    if (mesh.locked[candidate.start] || mesh.locked[candidate.end]) return false;
    let bestHalves = -1;
    let least = Infinity;
    for (let halves = 0; halves <= 2; halves++) {
      candidate.placeOnEdge(halves / 2);
      if (candidate.cost >= least || wouldFlip(mesh, candidate)) continue;
      least = candidate.cost;
      bestHalves = halves;
    }
    if (bestHalves >= 0) candidate.placeOnEdge(bestHalves / 2);
    return bestHalves >= 0;
  }

  /** Lists the third points of the edge's triangles. False when they are the last of a part, which must stay. */
  private survey(): boolean {
    const { mesh, apexes, marks } = this;
    const { points, fans, removed, partSizes } = mesh;
    const { partOf } = mesh.surface;
    const { start, end } = this.candidate;
    let count = 0;
    const mark = ++this.mark;
    let fewest = MAX_FAN + 1;
    for (let corner = fans.first[start]; corner >= 0; corner = fans.next[corner]) {
      if (removed[triangleOf(corner)]) continue;
      const b = points[nextCorner(corner)];
      const c = points[previousCorner(corner)];
      marks[b] = marks[c] = mark;
      if (b !== end && c !== end) continue;
      apexes[count++] = b === end ? c : b;
      fewest = Math.min(fewest, partSizes[partOf[triangleOf(corner)]]);
    }
    this.apexCount = count;
    for (let at = 0; at < count; at++) marks[apexes[at]] = 0;
    marks[end] = 0;
    this.pinches = false;
    for (let corner = fans.first[end]; corner >= 0; corner = fans.next[corner]) {
      if (
        !removed[triangleOf(corner)] &&
        (marks[points[nextCorner(corner)]] === mark || marks[points[previousCorner(corner)]] === mark)
      )
        this.pinches = true;
    }
    return fewest > count;
  }

  /** Each removed triangle leaves two of its edges as one, which needs exactly one entry in the queue. */
  private requeueAround(kept: number): void {
    const { mesh, states, queue } = this;
    const { points, fans, mergedInto } = mesh;
    for (let at = 0; at < this.apexCount; at++) {
      const apex = this.apexes[at];
      let spare = -1;
      let queued = false;
      for (let corner = fans.first[kept]; corner >= 0; corner = fans.next[corner]) {
        const edge = points[nextCorner(corner)] === apex ? corner : previousCorner(corner);
        if (edge !== corner && points[edge] !== apex) continue;
        if (states[edge] < WAITING) spare = edge;
        else if (queued) states[edge] = SUPERSEDED;
        else queued = true;
      }
      if (!queued && spare >= 0 && (states[spare] === SUPERSEDED || queue.push(spare, queue.current)))
        states[spare] = WAITING;
      // A point that has lost all its triangles follows one that has not, so that the error can be measured from there.
      if (fans.sizes[apex] === 0 && fans.sizes[kept] > 0) mergedInto[apex] = kept;
      else if (fans.sizes[apex] > 0 && fans.sizes[kept] === 0) mergedInto[kept] = apex;
    }
  }
}
