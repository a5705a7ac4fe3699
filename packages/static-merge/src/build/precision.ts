import type { vec3 } from '@gltf-transform/core';
import { axisScales, type DracoSteps, type Storage } from '@meshwright/core/internal';
import { type Format, floats, type Layout, oneOf } from '../content/formats.js';
import type { Geometry } from '../content/geometry.js';
import { minOf, sumOf } from '../lists.js';
import type { Tile } from '../materials/atlas-plan.js';
import { boxOf, isIdentity, length, longestSide, type Matrix, scaled, subtract, uniformScale } from '../vectors.js';
import type { Piece } from './pieces.js';

const SHORT_STEPS = 65_535;
/** The steps across the smallest part, where its source had as many. */
const STEPS_PER_PART = 1024;
/** Geometry that lies this many times its size from the origin is stored around its own middle. */
export const FAR = 64;
const DEFAULT_STEPS: DracoSteps = { NORMAL: 2 / 2 ** 10, TANGENT: 2 / 2 ** 10 };
const [FINEST_UV_STEP, FINEST_ATLAS_STEP] = [2 ** -14, 2 ** -16];

const verticesIn = ({ geometry }: Piece): number => geometry.surface.vertices.length;

/** The geometric mean over all vertices. */
const typicalOf = (pieces: readonly Piece[], stepOf: (piece: Piece) => number): number =>
  Math.exp(sumOf(pieces, (piece) => verticesIn(piece) * Math.log(stepOf(piece))) / sumOf(pieces, verticesIn));

/**
 * The grid for positions that were quantised before: 16 bits, or finer where a small part or the typical source had
 * more, but never much finer than the finest source.
 */
function positionStep(pieces: readonly Piece[], extent: number, givenStep: (geometry: Geometry) => number): number {
  const inFrame = ({ matrix }: Piece, size: number): number => size * Math.max(...axisScales(matrix));
  const stepOf = (piece: Piece): number => inFrame(piece, givenStep(piece.geometry)) || extent / SHORT_STEPS;
  const smallest = minOf(pieces, (piece) => inFrame(piece, piece.geometry.surface.extent) || extent);
  const wanted = Math.min(extent / SHORT_STEPS, smallest / STEPS_PER_PART, typicalOf(pieces, stepOf));
  return Math.max(wanted, minOf(pieces, stepOf) / 2) || 1;
}

/** How stored positions map into the frame. */
export interface Seat {
  origin: vec3;
  scale: number;
}

/** Chooses how to store baked positions, and turns them into the values to store. */
export function seatPositions(
  positions: Float64Array,
  pieces: readonly Piece[],
  given: Format,
  storage: Storage,
): Seat & { format: Format } {
  if (pieces.every(({ matrix }) => isIdentity(matrix))) return { origin: [0, 0, 0], scale: 1, format: given };
  const box = boxOf(positions);
  const extent = longestSide(box);
  const middle = subtract(box.min, scaled(subtract(box.min, box.max), 0.5));
  const { look } = pieces[0].part;
  const scale = look.hasVolume ? (uniformScale(pieces[0].matrix) as number) : 1;
  let seat = { origin: length(middle) > FAR * extent ? middle : ([0, 0, 0] as vec3), scale, format: floats(3) };

  const formatOf = ({ layout }: Geometry): Format => layout.get('POSITION') as Format;
  const isQuantised = pieces.every(({ geometry }) => formatOf(geometry).type !== Float32Array);
  let snap = 0;
  if (isQuantised || storage.meshopt) {
    const step = positionStep(pieces, extent, (geometry) =>
      formatOf(geometry).type === Float32Array ? geometry.surface.extent / SHORT_STEPS : 1 / oneOf(formatOf(geometry)),
    );
    // A volume's thickness would follow the scale that undoes the quantisation.
    if (isQuantised && !look.hasVolume && Math.round(extent / step) <= SHORT_STEPS)
      seat = { origin: box.min, scale: step, format: { type: Uint16Array, size: 3, normalized: false } };
    // Floats whose low bits are zero compress nearly as well as integers.
    else if (storage.meshopt) snap = 2 ** Math.floor(Math.log2(step / scale));
  }
  for (let at = 0; at < positions.length; at++) {
    const value = (positions[at] - seat.origin[at % 3]) / seat.scale;
    positions[at] = snap ? Math.round(value / snap) * snap : value;
  }
  return seat;
}

/** Whether a matrix leaves the axes on the axes, so that directions keep their places on a grid. */
const isSquareOn = (m: Matrix): boolean =>
  uniformScale(m) !== null &&
  [0, 4, 8].every((at) => Math.max(...m.slice(at, at + 3).map(Math.abs)) > 0.9999 * axisScales(m)[0]);

/** Draco's grids for a new primitive, from those of its sources. `extent` is in the frame's units. */
export function dracoStepsFor(
  pieces: readonly Piece[],
  layout: Layout,
  { extent, scale }: { extent: number; scale: number },
  given: ReadonlyMap<Geometry, DracoSteps | null>,
  tileOf: (piece: Piece) => Tile | undefined,
): DracoSteps {
  const steps: DracoSteps = { POSITION: positionStep(pieces, extent, (own) => given.get(own)?.POSITION ?? 0) / scale };
  for (const semantic of layout.keys()) {
    // Custom attributes stay exact, as IDs do not survive rounding.
    if (semantic === 'POSITION' || semantic.startsWith('_')) continue;
    const holders = pieces.filter(({ geometry }) => geometry.layout.has(semantic));
    const stepOf = (piece: Piece): number =>
      given.get(piece.geometry)?.[semantic] || (DEFAULT_STEPS[semantic] ?? FINEST_UV_STEP);
    const finest = minOf(holders, stepOf);
    const tile = tileOf(pieces[0]);
    if (semantic in DEFAULT_STEPS) {
      const turns = !pieces.every(({ matrix }) => isSquareOn(matrix));
      steps[semantic] = turns && finest > DEFAULT_STEPS[semantic] ? finest / 2 : finest;
    } else if (tile?.semantic === semantic) {
      steps[semantic] = Math.max(FINEST_ATLAS_STEP, 1 / (8 * Math.max(tile.page.width, tile.page.height)));
    } else if (semantic.startsWith('TEXCOORD_')) {
      const uses = pieces[0].part.look.textures.filter(({ uvSet }) => semantic === `TEXCOORD_${uvSet}`);
      const floor = FINEST_UV_STEP / Math.max(1, ...uses.map(({ uvScale }) => uvScale));
      steps[semantic] = Math.max(floor, uses.length > 0 ? finest / 2 : typicalOf(holders, stepOf));
    } else if (!semantic.startsWith('WEIGHTS_') || holders.every(({ geometry }) => given.get(geometry)?.[semantic])) {
      steps[semantic] = finest;
    }
  }
  return steps;
}
