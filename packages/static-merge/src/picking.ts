// This entry runs in browsers, so it imports nothing.

/** A node of the input, as a merged or instanced mesh remembers it. */
export interface SourcePart {
  name?: string;
  extras?: unknown;
  /** Its range in the merged primitive's indices. Instances and the parts of a Draco primitive have none. */
  start?: number;
  count?: number;
}

/** What `extras.meshwright` holds on a merged primitive (`parts`) or an instanced node (`instances`). */
export interface PartRecord {
  version: 1;
  parts?: SourcePart[];
  instances?: SourcePart[];
  /** The run that wrote this left calls unsaved for their cost, so later runs add no bytes. */
  settled?: true;
}

interface HasRecord {
  userData?: { meshwright?: PartRecord };
}

/** The fields of a three.js `Intersection` that are read. */
export interface Hit {
  object: HasRecord & {
    parent?: HasRecord | null;
    geometry?: HasRecord & {
      index?: { count: number; getX(at: number): number } | null;
      attributes?: Record<string, { count: number; getX(at: number): number }>;
    };
  };
  faceIndex?: number | null;
  /** For lines and points. */
  index?: number;
  instanceId?: number;
}

/** The part that a raycast hit. Undefined when the object is neither merged nor instanced, or was simplified since. */
export function findPart({ object, faceIndex, index, instanceId }: Hit): SourcePart | undefined {
  // A node with several primitives loads as a group of meshes.
  const instances = (object.userData?.meshwright ?? object.parent?.userData?.meshwright)?.instances;
  if (instances && instanceId !== undefined) return instances[instanceId];

  const { geometry } = object;
  const parts = geometry?.userData?.meshwright?.parts;
  const corner = typeof faceIndex === 'number' ? 3 * faceIndex : index;
  if (!parts || corner === undefined) return undefined;
  const numbers = geometry.attributes?._part;
  if (numbers) return parts[numbers.getX(geometry.index?.getX(corner) ?? corner)];

  const endOf = ({ start = 0, count = 0 }: SourcePart): number => start + count;
  if (endOf(parts[parts.length - 1]) !== (geometry.index ?? geometry.attributes?.position)?.count) return undefined;
  let [low, high] = [0, parts.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (corner < endOf(parts[middle])) high = middle;
    else low = middle + 1;
  }
  return parts[low];
}
