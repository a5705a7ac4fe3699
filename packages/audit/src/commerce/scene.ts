import type { Accessor, Document, mat4, Node, Primitive, Skin } from '@gltf-transform/core';
import { sceneFacts } from '@meshwright/core';
import { IDENTITY, instanceMatrices, multiply } from '@meshwright/core/internal';
import { judgeFaults, type Verdict } from './verdict.js';

/** A primitive that the default scene draws. */
export interface Part {
  primitive: Primitive;
  where: string;
  /** Three vertices for each triangle. */
  corners: Uint32Array;
  placements: { node: Node; world: mat4 }[];
}

const [TRIANGLES, STRIP, FAN] = [4, 5, 6];

export function partsOf(document: Document): Part[] {
  const meshes = new Map(
    document
      .getRoot()
      .listMeshes()
      .map((mesh) => [mesh, [] as Part['placements']]),
  );
  for (const [node, { drawn, world }] of sceneFacts(document).nodes) {
    const mesh = node.getMesh();
    if (drawn && mesh) meshes.get(mesh)?.push({ node, world });
  }
  return [...meshes].flatMap(([mesh, placements], meshIndex) =>
    mesh.listPrimitives().flatMap((primitive, index) => {
      if (placements.length === 0 || !primitive.getAttribute('POSITION')) return [];
      return {
        primitive,
        where: `/meshes/${meshIndex}/primitives/${index}`,
        corners: cornersOf(primitive),
        placements,
      };
    }),
  );
}

const drawnVertices = (primitive: Primitive): ArrayLike<number> =>
  primitive.getIndices()?.getArray() ??
  new Uint32Array((primitive.getAttribute('POSITION') as Accessor).getCount()).map((_, index) => index);

function cornersOf(primitive: Primitive): Uint32Array {
  const [indices, mode] = [drawnVertices(primitive), primitive.getMode()];
  if (mode === TRIANGLES) return new Uint32Array(indices).subarray(0, indices.length - (indices.length % 3));
  if (mode !== STRIP && mode !== FAN) return new Uint32Array();
  const corners = new Uint32Array(3 * Math.max(indices.length - 2, 0));
  for (let first = 0; first + 2 < indices.length; first++) {
    const odd = mode === STRIP ? first % 2 : 0;
    corners[3 * first] = indices[mode === FAN ? 0 : first];
    corners[3 * first + 1] = indices[first + 1 + odd];
    corners[3 * first + 2] = indices[first + 2 - odd];
  }
  return corners;
}

/** An accessor's values with their normalisation undone. */
export function valuesOf(accessor: Accessor): Float64Array {
  const stored = accessor.getArray() as ArrayLike<number>;
  const values = new Float64Array(stored);
  if (!accessor.getNormalized()) return values;
  const isSigned = stored instanceof Int8Array || stored instanceof Int16Array;
  const largest = 2 ** (8 * accessor.getComponentSize() - Number(isSigned)) - 1;
  return values.map((value) => Math.max(value / largest, -1));
}

/** The positions of each drawn copy in metres, at rest. One array is reused for all of them. */
export function* worldPositions({ primitive, placements }: Part): Generator<Float64Array> {
  const local = valuesOf(primitive.getAttribute('POSITION') as Accessor);
  const placed = new Float64Array(local.length);
  const add = (at: number, m: Readonly<mat4>, weight: number): void => {
    for (let row = 0; row < 3; row++) {
      placed[at + row] +=
        weight * (m[row] * local[at] + m[4 + row] * local[at + 1] + m[8 + row] * local[at + 2] + m[12 + row]);
    }
  };
  for (const { node, world } of placements) {
    const skin = node.getSkin();
    const influences = skin ? influencesOf(primitive) : [];
    if (skin && influences.length > 0) {
      const matrices = jointMatrices(skin);
      placed.fill(0);
      for (const [joints, weights] of influences) {
        for (let slot = 0; slot < weights.length; slot++)
          add(3 * (slot >> 2), matrices[joints[slot]] ?? IDENTITY, weights[slot]);
      }
      yield placed;
      continue;
    }
    for (const matrix of instanceMatrices(node, world)) {
      placed.fill(0);
      for (let at = 0; at < local.length; at += 3) add(at, matrix, 1);
      yield placed;
    }
  }
}

function influencesOf(primitive: Primitive): [joints: Float64Array, weights: Float64Array][] {
  return primitive.listSemantics().flatMap((name) => {
    const weights = name.startsWith('JOINTS_') && primitive.getAttribute(name.replace('JOINTS', 'WEIGHTS'));
    return weights ? [[valuesOf(primitive.getAttribute(name) as Accessor), valuesOf(weights)]] : [];
  });
}

function jointMatrices(skin: Skin): mat4[] {
  const inverses = skin.getInverseBindMatrices();
  return skin
    .listJoints()
    .map((joint, index) =>
      multiply(joint.getWorldMatrix(), inverses?.getElement(index, [...IDENTITY] as mat4) ?? IDENTITY),
    );
}

/** The extent along X, Y and Z, to the micrometre. */
export function measureSize(parts: Part[]): number[] {
  const [low, high] = [new Float64Array(3).fill(Infinity), new Float64Array(3).fill(-Infinity)];
  for (const part of parts) {
    const vertices = drawnVertices(part.primitive);
    for (const positions of worldPositions(part)) {
      for (let index = 0; index < vertices.length; index++) {
        for (let axis = 0; axis < 3; axis++) {
          const value = positions[3 * vertices[index] + axis];
          if (value < low[axis]) low[axis] = value;
          if (value > high[axis]) high[axis] = value;
        }
      }
    }
  }
  return [0, 1, 2].map((axis) => Number(Math.max(high[axis] - low[axis], 0).toFixed(6)));
}

/** Cameras and lights stand where they like, so only the roots above a mesh count. */
export function judgeRoots(document: Document): Verdict {
  const root = document.getRoot();
  const roots = new Set<Node>();
  for (const [node, { drawn }] of [...sceneFacts(document).nodes].reverse()) {
    const parent = node.getParentNode();
    if (!(drawn && node.getMesh()) && !roots.has(node)) continue;
    roots.delete(node);
    roots.add(parent ?? node);
  }
  const isMoved = (node: Node): boolean => node.getMatrix().some((value, at) => Math.abs(value - IDENTITY[at]) > 1e-6);
  const places = root
    .listNodes()
    .map((node, index) => ({ where: `/nodes/${index}`, count: Number(roots.has(node) && isMoved(node)) }));
  return judgeFaults(places, 'root node', 'with a translation, rotation or scale');
}
