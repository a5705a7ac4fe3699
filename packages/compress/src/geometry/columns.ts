import type { Accessor, Primitive } from '@gltf-transform/core';
import { readFloats } from '@meshwright/core/internal';
import { isMeshopt } from '../engines.js';
import type { Codec } from '../options.js';
import { roundColors } from '../rounding/colors.js';
import { haveLength, roundDirections, unitize } from '../rounding/directions.js';
import { isWithin, normalize, roundToGrid } from '../rounding/grid.js';
import { roundWeights } from '../rounding/weights.js';
import { asPacked, type Packed } from '../tidy/store.js';
import { isFloat, type Precision } from './precision.js';
import type { Seams } from './seams.js';
import type { Binding, Table } from './tables.js';

/** Draco has one grid for all of a primitive's vertices, so one with a seam gets a grid this much finer. */
const DRACO_SEAM_STEP = 2 ** -8;

export interface Column extends Packed {
  /** The grid that Draco, or the codec `quantize`, is to store it on. */
  step?: number;
}

export interface Rounding {
  codec: Codec;
  /** Null for a primitive that must keep its values. */
  precisionOf(primitive: Primitive): Precision | null;
  seams: Seams;
}

const floatsOf = (accessor: Accessor): Float32Array<ArrayBuffer> =>
  readFloats(accessor, accessor.getElementSize()) as Float32Array<ArrayBuffer>;

/** Each accessor of a table as it will be stored, in the old order of vertices. */
export function roundColumns(table: Table, rounding: Rounding): Map<Accessor, Column> {
  const columns = new Map<Accessor, Column>();
  for (const [accessor, bindings] of table.columns) columns.set(accessor, roundColumn(accessor, bindings, rounding));
  const done = new Set<Accessor>();
  for (const primitive of table.primitives) {
    const precision = rounding.precisionOf(primitive);
    const first = primitive.getAttribute('WEIGHTS_0');
    if (!precision || !first || done.has(first)) continue;
    done.add(first);
    roundInfluences(primitive, precision, columns);
  }
  return columns;
}

function roundColumn(accessor: Accessor, bindings: Binding[], { codec, precisionOf, seams }: Rounding): Column {
  const [{ semantic, holder, primitive }] = bindings;
  const [kind] = semantic.split('_');
  const isDelta = holder !== primitive;
  if (codec === 'none' && needsQuantization(bindings[0])) return { values: floatsOf(accessor) };
  const precisions = bindings.flatMap((binding) => precisionOf(binding.primitive) ?? []);
  const hasOneRole = bindings.every(
    (own) => own.semantic.split('_')[0] === kind && (own.holder !== own.primitive) === isDelta,
  );
  if (precisions.length < bindings.length || !hasOneRole) return asPacked(accessor);
  const least = (measure: (own: Precision, at: number) => number): number =>
    precisions.reduce((lowest, own, at) => Math.min(lowest, measure(own, at)), Infinity);
  const hasFilters = isMeshopt(codec);

  if (kind === 'NORMAL' || kind === 'TANGENT') {
    const bits = -least((own) => -(kind === 'NORMAL' ? own.normalBits : own.tangentBits));
    const values = floatsOf(accessor);
    if (isDelta) return isFloat(accessor) ? roundToGrid(values, 2 ** (1 - bits)) : asPacked(accessor);
    // Engines shade a vector of length 0 in ways of their own, and octahedral codes have none.
    const areSound = haveLength(values, accessor.getElementSize());
    if (codec === 'draco') return { values, step: areSound ? 2 ** (1 - bits) : undefined };
    if (hasFilters && areSound) return roundDirections(values, accessor.getElementSize(), bits);
    return isFloat(accessor)
      ? normalize(unitize(values, accessor.getElementSize()), bits > 8 ? Int16Array : Int8Array)
      : asPacked(accessor);
  }
  if (kind === 'COLOR' && !isDelta)
    return roundColors(
      floatsOf(accessor),
      least((own) => own.colorLevels),
    );
  if (!isFloat(accessor)) return asPacked(accessor);
  if (kind === 'POSITION') {
    const [step, exact] = [least((own) => own.positionStep), seams.get(accessor)];
    if (exact && codec === 'draco')
      return { ...roundToGrid(floatsOf(accessor), step, exact), step: step * DRACO_SEAM_STEP };
    return { ...roundToGrid(floatsOf(accessor), step, exact), step: exact ? undefined : step };
  }
  if (kind !== 'TEXCOORD') return asPacked(accessor);
  const [values, step] = [
    floatsOf(accessor),
    least((own, at) => own.uvStep(Number(bindings[at].semantic.split('_')[1]))),
  ];
  if (codec === 'quantize' && !isDelta && step >= 2 ** -15 && isWithin(values, 0, 1))
    return normalize(values, Uint16Array);
  return { ...roundToGrid(values, step), step };
}

function roundInfluences(primitive: Primitive, { weightOne }: Precision, columns: Map<Accessor, Column>): void {
  const sets: [joints: Accessor, weights: Accessor][] = [];
  for (let set = 0; primitive.getAttribute(`WEIGHTS_${set}`); set++) {
    const [joints, weights] = ['JOINTS', 'WEIGHTS'].map((kind) => primitive.getAttribute(`${kind}_${set}`));
    if (joints?.getElementSize() !== 4 || weights?.getElementSize() !== 4) return;
    sets.push([joints, weights]);
  }
  const rounded = roundWeights(
    sets.map(([, weights]) => floatsOf(weights)),
    weightOne,
  );
  sets.forEach(([joints, weights], set) => {
    columns.set(weights, { values: rounded[set], normalized: true });
    // Joints that also serve other weights must stay as they are.
    if (joints.listParents().length !== weights.listParents().length) return;
    const used = floatsOf(joints).map((joint, at) => (rounded[set][at] > 0 ? joint : 0));
    columns.set(joints, { values: isWithin(used, 0, 255) ? new Uint8Array(used) : new Uint16Array(used) });
  });
}

/** Whether only `KHR_mesh_quantization` allows the way in which an attribute is stored. */
export function needsQuantization({ accessor, semantic, holder, primitive }: Binding): boolean {
  if (isFloat(accessor)) return false;
  if (!semantic.startsWith('TEXCOORD_')) return ['POSITION', 'NORMAL', 'TANGENT'].includes(semantic);
  const values = accessor.getArray();
  return (
    !accessor.getNormalized() || (holder === primitive && (values instanceof Int8Array || values instanceof Int16Array))
  );
}
