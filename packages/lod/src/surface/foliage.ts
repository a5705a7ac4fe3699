import { zOrder } from '../z-order.js';
import { faceNormal, type Leaf, type Surface } from './surface.js';

const MAX_LEAF_TRIANGLES = 32;
const MIN_CUT_OUT_LEAVES = 24;
const MIN_SOLID_LEAVES = 100;
/** A leaf is small against its crown. */
const MAX_LEAF_SHARE = 0.35;

export function findLeaves(surface: Surface): Leaf[] {
  const { parts, pieceOf, twins, locked, points, looks } = surface;
  return parts.flatMap(({ hold, firstTriangle, corners, primitive }, part) => {
    const cutOut = looks[part].seeThrough;
    const needed = cutOut ? MIN_CUT_OUT_LEAVES : MIN_SOLID_LEAVES;
    if (hold || corners.length < 3 * needed || !(cutOut || primitive.getMaterial()?.getDoubleSided())) return [];
    const byPiece = smallPieces(pieceOf, surface.triangles, firstTriangle, firstTriangle + corners.length / 3);
    const anyCorner = (triangles: number[], test: (corner: number) => boolean): boolean =>
      triangles.some((triangle) => test(3 * triangle) || test(3 * triangle + 1) || test(3 * triangle + 2));
    const loose = [...byPiece]
      .filter(([piece, triangles]) => triangles.length === surface.triangles[piece])
      .filter(
        ([, triangles]) =>
          anyCorner(triangles, (corner) => twins[corner] < 0) &&
          !anyCorner(triangles, (corner) => locked[points[corner]] > 0),
      )
      .map(([piece, triangles]): Leaf => ({ piece, part, triangles, rank: 0 }));
    const leaves = rankEvenly(loose, surface.spheres);
    const masked = primitive.getMaterial()?.getAlphaMode() === 'MASK';
    return leaves.length >= needed && (masked || faceAllWays(leaves, surface)) ? leaves : [];
  });
}

/** The triangles of each piece that has few enough for a leaf. */
function smallPieces(pieceOf: Uint32Array, sizes: Uint32Array, first: number, end: number): Map<number, number[]> {
  const byPiece = new Map<number, number[]>();
  for (let triangle = first; triangle < end; triangle++) {
    const piece = pieceOf[triangle];
    if (sizes[piece] <= MAX_LEAF_TRIANGLES && !byPiece.get(piece)?.push(triangle)) byPiece.set(piece, [triangle]);
  }
  return byPiece;
}

/** Windows, decals and tiles face a few ways only, and must keep their size. */
function faceAllWays(leaves: Leaf[], { positions, points }: Surface): boolean {
  const normal = new Float64Array(3);
  const directions = new Set<string>();
  for (const { triangles } of leaves) {
    faceNormal(positions, points, triangles[0], normal);
    directions.add(String(normal.map((value) => Math.round(value * 3) + 0)));
  }
  return directions.size >= Math.min(40, leaves.length / 2);
}

/** Orders the leaves along a Z curve and ranks them by reversed bits. Drops pieces too large to be leaves. */
function rankEvenly(pieces: Leaf[], spheres: Float64Array): Leaf[] {
  const extent = (axis: number, pick: (a: number, b: number) => number): number =>
    pieces.reduce(
      (end, { piece }) => pick(end, spheres[4 * piece + axis]),
      spheres[4 * (pieces[0]?.piece ?? 0) + axis],
    );
  const min = [0, 1, 2].map((axis) => extent(axis, Math.min));
  const size = Math.max(...min.map((start, axis) => extent(axis, Math.max) - start));
  const codeOf = ({ piece }: Leaf): number => {
    const [x, y, z] = min.map((start, axis) => (spheres[4 * piece + axis] - start) / size);
    return zOrder(x, y, z);
  };
  const ordered = pieces
    .filter(({ piece }) => spheres[4 * piece + 3] < MAX_LEAF_SHARE * size)
    .map((leaf) => ({ leaf, code: codeOf(leaf) }));
  return ordered
    .sort((a, b) => a.code - b.code)
    .map(({ leaf }, index) => {
      for (let rest = index, share = 0.5; rest > 0; rest >>= 1, share /= 2) leaf.rank += (rest & 1) * share;
      return leaf;
    });
}
