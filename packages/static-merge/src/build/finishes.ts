import type { Document, Material } from '@gltf-transform/core';
import { groupBy } from '@meshwright/core/internal';
import { unite } from '../content/formats.js';
import type { Page } from '../materials/atlas-layout.js';
import { makeAtlas } from '../materials/atlas-paint.js';
import type { Tile } from '../materials/atlas-plan.js';
import { COLOR, differIn, EMISSIVE, METAL } from '../materials/layers.js';
import type { Look } from '../materials/looks.js';
import { makePalette } from '../materials/palette.js';
import { paletteSetOf } from '../plan/clusters.js';
import type { Plan } from '../plan/plan.js';
import type { Batch } from '../plan/planning.js';
import type { Piece } from './pieces.js';

/** The material of a batch, and the UVs that it needs. */
export interface Finish {
  material: Material | null;
  folded?: 'palette' | 'atlas';
  tileOf(piece: Piece): Tile | undefined;
  swatches?: { uvSet: number; semantic: string; uvOf(look: Look): [number, number] };
}

export const looksOf = (batches: readonly Batch[]): Look[] =>
  [...new Set(batches.flatMap(({ parts }) => parts.map(({ look }) => look)))].sort((a, b) => a.id - b.id);

export async function makeFinishes(document: Document, { batches, tiles }: Plan): Promise<Map<Batch, Finish>> {
  const finishes = new Map<Batch, Finish>();
  const atlases = new Map<Page, Material>();
  const tileOf = ({ part }: Piece): Tile | undefined => tiles.get(part.look);
  const mixed: Batch[] = [];
  for (const batch of batches) {
    const looks = looksOf([batch]);
    const materials = looks.map(({ material }) => material);
    const page = tiles.get(looks[0])?.page;
    if (page) {
      if (!atlases.has(page)) atlases.set(page, await makeAtlas(document, page));
      finishes.set(batch, { material: atlases.get(page) as Material, folded: 'atlas', tileOf });
    } else if ([COLOR, METAL, EMISSIVE].some((layer) => differIn(layer, materials))) mixed.push(batch);
    else finishes.set(batch, { material: materials[0], tileOf });
  }

  for (const kindred of groupBy(mixed, ({ parts }) => parts[0].look.paletteKey).values()) {
    const { uvOf, materialFor } = await makePalette(document, looksOf(kindred));
    for (const batch of kindred) {
      const uvSet = paletteSetOf(unite(batch.parts.map(({ geometry }) => geometry.layout)), batch.parts[0].look);
      const swatches = { uvSet, semantic: `TEXCOORD_${uvSet}`, uvOf };
      finishes.set(batch, { material: materialFor(uvSet), folded: 'palette', tileOf, swatches });
    }
  }
  return finishes;
}
