import type { Document, Primitive } from '@gltf-transform/core';
import type { Finding } from '@meshwright/core';
import type { Edit } from './rebuild/edits.js';
import type { BakeSettings, SimplifyResult } from './settings.js';

/** Bakes once the edits are applied: to the primitives themselves, or to the copies that it is given. */
export type Baking = (copies?: ReadonlyMap<Primitive, Primitive>) => Promise<Finding[]>;

/** Reads the detail that the edits are about to take away. Without `bakeNormals` it loads and does nothing. */
export async function prepareBaking(
  document: Document,
  edits: readonly Edit[],
  { error }: SimplifyResult,
  settings: BakeSettings,
): Promise<Baking> {
  if (!settings.bakeNormals || edits.length === 0) return async () => [];
  const { bake, readDetail } = await import('./bake/bake.js');
  const { pieces, skips } = await readDetail(document, edits, error);
  return (copies) => {
    const moved = pieces.map((piece) => ({
      ...piece,
      sharers: copies ? piece.sharers.flatMap((sharer) => copies.get(sharer) ?? []) : piece.sharers,
    }));
    return bake(document, { pieces: moved.filter(({ sharers }) => sharers.length > 0), skips }, settings);
  };
}
