import type { Accessor, Primitive, TypedArray, vec3 } from '@gltf-transform/core';
import type { Storage } from '@meshwright/core/internal';
import { partition, remember } from '../lists.js';
import type { SourcePart } from '../picking.js';
import { PART_ATTRIBUTE, recordOf } from '../scene/records.js';
import { boxOf, longestSide, type Matrix } from '../vectors.js';
import {
  compact,
  type ListMode,
  listCorners,
  listModeOf,
  POINTS,
  TRIANGLES,
  weld,
  withoutDegenerates,
} from './corners.js';
import { formatKey, formatOf, gather, type Layout } from './formats.js';
import type { Identities } from './identity.js';

/** What a primitive draws, as a plain list without unused or repeated vertices. */
export interface Surface {
  corners: Uint32Array;
  /** The number that each vertex has in the accessors. */
  vertices: Uint32Array;
  centroid: vec3;
  extent: number;
  /** The parts that an earlier run merged into it, in order, each with its `count` of corners. */
  runs?: SourcePart[];
}

/** The vertex data of all primitives that hold the same. */
export class Geometry {
  readonly mode: ListMode;
  /** Set when it is another's, moved by `fit`. */
  copyOf?: { original: Geometry; fit: Matrix };
  private known?: Surface;

  constructor(
    readonly id: number,
    /** The first that holds it. */
    readonly primitive: Primitive,
    /** Equal layouts are one object. */
    readonly layout: Layout,
    readonly isDraco: boolean,
  ) {
    this.mode = listModeOf(primitive.getMode());
  }

  /** Whether an earlier run made it. */
  get isMerged(): boolean {
    return recordOf(this.primitive) !== undefined;
  }

  get surface(): Surface {
    this.known ??= this.readSurface();
    return this.known;
  }

  attribute(semantic: string): Accessor {
    return this.primitive.getAttribute(semantic) as Accessor;
  }

  /** An attribute's decoded values, for the surface's vertices. */
  values(semantic: string): Float64Array {
    return gather(this.attribute(semantic), this.surface.vertices);
  }

  private readSurface(): Surface {
    const attributes = [...this.layout.keys()].map((semantic) => this.attribute(semantic));
    let corners = listCorners(this.primitive);
    const runs = readRuns(this.primitive, corners);
    if (this.mode === TRIANGLES && !runs) {
      const placing = [...this.layout.keys()].filter((semantic) => /^(POSITION|JOINTS_|WEIGHTS_)/.test(semantic));
      corners = withoutDegenerates(
        corners,
        placing.map((semantic) => this.attribute(semantic)),
      );
    }
    let vertices = compact(corners);
    // Draco would split again what was welded, and could so pass the vertex limit.
    if (this.mode !== POINTS && !this.isDraco && !runs) vertices = weld(corners, vertices, attributes);
    const positions = gather(this.attribute('POSITION'), vertices);
    const centroid: vec3 = [0, 0, 0];
    for (let at = 0; at < positions.length; at++) centroid[at % 3] += positions[at] / vertices.length;
    return { corners, vertices, centroid, extent: Math.max(0, longestSide(boxOf(positions))), runs };
  }
}

/** Undefined without a record, or when the indices have changed since. It may reorder `corners` by part. */
function readRuns(primitive: Primitive, corners: Uint32Array): SourcePart[] | undefined {
  const parts = recordOf(primitive)?.parts;
  if (!parts) return undefined;
  const numbers = primitive.getAttribute(PART_ATTRIBUTE)?.getArray() as TypedArray | undefined;
  if (!numbers || primitive.getMode() !== TRIANGLES)
    return parts.reduce((sum, { count = 0 }) => sum + count, 0) === corners.length ? parts : undefined;

  const given = corners.slice();
  const starts = Array.from({ length: given.length / 3 }, (_, triangle) => 3 * triangle);
  const byPart = partition(starts, (start) => numbers[given[start]]);
  for (const [at, start] of byPart.flat().entries()) corners.set(given.subarray(start, start + 3), 3 * at);
  return byPart.map((own) => ({ ...parts[numbers[given[own[0]]]], count: 3 * own.length }));
}

/** Gives primitives with equal data one `Geometry`. */
export function geometryIndex(identities: Identities, storage: Storage): (primitive: Primitive) => Geometry {
  const [byPrimitive, byContent] = [new Map<Primitive, Geometry>(), new Map<unknown, Geometry>()];
  const layouts = new Map<string, Layout>();
  const find = (primitive: Primitive): Geometry => {
    const isMerged = recordOf(primitive) !== undefined;
    const attributes = primitive
      .listSemantics()
      .filter((semantic) => !isMerged || semantic !== PART_ATTRIBUTE)
      .sort()
      .map((semantic) => [semantic, primitive.getAttribute(semantic) as Accessor] as const);
    const formats = attributes.map(([semantic, accessor]) => [semantic, formatOf(accessor)] as const);
    const layoutKey = formats.map(([semantic, format]) => `${semantic} ${formatKey(format)}`).join();
    const data = [primitive.getIndices(), ...attributes.map(([, accessor]) => accessor)];
    const key = `${primitive.getMode()} ${layoutKey} ${data.map((own) => own && identities.ofAccessor(own))}`;
    return remember(byContent, isMerged ? primitive : key, () => {
      const layout = remember(layouts, layoutKey, () => new Map(formats));
      return new Geometry(byContent.size, primitive, layout, storage.isDraco(primitive));
    });
  };
  return (primitive) => remember(byPrimitive, primitive, () => find(primitive));
}
