import type { GLTF } from '@gltf-transform/core';
import {
  accessorsOf,
  allFinite,
  COMPONENT_COUNTS,
  type Draw,
  firstEqualRows,
  groupBy,
  memoize,
  sum,
} from '@meshwright/core/internal';
import { cornerVertices, geometryText, type Values } from '../inventory/values.js';
import { type Subject, shared } from './check.js';

/** The state of one drawn piece of geometry, however many nodes draw it. */
export interface Topology {
  draw: Draw;
  where: string;
  /** How often the scene draws it. */
  copies: number;
  /** Why it cannot be drawn. The counts are 0 then. */
  fault?: string;
  /** Its vertex attributes and morph targets. */
  vertexAccessors: number[];
  vertices: number;
  /** Vertices that equal an earlier one. Of a set that primitives share, the first primitive has them all. */
  repeatedVertices: number;
  degenerateTriangles: number;
  repeatedTriangles: number;
}

export const primitivePointer = (meshes: GLTF.IMesh[], { mesh, primitive }: Pick<Draw, 'mesh' | 'primitive'>): string =>
  `/meshes/${mesh}/primitives/${meshes[mesh].primitives.indexOf(primitive)}`;

export const topologyOf = shared(async ({ inventory }: Subject): Promise<Topology[]> => {
  const { accessors, draws, meshes } = inventory;
  const values = await inventory.values();
  const hasFiniteValues = memoize((accessor: number) => allFinite(values.floats(accessor)));
  const welds = new Map<string, Uint32Array>();
  const textOf = memoize((primitive: GLTF.IMeshPrimitive) => geometryText(primitive, String));

  return [...groupBy(draws, ({ primitive }) => textOf(primitive)).values()].map((group) => {
    const [draw] = group;
    const { attributes, targets = [], mode = 4 } = draw.primitive;
    const vertexAccessors = accessorsOf({ attributes, targets });
    const columns = vertexAccessors.map((index) => ({
      raw: values.raw(index),
      size: COMPONENT_COUNTS[accessors[index].type],
    }));
    const vertices = Math.min(...columns.map(({ raw, size }) => raw.length / size));
    const corners = cornerVertices(draw.primitive, values);
    const topology: Topology = {
      draw,
      where: primitivePointer(meshes, draw),
      copies: sum(group, ({ instances }) => instances),
      vertexAccessors,
      vertices,
      repeatedVertices: 0,
      degenerateTriangles: 0,
      repeatedTriangles: 0,
    };
    const restart = mode === 4 ? Number.NaN : 256 ** (corners as Uint32Array).BYTES_PER_ELEMENT - 1;
    const stray = firstStray(corners, vertices, restart);
    if (stray >= 0) return { ...topology, fault: `uses vertex ${corners[stray]}, and has ${vertices}` };
    if (!hasFiniteValues(attributes.POSITION)) return { ...topology, fault: 'has positions that are not finite' };
    if (mode !== 4) return topology;

    let firsts = welds.get(String(vertexAccessors));
    if (!firsts) {
      firsts = firstEqualRows(
        columns.map(({ raw, size }) => raw.subarray(0, size * vertices)),
        vertices,
      );
      welds.set(String(vertexAccessors), firsts);
      topology.repeatedVertices = countRepeats(firsts);
    }
    return { ...topology, ...countTriangles(draw.primitive, values, corners, firsts) };
  });
});

function countRepeats(firsts: Uint32Array): number {
  let repeats = 0;
  for (let row = 0; row < firsts.length; row++) if (firsts[row] !== row) repeats++;
  return repeats;
}

function countTriangles(
  { attributes, targets }: GLTF.IMeshPrimitive,
  values: Values,
  corners: ArrayLike<number>,
  firsts: Uint32Array,
): Pick<Topology, 'degenerateTriangles' | 'repeatedTriangles'> {
  const p = values.floats(attributes.POSITION);
  const isRigid = !targets?.length && !('JOINTS_0' in attributes);
  const total = Math.floor(corners.length / 3);
  const kept = new Uint32Array(3 * total);
  let count = 0;
  for (let at = 0; at < 3 * total; at += 3) {
    const a = firsts[corners[at]];
    const b = firsts[corners[at + 1]];
    const c = firsts[corners[at + 2]];
    if (a === b || b === c || a === c || (isRigid && isFlat(p, 3 * a, 3 * b, 3 * c))) continue;
    // Starting at the lowest vertex makes rotations of a triangle equal, and leaves its back face apart.
    const start = a < b && a < c ? 0 : b < c ? 1 : 2;
    kept[3 * count + ((3 - start) % 3)] = a;
    kept[3 * count + ((4 - start) % 3)] = b;
    kept[3 * count + ((5 - start) % 3)] = c;
    count++;
  }
  const repeatedTriangles = countRepeats(firstEqualRows([kept.subarray(0, 3 * count)], count));
  return { degenerateTriangles: total - count, repeatedTriangles };
}

function isFlat(p: Float32Array, a: number, b: number, c: number): boolean {
  const ux = p[b] - p[a];
  const uy = p[b + 1] - p[a + 1];
  const uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a];
  const vy = p[c + 1] - p[a + 1];
  const vz = p[c + 2] - p[a + 2];
  return uy * vz === uz * vy && uz * vx === ux * vz && ux * vy === uy * vx;
}

/** The first corner that names no vertex, or -1. */
function firstStray(corners: ArrayLike<number>, vertices: number, restart: number): number {
  for (let at = 0; at < corners.length; at++)
    if (!(corners[at] >= 0 && corners[at] < vertices) && corners[at] !== restart) return at;
  return -1;
}
