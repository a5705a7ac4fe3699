import { groupBy, memoize, sum } from '@meshwright/core/internal';
import type { Areas } from '../inventory/areas.js';
import type { Inventory } from '../inventory/inventory.js';
import { listSlots, type Slot } from '../inventory/slots.js';

/** One image of the model. */
export interface TextureReport {
  index: number;
  name: string;
  /** Such as `png` or `ktx2`. It and the sides are null when the image is missing or damaged. */
  format: string | null;
  width: number | null;
  height: number | null;
  slots: string[];
  bytes: number;
  /** Copies on the GPU: one for each sampler and colour space that the default scene draws it with. */
  uploads: number;
  gpuFormat: string | null;
  gpuBytes: number;
  /** Texels a metre on the surfaces that show it. */
  texelDensity: number | null;
}

/** What the default scene maps an image onto. */
export interface Coverage {
  /** In square metres. */
  world: number;
  /** In copies of the image. */
  uv: number;
}

export function measureCoverage({ json, draws }: Inventory, areas: Areas): Map<number | undefined, Coverage> {
  const slotsOf = memoize((material: unknown) => [
    ...groupBy(listSlots(json, material), ({ image }) => image).values(),
  ]);
  const coverage = new Map<number | undefined, Coverage>();
  for (const draw of draws) {
    const uvArea = memoize((set: number) => areas.uv(draw, set));
    for (const [{ image, uvSet, transform }] of slotsOf(draw.material)) {
      const { world, uv } = coverage.get(image) ?? { world: 0, uv: 0 };
      const stretch = Math.abs((transform?.scale?.[0] ?? 1) * (transform?.scale?.[1] ?? 1));
      coverage.set(image, { world: world + areas.world(draw), uv: uv + uvArea(uvSet) * stretch });
    }
  }
  return coverage;
}

export function reportTextures(inventory: Inventory, coverage: Map<number | undefined, Coverage>): TextureReport[] {
  const { json, stored, storage } = inventory;
  const slots = groupBy<Slot, number | undefined>(
    (json.materials ?? []).flatMap((material) => listSlots(json, material)),
    ({ image }) => image,
  );
  const uploads = groupBy(inventory.uploads, ({ image }) => image);
  return stored.source.images.map(({ header }, index) => {
    const [width = null, height = null] = header?.size ?? [];
    const own = uploads.get(index) ?? [];
    const { world = 0, uv = 0 } = coverage.get(index) ?? {};
    const density = Math.sqrt(((width ?? 0) * (height ?? 0) * uv) / world);
    return {
      index,
      name: inventory.labelOf('images', index),
      format: header?.mimeType.replace(/^.*[/.]/, '') ?? null,
      width,
      height,
      slots: [...new Set(slots.get(index)?.map(({ name }) => name))],
      bytes: storage.images[index],
      uploads: own.length,
      gpuFormat: own[0]?.format ?? null,
      gpuBytes: sum(own, ({ bytes }) => bytes),
      texelDensity: density > 0 && density < Infinity ? Number(density.toPrecision(3)) : null,
    };
  });
}
