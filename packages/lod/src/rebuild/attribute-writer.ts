import type { Accessor, TypedArray, TypedArrayConstructor } from '@gltf-transform/core';
import { unitOf } from '../scene/attributes.js';

/** New values for an attribute, stored the way that the old ones were. */
export class AttributeWriter {
  readonly values: TypedArray;
  readonly size: number;
  private readonly unit: number;
  private readonly isFloat: boolean;
  private readonly min: number;
  private readonly max: number;

  constructor(
    readonly like: Accessor,
    /** For each new vertex, the old one whose value it starts with. */
    sources: Uint32Array,
  ) {
    const old = like.getArray() as TypedArray;
    const span = 256 ** old.BYTES_PER_ELEMENT;
    const signed = old instanceof Int8Array || old instanceof Int16Array;
    this.size = like.getElementSize();
    this.values = new (old.constructor as TypedArrayConstructor)(this.size * sources.length);
    for (let vertex = 0; vertex < sources.length; vertex++) {
      for (let at = 0; at < this.size; at++)
        this.values[this.size * vertex + at] = old[this.size * sources[vertex] + at];
    }
    this.unit = unitOf(like);
    this.isFloat = like.getComponentType() >= 5126;
    this.max = (signed ? span / 2 : span) - 1;
    this.min = signed ? -this.max : 0;
  }

  /** Stores a real value, rounded and clamped if the type is an integer. */
  set(vertex: number, component: number, value: number): void {
    this.values[this.size * vertex + component] = this.isFloat
      ? value
      : Math.min(this.max, Math.max(this.min, Math.round(value * this.unit)));
  }

  /** Stores a direction, scaled to unit length. */
  setDirection(vertex: number, x: number, y: number, z: number): void {
    const length = Math.sqrt(x * x + y * y + z * z);
    const isSound = length > 1e-12;
    this.set(vertex, 0, isSound ? x / length : 0);
    this.set(vertex, 1, isSound ? y / length : 1);
    this.set(vertex, 2, isSound ? z / length : 0);
  }

  get(vertex: number, component: number): number {
    return this.values[this.size * vertex + component] / this.unit;
  }
}
