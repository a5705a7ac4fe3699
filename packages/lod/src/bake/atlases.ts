import type { Material } from '@gltf-transform/core';
import type { SceneFacts } from '@meshwright/core';
import { createForest, findRoot, groupBy, sum, unite } from '@meshwright/core/internal';
import { materialsOf } from '../scene/look.js';
import type { BakeSettings } from '../settings.js';
import type { Skip } from './findings.js';
import { keyOfMapping } from './mapping.js';
import { areasOf, type Patch, signedUVArea } from './patch.js';
import type { Piece } from './pieces.js';
import type { Projector } from './projector.js';
import { coverageOf } from './unwrap.js';

/** A piece after its simplification. */
export interface Job extends Piece {
  simplified: Patch;
  /** The same under `matrix`. */
  placed: Patch;
  projector: Projector;
  /** Of its normals without a bake. */
  error: number;
}

/** What goes into one map. */
export interface Atlas {
  jobs: Job[];
  /** For a fresh unwrap, the UV set that each job gets it in. */
  freshSets: Map<Job, number> | null;
  side: number;
  /** The side that the original's detail asks for. */
  fullSide: number;
}

const [MIN_SIDE, MAX_SIDE] = [64, 2048];
const TEXELS_PER_TRIANGLE = 12;
/** UVs that use less of a map than this would waste it. */
const MIN_COVERAGE = 0.15;
/** About what an unwrap covers. */
const FRESH_COVERAGE = 0.5;
/** The least share of the texels of its own normal map that a piece must keep. */
const MIN_KEPT_TEXELS = 0.2;
const UV_SETS = 4;

const areaOf = ({ placed }: Job): number => sum(areasOf(placed), (area) => area);
const powerOfTwo = (side: number): number => 2 ** Math.round(Math.log2(side));

/** The texels of its own normal map that a piece shows, with each repeat counted. */
function ownTexels({ map, placed: { corners, uvs } }: Job, largest = Infinity): number {
  if (!map || !uvs) return 0;
  let area = 0;
  for (let triangle = 0; triangle < corners.length / 3; triangle++)
    area += Math.abs(signedUVArea(corners, uvs, triangle));
  return area * Math.min(map.width, largest) * Math.min(map.height, largest);
}

function fullSideOf(jobs: Job[], isFresh: boolean): number {
  const byTriangles = Math.sqrt(sum(jobs, ({ original }) => (TEXELS_PER_TRIANGLE * original.corners.length) / 3));
  const byMaps = isFresh
    ? Math.sqrt(sum(jobs, (job) => ownTexels(job)) / FRESH_COVERAGE)
    : Math.max(jobs[0].map?.width ?? 0, jobs[0].map?.height ?? 0);
  const side = Math.min(MAX_SIDE, powerOfTwo(Math.max(MIN_SIDE, byTriangles, byMaps)));
  return isFresh ? side : Math.max(side, byMaps);
}

/** Jobs that share a material must share a map. */
function groupByMaterial(jobs: Job[]): Job[][] {
  const forest = createForest(jobs.length);
  const firstUsers = new Map<Material | null, number>();
  for (const [index, { sharers }] of jobs.entries()) {
    for (const material of materialsOf(sharers)) {
      unite(forest, index, firstUsers.get(material) ?? index);
      firstUsers.set(material, index);
    }
  }
  return [...groupBy([...jobs.keys()], (index) => findRoot(forest, index)).values()].map((group) =>
    group.map((index) => jobs[index]),
  );
}

function fitsOwnUVs(group: Job[]): boolean {
  if (new Set(group.map(({ mapping }) => keyOfMapping(mapping))).size > 1) return false;
  return coverageOf(group.map(({ placed }) => placed)) > (group[0].map ? 0 : MIN_COVERAGE);
}

/** The first set that no primitive has and no material reads. */
function freeSet(group: Job[], facts: SceneFacts): number {
  const sets = group.flatMap(({ sharers }) => [
    ...sharers[0].listSemantics().map((name) => Number(/^TEXCOORD_(\d+)$/.exec(name)?.[1] ?? -1)),
    ...materialsOf(sharers).flatMap((own) => facts.textureUses.get(own as Material)?.map(({ uvSet }) => uvSet) ?? []),
  ]);
  return sets.reduce((last, set) => Math.max(last, set), -1) + 1;
}

/** A map for each material whose UVs serve, and one for all the rest. */
export function planAtlases(jobs: Job[], facts: SceneFacts, settings: BakeSettings, skips: Skip[]): Atlas[] {
  const { bakeSize: size, bakeLimit = Infinity } = settings;
  const atlases: Omit<Atlas, 'side'>[] = [];
  const freshSets = new Map<Job, number>();
  for (const group of groupByMaterial(jobs)) {
    const set = freeSet(group, facts);
    if (fitsOwnUVs(group)) atlases.push({ jobs: group, freshSets: null, fullSide: fullSideOf(group, false) });
    else if (set < UV_SETS) for (const job of group) freshSets.set(job, set);
    else for (const _ of group) skips.push('no-uv-set');
  }
  const candidates = [...freshSets.keys()];
  const density = (FRESH_COVERAGE * (size ?? fullSideOf(candidates, true)) ** 2) / sum(candidates, areaOf);
  const fresh = candidates.filter((job) => density * areaOf(job) >= MIN_KEPT_TEXELS * ownTexels(job, size));
  for (let count = fresh.length; count < candidates.length; count++) skips.push('finer-map');
  if (fresh.length > 0) atlases.push({ jobs: fresh, freshSets, fullSide: fullSideOf(fresh, true) });
  const largest = Math.max(...atlases.map(({ fullSide }) => fullSide));
  const sideOf = (fullSide: number): number =>
    size === undefined
      ? fullSide
      : fullSide === largest
        ? size
        : Math.min(size, powerOfTwo(Math.max(MIN_SIDE, (size * fullSide) / largest)));
  return atlases.map((atlas) => ({
    ...atlas,
    side: Math.min(sideOf(atlas.fullSide), powerOfTwo(Math.max(MIN_SIDE, bakeLimit))),
  }));
}
