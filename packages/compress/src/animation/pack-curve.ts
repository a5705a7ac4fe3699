import { roundRotations } from '../rounding/directions.js';
import { gridStep, normalize, roundToGrid } from '../rounding/grid.js';
import { type Packed, pick } from '../tidy/store.js';
import { type Curve, chooseKeys, gap, hasHalfTurn } from './curve.js';

/** The share of the tolerance that rounding may take. Dropped keys get the rest. */
const ROUNDING_SHARE = 0.9;
/** About what a key's value, a key's time and an accessor of times cost, compressed. */
const [VALUE_BYTES, TIME_BYTES, ACCESSOR_BYTES] = [3, 2, 30];
/** Engines do not normalise a rotation before they use it, so one that is rounded coarsely would scale. */
const MIN_ROTATION_BITS = 8;

export interface PackedCurve {
  times: Float32Array;
  values: Packed;
}

/** How values may be stored: through meshopt's filters, as integers where plain glTF has them, or as they are. */
export type ValueStorage = 'filters' | 'integers' | 'floats';

export function packCurve(curve: Curve, tolerance: number, storage: ValueStorage): PackedCurve {
  const { times, values, interpolation } = curve;
  const exact = { values: values as Float32Array<ArrayBuffer> };
  if (interpolation === 'CUBICSPLINE' || tolerance === 0) return { times, values: exact };
  const rounded = (storage !== 'floats' && roundValues(curve, tolerance * ROUNDING_SHARE, storage)) || exact;
  const keys = chooseKeys(curve, decoded(rounded), tolerance);
  // Tracks that keep all their keys go on sharing one list of times.
  const saved = (times.length - keys.length) * VALUE_BYTES - keys.length * TIME_BYTES - ACCESSOR_BYTES;
  if (saved <= 0 && keys.length > 2 && storage !== 'floats') return { times, values: rounded };
  const perKey = values.length / times.length;
  return {
    times: Float32Array.from(keys, (key) => times[key]),
    values: pick(rounded, values.length / perKey, Uint32Array.from(keys)),
  };
}

const decoded = ({ values, normalized }: Packed): Float32Array =>
  normalized ? Float32Array.from(values, (value) => value / 32767) : (values as Float32Array);

/** The coarsest values that are near enough. Null when only floats are. */
function roundValues(curve: Curve, tolerance: number, storage: ValueStorage): Packed | null {
  const { values, size, isRotation } = curve;
  if (!isRotation) return roundToGrid(values, gridStep((2 * tolerance) / Math.sqrt(size)));
  if (hasHalfTurn(curve)) return null;
  const isNear = (packed: Packed): boolean => {
    const own = decoded(packed);
    for (let at = 0; at < values.length; at += 4) if (!(gap(curve, own, at, values, at) <= tolerance)) return false;
    return true;
  };
  if (storage === 'integers') return [normalize(values, Int16Array)].find(isNear) ?? null;
  for (let bits = Math.max(MIN_ROTATION_BITS, Math.ceil(Math.log2(2 / tolerance))); bits <= 16; bits++) {
    const packed = roundRotations(values, bits);
    if (isNear(packed)) return packed;
  }
  return null;
}
