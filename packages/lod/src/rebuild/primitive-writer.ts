import {
  type Accessor,
  type Document,
  Primitive,
  type Property,
  PropertyType,
  type TypedArray,
} from '@gltf-transform/core';
import type { Edit } from './edits.js';

export function applyEdits(document: Document, edits: readonly Edit[]): void {
  new PrimitiveWriter(document, edits).disposeUnused();
}

export function disposeIfUnused(property: Property): void {
  if (property.listParents().every(({ propertyType }) => propertyType === PropertyType.ROOT)) property.dispose();
}

/** Leaves the document as it was, once the work is done. */
export async function whileApplied<Result>(
  document: Document,
  edits: readonly Edit[],
  work: () => Promise<Result>,
): Promise<Result> {
  const writer = new PrimitiveWriter(document, edits);
  try {
    return await work();
  } finally {
    writer.undo();
  }
}

/** Gives primitives their new data, and leaves an accessor alone while anything else uses it. */
class PrimitiveWriter {
  private readonly replaced = new Set<Accessor>();
  private readonly undoings: (() => void)[] = [];

  constructor(
    private readonly document: Document,
    edits: readonly Edit[],
  ) {
    for (const edit of edits) this.write(edit);
  }

  /** Ends the change for good. */
  disposeUnused(): void {
    this.replaced.forEach(disposeIfUnused);
  }

  undo(): void {
    for (const undoing of this.undoings.toReversed()) undoing();
  }

  private write({ sharers, indices, attributes }: Edit): void {
    const [old, mode] = [sharers[0].getIndices(), sharers[0].getMode()];
    const accessor = old
      ? this.holderOf(indices, old, sharers.length)
      : this.create('', attributes[0].writer.like).setArray(indices);
    for (const sharer of accessor === old ? [] : sharers) {
      sharer.setIndices(accessor);
      this.undoings.push(() => sharer.setIndices(old));
    }
    for (const sharer of mode === Primitive.Mode.TRIANGLES ? [] : sharers) {
      sharer.setMode(Primitive.Mode.TRIANGLES);
      this.undoings.push(() => sharer.setMode(mode));
    }
    for (const { target, semantic, writer } of attributes) {
      const attribute = this.holderOf(writer.values, writer.like, sharers.length);
      for (const sharer of attribute === writer.like ? [] : sharers) {
        const holder = target < 0 ? sharer : sharer.listTargets()[target];
        holder.setAttribute(semantic, attribute);
        this.undoings.push(() => holder.setAttribute(semantic, writer.like));
      }
    }
  }

  /** The old accessor if only the root and these users refer to it, as that is far cheaper than a new one. */
  private holderOf(values: TypedArray, old: Accessor, users: number): Accessor {
    const { document, replaced } = this;
    if (!replaced.has(old) && document.getGraph().listParentEdges(old).length === users + 1) {
      const before = old.getArray();
      this.undoings.push(() => old.setArray(before));
      return old.setArray(values);
    }
    replaced.add(old);
    return this.create(old.getName(), old)
      .setType(old.getType())
      .setNormalized(old.getNormalized())
      .setSparse(old.getSparse())
      .setExtras(old.getExtras())
      .setArray(values);
  }

  private create(name: string, beside: Accessor): Accessor {
    const accessor = this.document.createAccessor(name, beside.getBuffer());
    this.undoings.push(() => accessor.dispose());
    return accessor;
  }
}
