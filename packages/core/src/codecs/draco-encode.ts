import type { Accessor, Primitive } from '@gltf-transform/core';
import type { ExpertEncoder } from 'draco3dgltf';
import { DRACO_TYPES, type DracoComponentType, dracoEncoder } from './draco-module.js';
import { chosenSteps, type DracoSteps } from './draco-steps.js';

export interface DracoPrimitive {
  data: Uint8Array;
  attributes: Record<string, number>;
  vertexCount: number;
  indexCount: number;
}

/** The cube that positions are quantised in. Primitives that share one keep their common vertices equal. */
export interface PositionGrid {
  origin: [number, number, number];
  range: number;
}

const POSITION_BITS = 16;
const DIRECTION_BITS = 10;
const COLOR_BITS = 12;
const BITS_PER_UV_TILE = 13;
const MAX_BITS = 24;
/** Draco's own default, on its scale from 0 (smallest) to 10 (fastest). */
const SPEED = 5;

/** Null when Draco cannot hold the primitive, as when none of its triangles has an area. */
export async function encodeDraco(
  primitive: Primitive,
  grid: PositionGrid,
  steps = chosenSteps.get(primitive),
): Promise<DracoPrimitive | null> {
  // Joining equal values lets Draco walk across seams, but costs it the triangles that have two corners in one place.
  return (steps && (await encode(primitive, grid, steps, true))) || encode(primitive, grid, steps, false);
}

async function encode(
  primitive: Primitive,
  grid: PositionGrid,
  steps: DracoSteps | undefined,
  joinEqual: boolean,
): Promise<DracoPrimitive | null> {
  const draco = await dracoEncoder();
  const [builder, mesh, output] = [new draco.MeshBuilder(), new draco.Mesh(), new draco.DracoInt8Array()];
  const encoder = new draco.ExpertEncoder(mesh);
  try {
    const indices = (primitive.getIndices() as Accessor).getArray() as Uint32Array;
    builder.AddFacesToMesh(mesh, indices.length / 3, indices);
    const attributes: Record<string, number> = {};
    for (const semantic of primitive.listSemantics()) {
      const accessor = primitive.getAttribute(semantic) as Accessor;
      const kind = { POSITION: draco.POSITION, NORMAL: draco.NORMAL, TEXCOORD: draco.TEX_COORD, COLOR: draco.COLOR }[
        semantic.split('_')[0]
      ];
      const { add } = DRACO_TYPES[accessor.getComponentType() as DracoComponentType];
      const values = accessor.getArray() as Float32Array;
      attributes[semantic] = builder[add](
        mesh,
        kind ?? draco.GENERIC,
        accessor.getCount(),
        accessor.getElementSize(),
        values,
      );
      if (!(values instanceof Float32Array)) continue;
      if (!steps) quantize(encoder, attributes[semantic], semantic, values, grid);
      else if (steps[semantic] > 0) quantizeByStep(encoder, attributes[semantic], semantic, accessor, steps[semantic]);
    }
    // Morph targets lie outside the Draco stream, so its vertices must keep their order and number.
    const keepOrder = primitive.listTargets().length > 0;
    encoder.SetEncodingMethod(keepOrder ? draco.MESH_SEQUENTIAL_ENCODING : draco.MESH_EDGEBREAKER_ENCODING);
    encoder.SetSpeedOptions(SPEED, SPEED);
    encoder.SetTrackEncodedProperties(true);
    const length = encoder.EncodeToDracoBuffer(joinEqual && !keepOrder, output);
    const indexCount = encoder.GetNumberOfEncodedFaces() * 3;
    if (length <= 0 || indexCount !== indices.length) return null;
    const data = new Uint8Array(length);
    for (let i = 0; i < length; i++) data[i] = output.GetValue(i);
    return { data, attributes, vertexCount: encoder.GetNumberOfEncodedPoints(), indexCount };
  } finally {
    for (const object of [encoder, output, mesh, builder]) draco.destroy(object);
  }
}

/** Weights and custom attributes stay exact: sums and IDs do not survive rounding. */
function quantize(
  encoder: ExpertEncoder,
  id: number,
  semantic: string,
  values: Float32Array,
  grid: PositionGrid,
): void {
  if (semantic === 'POSITION') encoder.SetAttributeExplicitQuantization(id, POSITION_BITS, 3, grid.origin, grid.range);
  else if (semantic === 'NORMAL' || semantic === 'TANGENT') encoder.SetAttributeQuantization(id, DIRECTION_BITS);
  else if (semantic.startsWith('COLOR_')) encoder.SetAttributeQuantization(id, COLOR_BITS);
  else if (semantic.startsWith('TEXCOORD_')) {
    let reach = 1;
    for (let i = 0; i < values.length; i++) reach = Math.max(reach, Math.abs(values[i] - values[i & 1]));
    const bits = BITS_PER_UV_TILE + Math.ceil(Math.log2(reach));
    if (bits <= MAX_BITS) encoder.SetAttributeQuantization(id, bits);
  }
}

function quantizeByStep(encoder: ExpertEncoder, id: number, semantic: string, accessor: Accessor, step: number): void {
  if (semantic === 'NORMAL') {
    encoder.SetAttributeQuantization(id, Math.min(MAX_BITS, Math.round(Math.log2(2 / step))));
    return;
  }
  const [min, max] = [accessor.getMin([]), accessor.getMax([])];
  const reach = Math.max(step, ...max.map((end, axis) => end - min[axis]));
  const bits = Math.ceil(Math.log2(reach / step + 2));
  if (bits <= MAX_BITS)
    encoder.SetAttributeExplicitQuantization(
      id,
      bits,
      min.length,
      min as PositionGrid['origin'],
      step * (2 ** bits - 1),
    );
}
