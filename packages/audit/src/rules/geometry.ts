import type { Cost } from '@meshwright/core';
import {
  accessorsOf,
  type Draw,
  elementBytes,
  formatBytes,
  formatCount,
  formatShare,
  GEOMETRY_CODECS,
  groupBy,
  plural,
  sum,
  triangleCount,
} from '@meshwright/core/internal';
import { measureAreas } from '../inventory/areas.js';
import type { Inventory } from '../inventory/inventory.js';
import { type Checks, capital, type Hit, type Subject } from './check.js';
import { own } from './fixes.js';
import { primitivePointer, type Topology, topologyOf } from './topology.js';

/** One walks through a large model, so it is never taken to be further off than at the second figure. */
const [VIEW_PIXELS, LEAST_PIXELS_PER_METRE] = [2048, 100];
/** A mesh with fewer is never called heavy. */
const HEAVY_TRIANGLES = 2000;
const COMPRESSIBLE_BYTES = 250_000;

const trianglesOf = ({ primitive, corners, instances }: Draw): number =>
  triangleCount(primitive.mode ?? 4, corners) * instances;

/** A stray triangle in a thousand is not worth a finding. */
const isNoticeable = (triangles: number, { corners }: Draw): boolean => triangles > corners / 3 / 1000;

const gpuBytesOf = ({ accessors }: Inventory, indices: Iterable<number>): number =>
  sum(indices, (index) => accessors[index].count * elementBytes(accessors[index]));

/** A check of each drawn piece of geometry. `judge` gives the rest of a sentence about its mesh, and the cost. */
const eachPiece =
  (judge: (topology: Topology, inventory: Inventory) => [string, Cost?] | false | undefined) =>
  async (subject: Subject): Promise<Hit[]> =>
    (await topologyOf(subject)).flatMap((topology) => {
      const { inventory } = subject;
      const [problem, cost] = judge(topology, inventory) || [];
      const { where, draw } = topology;
      return problem ? { message: `${capital(inventory.describe('meshes', draw.mesh))} ${problem}.`, where, cost } : [];
    });

function weldSaving(
  { vertexAccessors, vertices, repeatedVertices }: Topology,
  inventory: Inventory,
  indexBytes: number,
): Required<Pick<Cost, 'bytes' | 'gpuBytes' | 'vertices'>> {
  const share = repeatedVertices / vertices;
  return {
    vertices: repeatedVertices,
    bytes: Math.max(0, inventory.bytesOf(vertexAccessors) * share - indexBytes),
    gpuBytes: gpuBytesOf(inventory, vertexAccessors) * share - indexBytes,
  };
}

async function findHeavy({ inventory, metrics, budgets }: Subject): Promise<Hit[]> {
  const byMesh = groupBy(inventory.draws, ({ mesh }) => mesh);
  const areas = measureAreas(inventory, await inventory.values());
  const pixelsPerMetre = Math.max(LEAST_PIXELS_PER_METRE, VIEW_PIXELS / Math.max(...metrics.size));
  return [...byMesh].flatMap(([mesh, draws]) => {
    const triangles = sum(draws, trianglesOf);
    const copies = sum(draws, ({ instances }) => instances) / inventory.meshes[mesh].primitives.length;
    if (triangles / copies < HEAVY_TRIANGLES) return [];
    const pixels = sum(draws, areas.world) * pixelsPerMetre ** 2;
    const allowed = Math.min(pixels, byMesh.size > 1 ? budgets.triangles / 2 : Infinity);
    if (!(triangles > allowed)) return [];
    const reason =
      allowed === pixels
        ? `more than the ${formatCount(pixels)} pixels of its surface at ${formatCount(pixelsPerMetre)} px a metre`
        : `${formatShare(triangles / budgets.triangles)} of the budget`;
    const excess = triangles - allowed;
    return {
      message: `${capital(inventory.describe('meshes', mesh))} draws ${formatCount(triangles)} triangles, ${reason}.`,
      where: `/meshes/${mesh}`,
      cost: { triangles: excess },
      fix: own(
        'lod',
        `--triangles ${Math.max(1, Math.floor(Math.min(budgets.triangles, Math.ceil(metrics.triangles - excess))))}`,
      ),
    };
  });
}

/** Nodes that put one mesh in one place, and never move apart. */
function findStacked({ inventory, firsts }: Subject): Hit[] {
  const { draws, hierarchy, nodes } = inventory;
  const rigid = draws.filter(
    ({ primitive, material, instanceAccessors }) =>
      !primitive.targets?.length && material?.alphaMode !== 'BLEND' && instanceAccessors.length === 0,
  );
  const placeOf = ({ node, primitive }: Draw): string =>
    [
      hierarchy.worlds[node],
      hierarchy.movers[node],
      nodes[node].skin,
      firsts.materials.get(primitive.material ?? -1),
    ].join();
  return [...groupBy(rigid, ({ primitive }) => firsts.geometry?.get(primitive)).values()]
    .flatMap((same) => (same.length > 1 ? [...groupBy(same, placeOf).values()] : []))
    .flatMap(([first, ...copies]) =>
      copies.map((copy) => ({
        message: `${capital(inventory.describe('nodes', copy.node))} draws what ${inventory.describe('nodes', first.node)} draws, in the same place.`,
        where: `/nodes/${copy.node}`,
        cost: { triangles: trianglesOf(copy), drawCalls: 1 },
      })),
    );
}

function findStoredCopies({ inventory, firsts }: Subject): Hit[] {
  const { meshes, draws } = inventory;
  const drawn = new Set(draws.map(({ primitive }) => primitive));
  const meshOf = new Map(meshes.flatMap(({ primitives }, mesh) => primitives.map((primitive) => [primitive, mesh])));
  const counted = new Set<number>();
  return [...meshOf].flatMap(([primitive, mesh]) => {
    const first = firsts.geometry?.get(primitive) ?? primitive;
    const fresh = accessorsOf(primitive).filter((index) => !counted.has(index));
    for (const index of fresh) counted.add(index);
    if (first === primitive || fresh.length === 0) return [];
    return {
      message: `${capital(inventory.describe('meshes', mesh))} repeats the geometry of ${inventory.describe('meshes', meshOf.get(first) as number)}.`,
      where: primitivePointer(meshes, { mesh, primitive }),
      cost: { bytes: inventory.bytesOf(fresh), gpuBytes: drawn.has(primitive) ? gpuBytesOf(inventory, fresh) : 0 },
    };
  });
}

const findRepeatedTriangles = eachPiece(
  ({ repeatedTriangles: count, copies, draw }) =>
    isNoticeable(count, draw) &&
    draw.material?.alphaMode !== 'BLEND' && [`has ${plural(count, 'triangle')} twice`, { triangles: count * copies }],
);

export const geometryChecks: Checks = {
  'geometry/invalid': eachPiece(({ fault }) => fault !== undefined && [fault]),
  'geometry/heavy': findHeavy,
  'geometry/unindexed': eachPiece((topology, inventory) => {
    const { draw, vertices, repeatedVertices } = topology;
    const cost = weldSaving(topology, inventory, draw.corners * (vertices - repeatedVertices < 65_535 ? 2 : 4));
    const problem = `has no indices, and ${formatShare(repeatedVertices / vertices)} of its vertices repeat another`;
    return draw.primitive.indices === undefined && cost.gpuBytes > 0 && [problem, cost];
  }),
  'geometry/unwelded': eachPiece((topology, inventory) => {
    const share = topology.repeatedVertices / topology.vertices;
    const problem = `repeats ${formatShare(share)} of its vertices`;
    return (
      topology.draw.primitive.indices !== undefined && share >= 0.1 && [problem, weldSaving(topology, inventory, 0)]
    );
  }),
  'geometry/degenerate': eachPiece(
    ({ degenerateTriangles: count, copies, draw }) =>
      isNoticeable(count, draw) && [`has ${plural(count, 'triangle')} without an area`, { triangles: count * copies }],
  ),
  'geometry/drawn-twice': async (subject) => [...findStacked(subject), ...(await findRepeatedTriangles(subject))],
  'geometry/duplicate': findStoredCopies,
  'geometry/uncompressed'({ fields: { byteBreakdown }, metrics, inventory: { extensions } }) {
    const { geometry, animation } = byteBreakdown;
    const bytes = geometry + animation;
    if (bytes < COMPRESSIBLE_BYTES || GEOMETRY_CODECS.some((name) => extensions.has(name))) return [];
    const what = animation > geometry / 10 ? 'Geometry and keyframes take' : 'Geometry takes';
    const message = `${what} ${formatBytes(bytes)}, ${formatShare(bytes / metrics.bytes)} of the file, with no codec.`;
    return [{ message, where: '/meshes', cost: { bytes: bytes / 2 } }];
  },
};
