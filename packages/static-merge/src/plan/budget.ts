import type { Accessor, Primitive } from '@gltf-transform/core';
import { sum } from '@meshwright/core/internal';
import { strideOf } from '../content/formats.js';
import type { Geometry } from '../content/geometry.js';
import { remember } from '../lists.js';
import type { Draw } from '../scene/parts.js';

/** The bytes that one draw call is worth at first. */
export const TOP_PRICE = 2 ** 20;
/** Repeated vertices count this many times over, as they cost memory and vertex work where instances cost neither. */
export const COPY_WEIGHT = 2;
const LOWEST_PRICE = 32;

/** Decides which trades of bytes for draw calls are made, and remembers how they went. */
export class Budget {
  declined = false;
  private dearest = 0;

  constructor(readonly price: number) {}

  affords(bytes: number, calls: number): boolean {
    if (calls <= 0) return false;
    const isCheap = bytes <= this.price * calls;
    if (isCheap) this.dearest = Math.max(this.dearest, bytes / calls);
    else this.declined = true;
    return isCheap;
  }

  /** A price that rules out the dearest trades that this one made. Null when it made none. */
  get lowerPrice(): number | null {
    if (this.dearest === 0) return null;
    return this.dearest < LOWEST_PRICE ? 0 : 0.7 * this.dearest;
  }
}

export const bytesOfSurface = ({ surface, layout, mode }: Geometry): number =>
  surface.vertices.length * strideOf(layout) + (mode === 0 ? 0 : 2 * surface.corners.length);

/** About what the JSON of one accessor takes. */
const ACCESSOR_BYTES = 80;

/** Each draw's share of the accessors that it uses: what the file sheds when the draw goes. */
export function shareOfBytes(draws: readonly Draw[]): (draw: Draw) => number {
  const accessorsOf = (primitive: Primitive): Accessor[] =>
    [primitive.getIndices(), ...primitive.listAttributes()].filter((accessor) => accessor !== null);
  const useOf = (primitive: Primitive, accessor: Accessor): number =>
    Math.max(1, Math.min(accessor.getCount(), primitive.getIndices()?.getCount() ?? Infinity));

  const [copies, uses, shares] = [
    new Map<Primitive, number>(),
    new Map<Accessor, number>(),
    new Map<Primitive, number>(),
  ];
  for (const { primitive } of draws) copies.set(primitive, (copies.get(primitive) ?? 0) + 1);
  for (const [primitive, count] of copies) {
    for (const accessor of accessorsOf(primitive))
      uses.set(accessor, (uses.get(accessor) ?? 0) + count * useOf(primitive, accessor));
  }
  return ({ primitive }) =>
    remember(shares, primitive, () =>
      sum(accessorsOf(primitive), (accessor) => {
        const bytes = accessor.getByteLength() + ACCESSOR_BYTES;
        return (bytes * useOf(primitive, accessor)) / (uses.get(accessor) as number);
      }),
    );
}
