import { sum } from '@meshwright/core/internal';
import { Atlas, Initialize } from 'watlas';
import { areasOf, type Patch, signedUVArea } from './patch.js';
import { type Charted, forEachTexel } from './texels.js';

/** Places in a map for the vertices of a patch, some of which it splits. */
export interface Layout extends Charted {
  /** For each of its vertices, the patch's. */
  sources: Uint32Array;
}

const TEST_SIDE = 512;
/** Simplification folds a few triangles over, so a little overlap is borne. */
const MAX_OVERLAP = 0.02;
/** The share of the surface that may have under a sixteenth of the mean texels for its area. */
const MAX_STARVED = 0.05;
const TILE_SLACK = 0.01;
/** Packing takes time by the texel, and charts that are apart at this size are apart at any larger one. */
const MAX_PACKED_SIDE = 1024;
/** xatlas drops faces under a fixed area, so the surface is scaled to this. */
const TOTAL_AREA = 1e6;

/** The share of a map that these patches cover. 0 if their UVs are missing, repeat, overlap or starve a part. */
export function coverageOf(patches: readonly Patch[]): number {
  const [min, max] = [new Float64Array(2).fill(Infinity), new Float64Array(2).fill(-Infinity)];
  for (const { uvs } of patches) {
    if (!uvs) return 0;
    for (let at = 0; at < uvs.length; at++) {
      min[at & 1] = Math.min(min[at & 1], uvs[at]);
      max[at & 1] = Math.max(max[at & 1], uvs[at]);
    }
  }
  if (!(Math.max(max[0] - min[0], max[1] - min[1]) <= 1 + TILE_SLACK)) return 0;
  const isTaken = new Uint8Array(TEST_SIDE ** 2);
  let [covered, doubled] = [0, 0];
  for (const patch of patches) {
    forEachTexel(patch as Charted, TEST_SIDE, -1e-6, (texel) => {
      if (isTaken[texel]) doubled++;
      else covered++;
      isTaken[texel] = 1;
    });
  }
  const areas = patches.map(areasOf);
  const total = sum(areas, (own) => sum(own, (area) => area));
  const least = covered / TEST_SIDE ** 2 / total / 16;
  const starved = sum(patches.entries(), ([index, { corners, uvs }]) =>
    sum(areas[index].entries(), ([triangle, area]) =>
      Math.abs(signedUVArea(corners, uvs as Float32Array, triangle)) < least * area ? area : 0,
    ),
  );
  return doubled <= MAX_OVERLAP * covered && starved <= MAX_STARVED * total ? covered / TEST_SIDE ** 2 : 0;
}

/** Lays patches out in one square, with texels by their area. `corners` gives each one's triangles as stored. */
export async function unwrap(patches: readonly Patch[], side: number): Promise<Layout[]> {
  await Initialize();
  const scale = Math.sqrt(TOTAL_AREA / sum(patches, (patch) => sum(areasOf(patch), (area) => area)));
  const atlas = new Atlas();
  try {
    for (const { positions, corners } of patches) {
      atlas.addMesh({
        vertexPositionData: positions.map((value, at) => scale * (value - positions[at % 3])),
        vertexCount: positions.length / 3,
        vertexPositionStride: 12,
        indexData: corners,
        indexCount: corners.length,
      });
    }
    atlas.generate({}, { resolution: Math.min(side, MAX_PACKED_SIDE), padding: 1 });
    return patches.map((_, index) => {
      const mesh = atlas.getMesh(index);
      const [corners, sources] = [new Uint32Array(mesh.indexCount), new Uint32Array(mesh.vertexCount)];
      const uvs = new Float32Array(2 * sources.length);
      const { width, height } = atlas;
      mesh.getIndexArray(corners);
      for (let vertex = 0; vertex < sources.length; vertex++) {
        const { xref, uv } = mesh.getVertex(vertex);
        sources[vertex] = xref;
        uvs.set([uv[0] / width || 0, uv[1] / height || 0], 2 * vertex);
      }
      return { corners, sources, uvs };
    });
  } finally {
    atlas.delete();
  }
}
