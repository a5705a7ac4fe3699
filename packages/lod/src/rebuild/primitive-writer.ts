import { type Accessor, type Document, Primitive, PropertyType, type TypedArray } from '@gltf-transform/core';
import type { NewAttribute } from './attributes.js';
import type { Remains } from './vertices.js';

/** Gives primitives their new data, and leaves an accessor alone while anything else uses it. */
export class PrimitiveWriter {
  private readonly replaced = new Set<Accessor>();

  constructor(private readonly document: Document) {}

  write(sharers: readonly Primitive[], { indices, corners }: Remains, attributes: readonly NewAttribute[]): void {
    const values = corners.length <= 0xffff ? Uint16Array.from(indices) : (indices as Uint32Array<ArrayBuffer>);
    const old = sharers[0].getIndices();
    const accessor = old
      ? this.holderOf(values, old, sharers.length)
      : this.document.createAccessor('', attributes[0].writer.like.getBuffer()).setArray(values);
    for (const sharer of sharers) {
      if (accessor !== old) sharer.setIndices(accessor);
      if (sharer.getMode() !== Primitive.Mode.TRIANGLES) sharer.setMode(Primitive.Mode.TRIANGLES);
    }
    for (const { target, semantic, writer } of attributes) {
      const attribute = this.holderOf(writer.values, writer.like, sharers.length);
      if (attribute === writer.like) continue;
      for (const sharer of sharers)
        (target < 0 ? sharer : sharer.listTargets()[target]).setAttribute(semantic, attribute);
    }
  }

  disposeUnused(): void {
    for (const accessor of this.replaced) {
      if (accessor.listParents().every(({ propertyType }) => propertyType === PropertyType.ROOT)) accessor.dispose();
    }
  }

  /** The old accessor if only the root and these users refer to it, as that is far cheaper than a new one. */
  private holderOf(values: TypedArray, old: Accessor, users: number): Accessor {
    const { document, replaced } = this;
    if (!replaced.has(old) && document.getGraph().listParentEdges(old).length === users + 1)
      return old.setArray(values);
    replaced.add(old);
    return document
      .createAccessor(old.getName(), old.getBuffer())
      .setType(old.getType())
      .setNormalized(old.getNormalized())
      .setSparse(old.getSparse())
      .setExtras(old.getExtras())
      .setArray(values);
  }
}
