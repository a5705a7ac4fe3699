import type { Primitive } from '@gltf-transform/core';
import { Coverage, lookupKeyOf } from './coverage.js';
import type { Usage } from './usage.js';

const MAX_KEPT_BYTES = 2 ** 26;

/** The images of a material mostly have one size and one set of UVs, so they share one coverage. */
export class Coverages {
  private readonly known = new Map<string, Coverage>();
  private readonly ids = new Map<Primitive, number>();
  private bytes = 0;

  constructor(private readonly sceneSize: number) {}

  of(width: number, height: number, usage: Usage): Coverage {
    const readings = usage.readers.map(
      (reader) => `${lookupKeyOf(reader)} on ${reader.surfaces.map(({ primitive }) => this.idOf(primitive))}`,
    );
    const key = [width, height, usage.isOpen, ...readings.filter((own, at) => own !== readings[at - 1])].join(';');
    const known = this.known.get(key);
    if (known) return known;
    const coverage = new Coverage(width, height, usage, this.sceneSize);
    this.bytes += coverage.cells.values.byteLength;
    if (this.bytes <= MAX_KEPT_BYTES) this.known.set(key, coverage);
    return coverage;
  }

  private idOf(primitive: Primitive): number {
    if (!this.ids.has(primitive)) this.ids.set(primitive, this.ids.size);
    return this.ids.get(primitive) as number;
  }
}
