import { type Accessor, type Document, type Property, Texture, type TypedArray } from '@gltf-transform/core';
import { bytesOf, digest, type Pinned } from '@meshwright/core/internal';
import { numbering, remember } from '../lists.js';
import { formatKey, formatOf } from './formats.js';

/** The library's accessors for a property's fields, which serve for the classes of every extension. */
interface WithFields {
  getDefaults(): object;
  get(field: string): unknown;
}

/** Tells properties apart by their content, whatever their names. */
export class Identities {
  private readonly numberOf = numbering<unknown>();
  private readonly known = new Map<Property, number>();

  constructor(
    private readonly document: Document,
    private readonly pinned: Pinned,
  ) {}

  ofAccessor(accessor: Accessor): number {
    return remember(this.known, accessor, () =>
      this.numberOf(formatKey(formatOf(accessor)) + digest(bytesOf(accessor.getArray() as TypedArray))),
    );
  }

  ofImage(texture: Texture): number {
    return remember(this.known, texture, () => {
      const image = texture.getImage();
      const isComparable = image && !this.pinned.by.has(texture);
      return this.numberOf(isComparable ? digest(image) + JSON.stringify(texture.getExtras()) : texture);
    });
  }

  /** All that a property holds, its textures and extensions included, but for its name and the `omitted` fields. */
  describe(property: Property, omitted: readonly string[] = []): string {
    if (property instanceof Texture) return `#${this.ofImage(property)}`;
    const fields = property as unknown as WithFields;
    const values = Object.keys(fields.getDefaults())
      .filter((field) => field !== 'name' && !omitted.includes(field))
      .map((field) => [field, fields.get(field)])
      .filter(([field, value]) => field === 'extras' || typeof value !== 'object' || Array.isArray(value));
    const children = this.document
      .getGraph()
      .listChildEdges(property)
      .filter((edge) => !omitted.includes(edge.getName()))
      .map((edge) => `${edge.getName()} ${edge.getAttributes().key ?? ''}(${this.describe(edge.getChild())})`);
    return JSON.stringify(values) + children.sort().join();
  }
}
