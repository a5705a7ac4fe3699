import type { vec3 } from '@gltf-transform/core';
import { axisScales, type DracoSteps, IDENTITY, isSheared, type Storage, sum } from '@meshwright/core/internal';
import { lengthOf, minus, scaled } from '@meshwright/render/internal';
import { type Format, floats, type Layout } from '../content/formats.js';
import type { Geometry } from '../content/geometry.js';
import { minOf } from '../lists.js';
import type { Tile } from '../materials/atlas-plan.js';
import { boxOf, isIdentity, longestSide, type Matrix, uniformScale } from '../vectors.js';
import type { Piece } from './pieces.js';

/** The steps of a new position grid across the whole, and across its smallest part. At 2¹⁶, thin edges still shimmer. */
const [STEPS, STEPS_PER_PART, MAX_STEPS] = [2 ** 19 - 2, 2 ** 10, 2 ** 23];
/** Geometry that lies this many times its size from the origin is stored around its own middle. */
export const FAR = 64;
const DIRECTION_STEP = 2 / 2 ** 11;
const [UV_STEP, FINEST_STEP] = [2 ** -13, 2 ** -16];

const verticesIn = ({ geometry }: Piece): number => geometry.surface.vertices.length;

/** The geometric mean over all vertices. */
const typicalOf = (pieces: readonly Piece[], stepOf: (piece: Piece) => number): number =>
  Math.exp(sum(pieces, (piece) => verticesIn(piece) * Math.log(stepOf(piece))) / sum(pieces, verticesIn));

const inFrame = ({ matrix }: Piece, size: number): number => size * Math.max(...axisScales(matrix));

function positionStep(pieces: readonly Piece[], extent: number, coarsest = Infinity): number {
  const smallest = minOf(pieces, (piece) => inFrame(piece, piece.geometry.surface.extent) || extent);
  return Math.max(extent / MAX_STEPS, Math.min(extent / STEPS, smallest / STEPS_PER_PART, coarsest)) || 1;
}

/** Quantised pieces that all have one transform are not baked, so that their values stay. The node takes it. */
export function liftTransform(pieces: readonly Piece[], storage: Storage): { pieces: readonly Piece[]; seat: Matrix } {
  const [{ matrix }] = pieces;
  const isCoded = ({ geometry }: Piece): boolean =>
    storage.meshopt || geometry.isDraco || geometry.layout.get('POSITION')?.type !== Float32Array;
  const isCommon = pieces.every((piece) => piece.matrix.every((value, at) => value === matrix[at]));
  return isCommon && pieces.some(isCoded) && !isSheared(matrix)
    ? { pieces: pieces.map((piece) => ({ ...piece, matrix: IDENTITY })), seat: matrix }
    : { pieces, seat: IDENTITY };
}

/** Turns baked positions into the values to store. `seat` maps those into the frame. */
export function seatPositions(
  positions: Float64Array,
  pieces: readonly Piece[],
  given: Format,
  storage: Storage,
): { seat: Matrix; format: Format } {
  if (pieces.every(({ matrix }) => isIdentity(matrix))) return { seat: IDENTITY, format: given };
  const box = boxOf(positions);
  const extent = longestSide(box);
  const middle = minus(box.min, scaled(minus(box.min, box.max), 0.5));
  const origin: vec3 = lengthOf(middle) > FAR * extent ? middle : [0, 0, 0];
  // A volume's thickness follows the scale of its node.
  const scale = pieces[0].part.look.hasVolume ? (uniformScale(pieces[0].matrix) as number) : 1;
  // Floats whose low bits are zero compress nearly as well as integers.
  const snap = storage.meshopt && 2 ** Math.round(Math.log2(positionStep(pieces, extent) / scale));
  for (let at = 0; at < positions.length; at++) {
    const value = (positions[at] - origin[at % 3]) / scale;
    positions[at] = snap ? Math.round(value / snap) * snap : value;
  }
  return { seat: [scale, 0, 0, 0, 0, scale, 0, 0, 0, 0, scale, 0, ...origin, 1], format: floats(3) };
}

/** Whether a matrix leaves the axes on the axes, so that directions keep their places on a grid. */
const isSquareOn = (m: Matrix): boolean =>
  uniformScale(m) !== null &&
  [0, 4, 8].every((at) => Math.max(...m.slice(at, at + 3).map(Math.abs)) > 0.9999 * axisScales(m)[0]);

/** Draco's grids for a new primitive, from those of its sources. `extent` is that of its stored positions. */
export function dracoStepsFor(
  pieces: readonly Piece[],
  layout: Layout,
  { extent, scale }: { extent: number; scale: number },
  given: ReadonlyMap<Geometry, DracoSteps | null>,
  tile: Tile | undefined,
): DracoSteps {
  const sourceStep = typicalOf(
    pieces,
    (piece) => inFrame(piece, given.get(piece.geometry)?.POSITION ?? 0) || (scale * extent) / STEPS,
  );
  const steps: DracoSteps = { POSITION: positionStep(pieces, scale * extent, sourceStep / 2) / scale };
  for (const semantic of layout.keys()) {
    // Custom attributes stay exact, as IDs do not survive rounding.
    if (semantic === 'POSITION' || semantic.startsWith('_')) continue;
    const holders = pieces.filter((piece) => piece.geometry.layout.has(semantic) && verticesIn(piece) > 0);
    const stepOf = (piece: Piece): number => given.get(piece.geometry)?.[semantic] || UV_STEP;
    const [finest, typical] = [minOf(holders, stepOf), typicalOf(holders, stepOf)];
    if (semantic === 'NORMAL') {
      const staysOnGrid = holders.every((piece) => isSquareOn(piece.matrix) && stepOf(piece) === finest);
      steps[semantic] = staysOnGrid ? finest : Math.min(typical, DIRECTION_STEP);
    } else if (semantic === 'TANGENT') {
      steps[semantic] = DIRECTION_STEP;
    } else if (semantic === tile?.semantic) {
      steps[semantic] = 1 / (16 * Math.max(tile.page.width, tile.page.height));
    } else if (semantic.startsWith('TEXCOORD_')) {
      const uses = pieces[0].part.look.textures.filter(({ uvSet }) => semantic === `TEXCOORD_${uvSet}`);
      const fine = UV_STEP / Math.max(1, ...uses.map(({ uvScale }) => uvScale));
      steps[semantic] = Math.max(Math.min(FINEST_STEP, fine), uses.length > 0 ? Math.min(fine, typical) : typical);
    } else if (holders.every(({ geometry }) => given.get(geometry)?.[semantic])) {
      steps[semantic] = Math.max(FINEST_STEP, finest);
    }
  }
  return steps;
}
