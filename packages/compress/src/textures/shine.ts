import type { Material, Texture } from '@gltf-transform/core';
import { roughnessOf } from '../scene/slots.js';
import { CELL } from './cells.js';
import type { Target } from './error.js';

/** The levels of colour that a degree of a normal is worth on a matte surface, and at most. */
const [MATTE, MIRROR] = [1.1, 6.5];
/** Below this roughness, reflections are sharp enough to add to that. */
const SHEEN_ROUGHNESS = 0.6;
/** How bright the reflections of other materials are, against a metal's. */
const DIELECTRIC = 0.6;

const shineAt = (roughness: number, metalness: number): number =>
  Math.max(
    MATTE,
    Math.min(MIRROR, (SHEEN_ROUGHNESS / roughness) ** 1.5 * 2) * (DIELECTRIC + (1 - DIELECTRIC) * metalness),
  );

/** How much a wrong normal shows on each material. Where a map holds the roughness, that is known once it is decoded. */
export class Shine {
  private readonly pending = new Map<Texture, { known: Promise<void>; settle(): void }>();
  private readonly measured = new Map<Material, number>();

  /** Each of `maps` must be settled, by work that waits for no other. */
  constructor(maps: readonly Texture[]) {
    for (const map of maps) {
      let settle = (): void => {};
      const known = new Promise<void>((resolve) => {
        settle = resolve;
      });
      this.pending.set(map, { known, settle });
    }
  }

  /** Reads a material's metal-rough map, weighted by surface. */
  measure(material: Material, { pixels: { width, data }, cells }: Pick<Target, 'pixels' | 'cells'>): void {
    const [roughness, metalness] = [material.getRoughnessFactor() / 255, material.getMetallicFactor() / 255];
    let [total, area] = [0, 0];
    for (let cell = 0; cell < cells.values.length; cell += 1 + 2 * (cells.values.length >> 14)) {
      const at = 4 * CELL * (Math.floor(cell / cells.columns) * width + (cell % cells.columns));
      total += cells.values[cell] * shineAt(roughness * data[at + 1], metalness * data[at + 2]) ** 2;
      area += cells.values[cell];
    }
    if (area > 0) this.measured.set(material, Math.sqrt(total / area));
  }

  settle(map: Texture): void {
    this.pending.get(map)?.settle();
  }

  /** In levels of colour for each degree. `asker` is the image that wants to know. */
  async of(material: Material, asker: Texture): Promise<number> {
    const map = material.getMetallicRoughnessTexture();
    const guessed = shineAt(roughnessOf(material), material.getMetallicFactor());
    if (!map || (this.pending.has(asker) && asker !== map)) return guessed;
    await this.pending.get(map)?.known;
    return Math.max(
      this.measured.get(material) ?? 0,
      this.measured.has(material) && !material.getExtension('KHR_materials_clearcoat') ? 0 : guessed,
    );
  }
}
