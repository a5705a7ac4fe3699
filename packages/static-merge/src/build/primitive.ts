import type { Accessor, Document, GLTF, Primitive, TypedArray } from '@gltf-transform/core';
import { type DracoSteps, multiply, sum } from '@meshwright/core/internal';
import { POINTS, TRIANGLES } from '../content/corners.js';
import { type Format, floats, oneOf, unite } from '../content/formats.js';
import type { Geometry } from '../content/geometry.js';
import type { Tile } from '../materials/atlas-plan.js';
import { mapUVs } from '../materials/uv-reach.js';
import type { Survey } from '../survey.js';
import { boxOf, longestSide, type Matrix } from '../vectors.js';
import { bakeIndices, bakeNormals, bakePositions, bakeTangents } from './bake.js';
import type { Finish } from './finishes.js';
import type { Piece } from './pieces.js';
import { dracoStepsFor, liftTransform, seatPositions } from './precision.js';

const TYPES: GLTF.AccessorType[] = ['SCALAR', 'VEC2', 'VEC3', 'VEC4'];
const SHORT_UVS: Format = { type: Uint16Array, size: 2, normalized: true };

export function createAccessor(document: Document, values: TypedArray, size: number): Accessor {
  const buffer = document.getRoot().listBuffers()[0] ?? document.createBuffer();
  return document
    .createAccessor('', buffer)
    .setType(TYPES[size - 1])
    .setArray(values);
}

/** Joins pieces into one primitive. `knownSteps` spares reading a source's Draco grids twice. */
export async function buildPrimitive(
  { document, storage }: Survey,
  given: readonly Piece[],
  finish: Finish,
  knownSteps: Map<Geometry, DracoSteps | null>,
): Promise<{ primitive: Primitive; seat: Matrix }> {
  const { pieces, seat: lifted } = liftTransform(given, storage);
  const { mode } = pieces[0].geometry;
  const layout = unite(pieces.map(({ geometry }) => geometry.layout));
  const count = sum(pieces, ({ geometry }) => geometry.surface.vertices.length);
  const primitive = document.createPrimitive().setMode(mode).setMaterial(finish.material);
  const join = <Values extends TypedArray | Float64Array>(
    values: Values,
    valuesOf: (piece: Piece) => Float64Array,
  ): Values => {
    let at = 0;
    for (const piece of pieces) {
      const own = valuesOf(piece);
      values.set(own, at);
      at += own.length;
    }
    return values;
  };
  const store = (semantic: string, format: Format, values: TypedArray): void => {
    primitive.setAttribute(semantic, createAccessor(document, values, format.size).setNormalized(format.normalized));
  };
  const add = (semantic: string, format: Format, valuesOf: (piece: Piece) => Float64Array): void =>
    store(
      semantic,
      format,
      join(new format.type(count * format.size), (piece) => encode(valuesOf(piece), format)),
    );

  const positions = join(new Float64Array(3 * count), bakePositions);
  const { format, seat } = seatPositions(positions, pieces, layout.get('POSITION') as Format, storage);
  const stored = new format.type(positions.length);
  stored.set(encode(positions, format));
  store('POSITION', format, stored);

  for (const [semantic, format] of layout) {
    if (semantic === 'POSITION') continue;
    if (semantic === 'NORMAL') add(semantic, format, bakeNormals);
    else if (semantic === 'TANGENT') add(semantic, format, bakeTangents);
    else if (semantic !== finish.tileOf(pieces[0])?.semantic)
      add(semantic, format, (piece) => valuesIn(piece, semantic, format));
    else {
      add(semantic, format.type === Float32Array ? floats(2) : SHORT_UVS, (piece) =>
        mapUVs(piece.geometry.values(semantic), (finish.tileOf(piece) as Tile).map),
      );
    }
  }
  if (finish.swatches) {
    const { semantic, uvOf } = finish.swatches;
    add(semantic, SHORT_UVS, ({ geometry, part }) => {
      const [u, v] = uvOf(part.look);
      return mapUVs(new Float64Array(2 * geometry.surface.vertices.length), [0, 0, u, 0, 0, v]);
    });
  }
  // Points that each have a vertex of their own are in order already.
  const indices = bakeIndices(pieces, count);
  if (mode !== POINTS || indices.length > count) primitive.setIndices(createAccessor(document, indices, 1));

  if (mode === TRIANGLES && pieces.some(({ geometry }) => geometry.isDraco)) {
    for (const { geometry } of pieces)
      if (!knownSteps.has(geometry)) knownSteps.set(geometry, await storage.dracoSteps(geometry.primitive));
    const size = { extent: longestSide(boxOf(positions)), scale: seat[0] };
    storage.storeAsDraco(primitive, dracoStepsFor(pieces, layout, size, knownSteps, finish.tileOf(pieces[0])));
  }
  return { primitive, seat: multiply(lifted, seat) };
}

/** Works in place. */
function encode(values: Float64Array, format: Format): Float64Array {
  const one = oneOf(format);
  if (format.type !== Float32Array)
    for (let at = 0; at < values.length; at++) values[at] = Math.round(values[at] * one);
  return values;
}

/** What a piece lacks is what engines assume for it: white, opaque, and a UV of zero. */
function valuesIn({ geometry }: Piece, semantic: string, { size }: Format): Float64Array {
  const ownSize = geometry.layout.get(semantic)?.size ?? 0;
  if (ownSize === size) return geometry.values(semantic);
  const values = new Float64Array(size * geometry.surface.vertices.length).fill(semantic.startsWith('COLOR_') ? 1 : 0);
  if (ownSize > 0) {
    geometry.values(semantic).forEach((value, at) => {
      values[Math.floor(at / ownSize) * size + (at % ownSize)] = value;
    });
  }
  return values;
}
