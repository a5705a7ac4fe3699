import type { GLTF } from '@gltf-transform/core';
import { encodeMeshopt, type MeshoptStream } from '../codecs/meshopt.js';
import { meshoptOf } from '../codecs/names.js';
import { padToFour } from '../read/accessors.js';
import type { Origin } from '../read/origin.js';
import type { Layout } from './packing.js';
import { Slots } from './slots.js';

type ViewFields = Omit<GLTF.IBufferView, 'buffer' | 'byteOffset' | 'byteLength'>;

export interface View {
  fields: ViewFields;
  parts: Uint8Array[];
  byteLength: number;
  /** How to compress it, in a file that uses meshopt. */
  stream?: Omit<MeshoptStream, 'count'>;
  /** Its meshopt data from the source, used in place of `parts`. */
  compressed?: Uint8Array;
  /** `parts` as the stream's filter stores them. */
  filtered?: Uint8Array[];
}

/** The JSON that a compressed view needs more than a plain one. */
const MESHOPT_DEF_BYTES = 130;

/** The one buffer of an output, as parts that are not yet joined. */
export interface Binary {
  parts: Uint8Array[];
  byteLength: number;
}

export function concat(parts: readonly Uint8Array[], byteLength: number): Uint8Array {
  const joined = new Uint8Array(byteLength);
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** Adds data on a boundary, and gives its offset. */
function append(target: Binary, data: Uint8Array, alignment: number): number {
  const padding = (alignment - (target.byteLength % alignment)) % alignment;
  if (padding > 0) target.parts.push(new Uint8Array(padding));
  target.parts.push(data);
  target.byteLength += padding + data.length;
  return target.byteLength - data.length;
}

/** Collects the buffer views of an output, and lays them out in one buffer. */
export class ViewWriter {
  private readonly slots: Slots<View>;
  private readonly shared = new Map<string, { index: number; view: View }>();
  private readonly copied = new Map<number, number>();

  constructor(
    private readonly origin: Origin | undefined,
    pinned: readonly number[],
    /** The meshopt extension to compress with, if any. */
    readonly meshopt: string | undefined,
    readonly layout?: Layout,
  ) {
    this.slots = new Slots(pinned);
    for (const index of pinned) this.copied.set(index, this.slots.put(index, this.sourceView(index)));
  }

  add(data: Uint8Array): number {
    return this.slots.add({ fields: {}, parts: [data], byteLength: data.length });
  }

  /** Adds data to the view that holds everything of one `kind`. */
  addShared(
    kind: string,
    data: Uint8Array,
    alignment: number,
    layout: Pick<View, 'fields' | 'stream'>,
    filtered?: Uint8Array,
  ): { bufferView: number; byteOffset: number } {
    let entry = this.shared.get(kind);
    if (!entry) {
      const view = { ...layout, parts: [], byteLength: 0, filtered: filtered && [] };
      entry = { view, index: this.slots.add(view) };
      this.shared.set(kind, entry);
    }
    if (filtered) entry.view.filtered?.push(filtered);
    return { bufferView: entry.index, byteOffset: append(entry.view, data, alignment) };
  }

  /** Copies a view of the source as it is stored, once. */
  copy(index: number): number {
    if (!this.copied.has(index)) this.copied.set(index, this.slots.add(this.sourceView(index)));
    return this.copied.get(index) as number;
  }

  async finish(): Promise<{ views: GLTF.IBufferView[]; buffers: GLTF.IBuffer[]; binary: Binary; fallback: Binary }> {
    const binary: Binary = { parts: [], byteLength: 0 };
    const views: GLTF.IBufferView[] = [];
    const fallback: Binary = { parts: [], byteLength: 0 };
    for (const view of this.slots.finish(() => ({ fields: {}, parts: [new Uint8Array(4)], byteLength: 4 }))) {
      const { fields, parts, byteLength } = view;
      const data = await this.compress(view);
      if (!this.meshopt || !view.stream || !data) {
        // Metadata extensions ask for 8-byte boundaries.
        const byteOffset = append(binary, new Uint8Array(0), 8);
        for (const part of parts) append(binary, part, 1);
        views.push({ buffer: 0, byteOffset, byteLength, ...fields });
        continue;
      }
      const stream = { ...view.stream, count: byteLength / view.stream.byteStride };
      const def = { ...stream, buffer: 0, byteOffset: append(binary, data, 4), byteLength: data.length };
      const byteOffset = fallback.byteLength;
      views.push({ buffer: 1, byteOffset, byteLength, ...fields, extensions: { [this.meshopt]: def } });
      for (const part of [...parts, new Uint8Array(padToFour(byteLength) - byteLength)]) append(fallback, part, 1);
    }
    const { name, extras } = this.origin?.source.json.buffers?.[0] ?? {};
    const buffers: GLTF.IBuffer[] = binary.byteLength > 0 ? [{ name, extras, byteLength: binary.byteLength }] : [];
    if (this.meshopt && fallback.byteLength > 0) {
      buffers.push({ byteLength: fallback.byteLength, extensions: { [this.meshopt]: { fallback: true } } });
    }
    return { views, buffers, binary, fallback };
  }

  /** Null for a view that stays plain. */
  private async compress({ stream, parts, byteLength, compressed, filtered }: View): Promise<Uint8Array | null> {
    if (!this.meshopt || !stream) return null;
    if (compressed) return compressed;
    const count = byteLength / stream.byteStride;
    const data = await encodeMeshopt(concat(filtered ?? parts, byteLength), { ...stream, count }, this.meshopt);
    // The encoder gives nothing when it outgrows its own estimate, as with a 32-bit restart index.
    if (data.length === 0) return null;
    return !this.layout || this.layout.everyView || data.length + MESHOPT_DEF_BYTES < byteLength ? data : null;
  }

  private sourceView(index: number): View {
    const { source, views } = this.origin as Origin;
    const def = (source.json.bufferViews as GLTF.IBufferView[])[index];
    const { name, extras, byteStride, target } = def;
    const stream = this.layout ? undefined : meshoptOf(def);
    return {
      fields: { name, extras, byteStride, target },
      parts: [views[index]],
      byteLength: views[index].length,
      stream: stream && { byteStride: stream.byteStride, mode: stream.mode, filter: stream.filter },
      compressed: stream && source.storedViews[index],
    };
  }
}
